package io.github.nilometer.regression.conjugate;

/** What an {@link Equation} made of the row last scored, by slot and in standardised units. */
final class Residuals {
    final double[] value;
    final double[] residual;
    /** The residual divided by its variance. */
    final double[] step;
    /** Likewise for each pooled regressor, as the series' own regressors predict it. */
    final double[][] loadingSteps;

    Residuals(int capacity, int pooled) {
        value = new double[capacity];
        residual = new double[capacity];
        step = new double[capacity];
        loadingSteps = new double[pooled][capacity];
    }
}
