package io.github.nilometer.transforms.windows;

import java.util.Arrays;

/**
 * Tells a number that wanders, such as a slowly warming sensor's level, from one that steps. Both are smooth from window
 * to window. So steps with AR(1) noise are fitted for several φ, each step at the price of log n, and the best fit wins.
 */
final class Memory {
    private static final double[] CHOICES = {0.4, 0.6, 0.8, 0.9, 0.97};

    /** The log likelihood by which memory must beat none. */
    private static final double MARGIN = 5;

    /** Below this correlation of neighbours, even a fit without steps would choose no memory. */
    private static final double WORTH_A_FIT = 0.35;

    private Memory() {}

    /** Returns the correlation φ of a number's noise in neighbouring windows. */
    static double of(double[] values) {
        double mean = Values.mean(values, 0, values.length);
        double[] z = Arrays.stream(values)
                .map(value -> value - mean)
                .filter(Double::isFinite)
                .toArray();
        double products = 0;
        double squares = 0;
        for (int k = 1; k < z.length; k++) {
            products += z[k] * z[k - 1];
            squares += z[k] * z[k];
        }
        if (products <= WORTH_A_FIT * squares) {
            return 0;
        }
        double best = logLikelihood(z, 0) + MARGIN;
        double chosen = 0;
        for (double memory : CHOICES) {
            double fit = logLikelihood(z, memory);
            if (fit > best) {
                best = fit;
                chosen = memory;
            }
        }
        return chosen;
    }

    /** Returns the penalised log likelihood of the best steps in z[k] − φ z[k − 1], by optimal partitioning. */
    private static double logLikelihood(double[] z, double memory) {
        int n = z.length - 1;
        double[] sums = new double[n + 1];
        double total = 0;
        for (int k = 1; k <= n; k++) {
            double innovation = z[k] - memory * z[k - 1];
            sums[k] = sums[k - 1] + innovation;
            total += innovation * innovation;
        }
        double price = Math.log(z.length);
        double variance = Math.min(1, total / n);
        double[] explained = new double[n + 1];
        int[] steps = new int[n + 1];
        // The first round finds the variance, against which the second weighs a step.
        for (int round = 0; round < 2; round++) {
            double cost = 2 * price * variance;
            for (int end = 1; end <= n; end++) {
                explained[end] = sums[end] * sums[end] / end;
                steps[end] = 0;
                for (int start = SignalsPreset.SHORTEST; start <= end - SignalsPreset.SHORTEST; start++) {
                    double sum = sums[end] - sums[start];
                    double squares = explained[start] + sum * sum / (end - start);
                    if (squares - cost * (steps[start] + 1) > explained[end] - cost * steps[end]) {
                        explained[end] = squares;
                        steps[end] = steps[start] + 1;
                    }
                }
            }
            variance = Math.max(1e-9, (total - explained[n]) / n);
        }
        return -0.5 * n * Math.log(variance) - price * steps[n];
    }
}
