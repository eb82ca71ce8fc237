package io.github.nilometer.engine.segmentation;

import java.util.Arrays;

/** The central 90% of a change's possible starts, as distances from its reported start. It always holds that start. */
final class StartInterval {
    private static final double TAIL = 0.05;

    /** A start this improbable is left out. */
    private static final long SLIGHT_BITS = Double.doubleToRawLongBits(5e-5);

    /** Each holds a distance above the bits of its chance, so a sort orders them by start. */
    private long[] starts = new long[64];

    private int count;

    void clear() {
        count = 0;
    }

    /** Makes room for this many more offers. */
    void reserve(int offers) {
        if (count + offers > starts.length) {
            starts = Arrays.copyOf(starts, 2 * (count + offers));
        }
    }

    /** Keeps a start unless its chance is slight. That follows no pattern, so it takes no branch. */
    void offer(long distance, double chance) {
        starts[count] = (distance << Integer.SIZE) | Float.floatToRawIntBits((float) chance);
        count += (int) ((SLIGHT_BITS - Double.doubleToRawLongBits(chance)) >>> (Long.SIZE - 1));
    }

    /** Returns the lower end, which is at most 0. */
    long earliest() {
        return end(-1);
    }

    /** Returns the upper end, which is at least 0. */
    long latest() {
        return end(1);
    }

    private long end(int side) {
        double total = 0;
        double outside = 0;
        for (int i = 0; i < count; i++) {
            total += chance(starts[i]);
            outside += chance(starts[i] & ((-side * distance(starts[i])) >> (Long.SIZE - 1)));
        }
        // Most changes are sharp, and need no sort.
        if (outside <= TAIL * total) {
            return 0;
        }
        Arrays.sort(starts, 0, count);
        int i = side < 0 ? 0 : count - 1;
        for (double tail = chance(starts[i]); tail < TAIL * total; tail += chance(starts[i])) {
            i -= side;
        }
        return distance(starts[i]);
    }

    private static long distance(long start) {
        return start >> Integer.SIZE;
    }

    private static double chance(long start) {
        return Float.intBitsToFloat((int) start);
    }
}
