package io.github.nilometer.numerics;

/**
 * Exponentials of arrays. The 1,024th root of each is near 1, so six terms of its series and ten squarings give it. That
 * needs no table or bit cast, and each loop is short enough for the JIT to vectorise.
 */
public final class Exponentials {
    /** Taking this away makes the smallest weights exactly 0, which keeps subnormal numbers out of later sums. */
    private static final double FLOOR = 1e-300;

    private Exponentials() {}

    /**
     * Sets each weight to exp(log − top), for logs of at most the top. The error is below 2e-13 of the top weight, and
     * below 1e-10 of any weight above 1e-20.
     */
    public static void relativeTo(double top, double[] logs, double[] weights, int n) {
        // The inverse of the rising series falls to 0 by itself, so it needs no clamp.
        for (int i = 0; i < n; i++) {
            double x = (top - logs[i]) * (1.0 / 1024);
            double inverse =
                    1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
            weights[i] = 1 / inverse;
        }
        raise(weights, n);
    }

    /** Multiplies each product by exp(−(shape + ½) log), but by e^−600 at least, and overwrites the logs. */
    static void multiplyByTails(double[] shapes, double[] logs, double[] products, int n) {
        for (int i = 0; i < n; i++) {
            logs[i] = Math.min((shapes[i] + 0.5) * logs[i], 600) * (-1.0 / 1024);
        }
        for (int i = 0; i < n; i++) {
            double x = logs[i];
            logs[i] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
        }
        multiplyByRaised(logs, products, n);
    }

    private static void raise(double[] roots, int n) {
        for (int i = 0; i < n; i++) {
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

    private static void multiplyByRaised(double[] roots, double[] products, int n) {
        for (int i = 0; i < n; i++) {
            double second = roots[i] * roots[i];
            double eighth = (second * second) * (second * second);
            double power = (eighth * eighth) * (eighth * eighth);
            power = (power * power) * (power * power);
            power = (power * power) * (power * power);
            products[i] *= power * power;
        }
    }
}
