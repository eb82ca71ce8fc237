package io.github.nilometer.models.bvar.network;

import java.util.Arrays;

/** One series' surprises, in blocks of rows. Each block has length 1, unless it is too empty or constant, and a gap is 0. */
final class Innovations {
    /** The largest tenth of the surprises are clipped. */
    private static final double KEPT = 0.9;

    private final int length;
    private final double[] surprises;
    private final boolean[] varies;
    private final double memory;

    Innovations(double[] values, int blocks, int length) {
        this.length = length;
        double[] centred = centreBlocks(Arrays.copyOf(values, blocks * length), length);
        double ownMemory = autocorrelation(clip(centred.clone()));
        surprises = new double[centred.length];
        for (int t = 0; t < centred.length; t++) {
            surprises[t] = t % length == 0 ? Double.NaN : centred[t] - ownMemory * centred[t - 1];
        }
        centreBlocks(clip(surprises), length);
        varies = new boolean[blocks];
        for (int block = 0; block < blocks; block++) {
            normalise(block);
        }
        memory = autocorrelation(surprises);
    }

    /** Subtracts from each block its median. */
    static double[] centreBlocks(double[] values, int length) {
        for (int from = 0; from < values.length; from += length) {
            int to = Math.min(values.length, from + length);
            double middle = quantile(Arrays.copyOfRange(values, from, to), 0.5);
            for (int t = from; t < to; t++) {
                values[t] -= middle;
            }
        }
        return values;
    }

    /** Sorts the values, which puts NaN last, and returns a quantile of the others. */
    private static double quantile(double[] values, double level) {
        Arrays.sort(values);
        int count = values.length;
        while (count > 0 && Double.isNaN(values[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : values[(int) (level * count)];
    }

    private static double[] clip(double[] values) {
        double[] sizes = new double[values.length];
        Arrays.setAll(sizes, t -> Math.abs(values[t]));
        double limit = quantile(sizes, KEPT);
        Arrays.setAll(values, t -> Math.max(-limit, Math.min(limit, values[t])));
        return values;
    }

    private static double autocorrelation(double[] values) {
        Moments neighbours = new Moments();
        for (int t = 1; t < values.length; t++) {
            if (!Double.isNaN(values[t] + values[t - 1])) {
                neighbours.add(values[t], values[t - 1]);
            }
        }
        return Math.max(-0.99, Math.min(0.99, neighbours.correlation()));
    }

    private void normalise(int block) {
        Moments moments = new Moments();
        for (int t = block * length; t < (block + 1) * length; t++) {
            if (!Double.isNaN(surprises[t])) {
                moments.add(surprises[t], 0);
            }
        }
        varies[block] = moments.count >= length / 4.0 && moments.squaresU > 0;
        for (int t = block * length; t < (block + 1) * length; t++) {
            boolean counts = varies[block] && !Double.isNaN(surprises[t]);
            surprises[t] = counts ? (surprises[t] - moments.meanU) / Math.sqrt(moments.squaresU) : 0;
        }
    }

    boolean varies(int block) {
        return varies[block];
    }

    /** Returns the correlation between neighbouring surprises, which AR(1) memory would leave at 0. */
    double memory() {
        return memory;
    }

    double correlation(Innovations other, int block) {
        double sum = 0;
        for (int t = block * length; t < (block + 1) * length; t++) {
            sum += surprises[t] * other.surprises[t];
        }
        return sum;
    }
}
