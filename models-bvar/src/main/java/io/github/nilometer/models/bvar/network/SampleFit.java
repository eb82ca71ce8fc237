package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.data.Sample;
import io.github.nilometer.regression.Parents;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The sample's least-squares fit of each series on its parents, within blocks of rows so that steps do not count. */
final class SampleFit {
    private static final int BLOCK = 32;

    private final double[][] values;
    private final double[][] centred;

    SampleFit(Sample sample) {
        values = IntStream.range(0, sample.series()).mapToObj(sample::values).toArray(double[][]::new);
        centred = Arrays.stream(values)
                .map(series -> Innovations.centreBlocks(series.clone(), BLOCK))
                .toArray(double[][]::new);
    }

    /** Returns what the parents leave of a series, which is NaN wherever one of them is missing. */
    double[] residuals(int series, int[] parents) {
        return less(values, series, parents, coefficients(series, parents));
    }

    /** Returns the log density that the parents gain for a row, over series that are independent. */
    double gain(Parents parents) {
        double gain = 0;
        for (int s = 0; s < values.length; s++) {
            double[] left = less(centred, s, parents.of(s), coefficients(s, parents.of(s)));
            Moments moments = new Moments();
            for (int t = 0; t < left.length; t++) {
                if (!Double.isNaN(left[t])) {
                    moments.add(centred[s][t], left[t]);
                }
            }
            gain += moments.squaresU > 0
                    ? 0.5 * Math.log(moments.squaresU / Math.max(moments.squaresV, 1e-6 * moments.squaresU))
                    : 0;
        }
        return gain;
    }

    private static double[] less(double[][] table, int series, int[] parents, double[] coefficients) {
        double[] left = table[series].clone();
        for (int p = 0; p < parents.length; p++) {
            for (int t = 0; t < left.length; t++) {
                left[t] -= coefficients[p] * table[parents[p]][t];
            }
        }
        return left;
    }

    private double[] coefficients(int series, int[] parents) {
        DMatrixRMaj products = new DMatrixRMaj(parents.length, parents.length);
        DMatrixRMaj right = new DMatrixRMaj(parents.length, 1);
        double[] complete = less(centred, series, parents, new double[parents.length]);
        for (int t = 0; t < complete.length; t++) {
            for (int p = 0; p < parents.length && !Double.isNaN(complete[t]); p++) {
                right.add(p, 0, centred[parents[p]][t] * complete[t]);
                for (int q = 0; q < parents.length; q++) {
                    products.add(p, q, centred[parents[p]][t] * centred[parents[q]][t]);
                }
            }
        }
        // A slight ridge lets parents be identical or constant.
        for (int p = 0; p < parents.length; p++) {
            products.add(p, p, 1e-6 * products.get(p, p) + Double.MIN_NORMAL);
        }
        DMatrixRMaj solution = right.createLike();
        return parents.length > 0 && CommonOps_DDRM.solve(products, right, solution)
                ? solution.data
                : new double[parents.length];
    }
}
