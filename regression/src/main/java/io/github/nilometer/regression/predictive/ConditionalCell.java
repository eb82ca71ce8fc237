package io.github.nilometer.regression.predictive;

/**
 * One series' Student t given the standardised values z of its parents. Its mean is intercept + coefficients'z. Its
 * whitened regressors are white + Σ z(p) whiteByParent(p), and h is 1 plus their squared length.
 */
public final class ConditionalCell {
    final double[] coefficients;
    final double shape;
    final double squares;
    final double centre;
    final double spread;

    private final double intercept;
    private final double[] white;
    private final double[][] whiteByParent;

    public ConditionalCell(
            double intercept,
            double[] coefficients,
            double[] white,
            double[][] whiteByParent,
            double shape,
            double squares,
            double centre,
            double spread) {
        this.intercept = intercept;
        this.coefficients = coefficients;
        this.white = white;
        this.whiteByParent = whiteByParent;
        this.shape = shape;
        this.squares = squares;
        this.centre = centre;
        this.spread = spread;
    }

    double mean(int[] parents, double[] row) {
        double mean = intercept;
        for (int p = 0; p < parents.length; p++) {
            mean += coefficients[p] * row[parents[p]];
        }
        return mean;
    }

    /** Returns h B. */
    double volume(int[] parents, double[] row) {
        double h = 1;
        for (int j = 0; j < white.length; j++) {
            double entry = white[j];
            for (int p = 0; p < parents.length; p++) {
                entry += whiteByParent[p][j] * row[parents[p]];
            }
            h += entry * entry;
        }
        return h * squares;
    }
}
