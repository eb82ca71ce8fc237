package io.github.nilometer.engine.filter;

/** Loops over the plain weights of the first slots, each short and simple enough for the JIT to vectorise. */
final class Weights {

    /** Taking this away makes the smallest weights exactly 0, which keeps subnormal numbers out of later sums. */
    private static final double FLOOR = 1e-300;

    private Weights() {}

    /**
     * Sets each weight to exp(log − top), for logs of at most the top. It takes six terms of the series for e^(−x/1024),
     * inverts that and squares ten times, which needs no table, clamp or bit cast. The error is below 2e-13 of the top
     * weight, and below 1e-10 of any weight above 1e-20.
     */
    static void exponentiate(double[] logs, double top, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
            double x = (top - logs[i]) * (1.0 / 1024);
            double inverse =
                    1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
            weights[i] = 1 / inverse;
        }
        raise(weights, count);
    }

    private static void raise(double[] roots, int count) {
        for (int i = 0; i < count; i++) {
            double power = roots[i];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            double above = power * power - FLOOR;
            roots[i] = 0.5 * (above + Math.abs(above));
        }
    }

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

    static void addScaled(double[] from, double factor, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] += factor * from[i];
        }
    }
}
