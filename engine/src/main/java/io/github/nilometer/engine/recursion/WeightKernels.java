package io.github.nilometer.engine.recursion;

/** Loops over the plain weights of the first slots, each short and simple enough for the JIT to vectorise. */
public final class WeightKernels {

    private WeightKernels() {}

    /** Returns the sum, from four running sums so that the additions overlap. */
    static double sum(double[] weights, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            first += weights[i];
            second += weights[i + 1];
            third += weights[i + 2];
            fourth += weights[i + 3];
        }
        for (; i < count; i++) {
            first += weights[i];
        }
        return (first + second) + (third + fourth);
    }

    /** Returns where the first of the least weights is. Their bits are in the same order, and are quicker to compare. */
    static int lightest(double[] weights, int count) {
        int lightest = 0;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            long bits = Double.doubleToRawLongBits(weights[i]);
            if (bits < least) {
                least = bits;
                lightest = i;
            }
        }
        return lightest;
    }

    static void addShifted(double[] from, double shift, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] += from[i] + shift;
        }
    }

    static void scale(double[] from, double factor, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = factor * from[i];
        }
    }

    /** Adds a multiple of one array to another. */
    public static void addScaled(double[] from, double factor, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] += factor * from[i];
        }
    }
}
