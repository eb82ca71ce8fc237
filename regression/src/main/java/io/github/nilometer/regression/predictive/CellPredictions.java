package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import java.util.Arrays;

/**
 * One segment's predictive for each cell of a row. Given the noise variance σ², a cell is its mean plus
 * spread · σ · (√variance · own + loadings'common), where own and common are standard normal and all cells have the same
 * common part. For each cell alone, σ² is InverseGamma(shape, squares / 2).
 */
public final class CellPredictions {
    private static final double[] NONE = new double[0];

    public final double[] means;
    public final double[] spreads;
    public final double[] variances;
    public final double[][] loadings;
    public final double[] shapes;
    public final double[] squares;

    public CellPredictions(int series) {
        means = new double[series];
        spreads = new double[series];
        variances = new double[series];
        shapes = new double[series];
        squares = new double[series];
        loadings = new double[series][];
        Arrays.fill(loadings, NONE);
    }

    int size() {
        return means.length;
    }

    /** Returns a value's distance from the mean, in spreads. */
    double residual(int series, double value) {
        return (value - means[series]) / spreads[series];
    }

    /** Returns the sum of the log spreads of a row's present cells. */
    double logSpread(Observation row) {
        double sum = 0;
        for (int s = 0; s < size(); s++) {
            sum += row.isMissing(s) ? 0 : Math.log(spreads[s]);
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
