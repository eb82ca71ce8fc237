package io.github.nilometer.transforms.windows;

import io.github.nilometer.numerics.LogMath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Places a change at a row. The rows before a change are well predicted from their past, and those after it from their
 * future. So with an autoregression f fitted forwards to the old segment, and g fitted backwards to the new one,
 *
 * <pre>log L(τ) = Σ_{t &lt; τ} log f(x[t] | earlier rows) + Σ_{t ≥ τ} log g(x[t] | later rows).</pre>
 *
 * <p>No prediction in that sum reaches across τ, so long lags do not blur it.
 */
final class Autoregression {
    /** Errors follow a Student t with these degrees of freedom, so that no single row decides. */
    private static final double FREEDOM = 4;

    /** The errors of a real signal are not independent, so the likelihood is raised to this power. */
    private static final double TEMPER = 0.5;

    private static final double LEAST_VARIANCE = 1e-6;

    /** Negative for a fit that runs backwards. */
    private final int[] lags;

    private final double mean;
    private final double[] coefficients;
    private final double variance;

    /** Fits the rows from {@code from} to {@code to − 1} by least squares, with a slight ridge. */
    private Autoregression(double[] x, int from, int to, int[] lags) {
        this.lags = lags;
        mean = Values.mean(x, from, to);
        int size = lags.length;
        int reach = size == 0 ? 0 : lags[size - 1];
        int[] rows = IntStream.range(from + Math.max(0, reach), to + Math.min(0, reach))
                .filter(t -> !Double.isNaN(x[t]))
                .toArray();
        DMatrixRMaj design = new DMatrixRMaj(rows.length, size);
        DMatrixRMaj targets = new DMatrixRMaj(rows.length, 1);
        for (int i = 0; i < rows.length; i++) {
            targets.data[i] = x[rows[i]] - mean;
            for (int j = 0; j < size; j++) {
                design.data[i * size + j] = lagged(x, rows[i], j);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        if (size > 0 && rows.length > 0) {
            DMatrixRMaj gram = CommonOps_DDRM.multTransA(design, design, null);
            for (int j = 0; j < size; j++) {
                gram.add(j, j, 1e-6 * gram.get(j, j) + LEAST_VARIANCE);
            }
            CommonOps_DDRM.solveSPD(gram, CommonOps_DDRM.multTransA(design, targets, null), solution);
        }
        coefficients = solution.data;
        double squares = 0;
        for (int t : rows) {
            squares += error(x, t) * error(x, t);
        }
        // Akaike's final prediction error, which allows for the fit being better on its own rows than on others.
        variance = LEAST_VARIANCE + squares / rows.length * (rows.length + size + 1) / (rows.length - size - 1);
    }

    /** Adds one series' log likelihoods. The arguments are those of a window transform, with {@code start} at 0. */
    static void weighStarts(double[] x, int edge, double window, double period, int first, double[] logLikelihoods) {
        int last = first + logLikelihoods.length - 1;
        // The change may lie anywhere in the windows at the edge, so those are left out where enough rows remain.
        int oldEnd = edge - (int) Math.min(window, edge / 3.0);
        int newStart = edge + (int) Math.min(window, (x.length - edge) / 3.0);
        int[] lags = lags(period, Math.min(oldEnd, x.length - newStart));
        Autoregression forwards = new Autoregression(x, 0, oldEnd, lags);
        Autoregression backwards = new Autoregression(
                x, newStart, x.length, Arrays.stream(lags).map(lag -> -lag).toArray());
        double sum = 0;
        for (int t = first; t < last; t++) {
            double forOld = forwards.logDensity(x, t) - backwards.logDensity(x, t);
            sum += Double.isFinite(forOld) ? TEMPER * forOld : 0;
            logLikelihoods[t + 1 - first] += sum;
        }
    }

    /** Returns the nearest lags, then a few up to the period, and the period itself, as far as the rows allow. */
    private static int[] lags(double period, int rows) {
        int whole = period > 0 ? (int) period : 0;
        return IntStream.concat(
                        IntStream.of(1, 2, 3, 4, 6, 8), IntStream.of(whole / 8, whole / 4, whole / 2, whole, whole + 1))
                .filter(lag -> lag > 0 && lag <= rows / 3)
                .distinct()
                .sorted()
                .limit(rows / 10)
                .toArray();
    }

    /** A row that is missing or out of reach stands at the mean. */
    private double lagged(double[] x, int t, int which) {
        int row = t - lags[which];
        return row < 0 || row >= x.length || Double.isNaN(x[row]) ? 0 : x[row] - mean;
    }

    private double error(double[] x, int t) {
        double error = x[t] - mean;
        for (int j = 0; j < lags.length; j++) {
            error -= coefficients[j] * lagged(x, t, j);
        }
        return error;
    }

    /** Leaves out the constant, which the two fits share. It is NaN for a missing row, or a fit to too few. */
    private double logDensity(double[] x, int t) {
        double error = error(x, t);
        return -0.5 * Math.log(variance)
                - (FREEDOM + 1) / 2 * LogMath.log1p(error * error / ((FREEDOM - 1) * variance));
    }
}
