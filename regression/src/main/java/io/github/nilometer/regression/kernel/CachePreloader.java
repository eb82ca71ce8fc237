package io.github.nilometer.regression.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads a block's state into the cache just before its arithmetic. The arithmetic fills the processor's window, so it
 * waits for memory a few lines at a time, while a bare read has dozens on their way. That saves an eighth of a row
 * with 1,000 sites, but adds a twentieth to state in the cache. Which holds depends on the machine and on the other
 * models, so now and then rows are timed both ways. No result depends on it.
 */
public final class CachePreloader {
    /** Fewer arrays than this take too little time to measure. */
    private static final int FEWEST_ARRAYS = 256;

    private static final int TIMED_ROWS = 8;
    private static final int LONGEST_PERIOD = 512;

    private final List<double[]> arrays = new ArrayList<>();
    private int[] ends = new int[16];
    private int blocks;

    private int period = 4 * TIMED_ROWS;
    private int rowInPeriod;
    private boolean loading;
    private long began;
    private long shortestWith;
    private long shortestWithout;

    /** Never used, but without it the JIT would drop the reads. */
    double sum;

    public void clear() {
        arrays.clear();
        blocks = 0;
    }

    public void add(List<double[]> block) {
        arrays.addAll(block);
        if (blocks == ends.length) {
            ends = Arrays.copyOf(ends, 2 * blocks);
        }
        ends[blocks++] = arrays.size();
    }

    public void beginRow() {
        if (rowInPeriod < TIMED_ROWS && arrays.size() >= FEWEST_ARRAYS) {
            loading = rowInPeriod % 2 == 0;
            began = System.nanoTime();
        }
    }

    public void endRow() {
        if (arrays.size() < FEWEST_ARRAYS) {
            loading = false;
            return;
        }
        if (rowInPeriod < TIMED_ROWS) {
            long nanos = System.nanoTime() - began;
            if (loading) {
                shortestWith = rowInPeriod == 0 ? nanos : Math.min(shortestWith, nanos);
            } else {
                shortestWithout = rowInPeriod == 1 ? nanos : Math.min(shortestWithout, nanos);
            }
            loading = shortestWith < shortestWithout;
        }
        if (++rowInPeriod == period) {
            rowInPeriod = 0;
            period = Math.min(LONGEST_PERIOD, 2 * period);
        }
    }

    /** Reads one value from each 64-byte line of a block's arrays, if that pays. */
    public void load(int block, int n) {
        if (loading) {
            double total = 0;
            for (int j = block == 0 ? 0 : ends[block - 1]; j < ends[block]; j++) {
                total += read(arrays.get(j), n);
            }
            sum = total;
        }
    }

    /** Written out for the usual 101 slots, since the fewer instructions a line takes, the more lines are on their way. */
    private static double read(double[] a, int n) {
        double total = 0;
        int i = 0;
        for (; i + 96 < n; i += 104) {
            total += (a[i] + a[i + 8] + a[i + 16])
                    + (a[i + 24] + a[i + 32] + a[i + 40])
                    + (a[i + 48] + a[i + 56] + a[i + 64])
                    + (a[i + 72] + a[i + 80] + a[i + 88] + a[i + 96]);
        }
        for (; i < n; i += 8) {
            total += a[i];
        }
        return total;
    }
}
