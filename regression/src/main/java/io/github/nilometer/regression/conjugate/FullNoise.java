package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.kernel.UdCovariance;
import io.github.nilometer.regression.predictive.CellPredictions;
import io.github.nilometer.regression.predictive.FullPredictive;
import io.github.nilometer.regression.predictive.MarginalDensity;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A covariance matrix with posterior InverseWishart(2a + S − 1, Ψ). A row adds e e' / h to Ψ. For Ψ⁻¹ that is the update
 * of a regression with regressors e and noise h, so a {@link UdCovariance} holds it. All series are in one block.
 */
final class FullNoise extends NoisePosterior {
    private final int series;
    private final RegressionBlock block;
    private final NoiseShape shape;
    private final UdCovariance inverse;
    private final double[][] squares; // The diagonal of Ψ.
    private final double[][] residuals;
    private final double[][] gain; // Ψ⁻¹e
    /** When learning: for each group, trace(Ψ⁻¹ C'C), where C holds its coefficients less their prior means. */
    private final double[][] distances;

    private final MarginalDensity marginal;
    private final double[] white;
    private final double[] priorPrecision = new double[1];

    FullNoise(int series, MissingPatterns patterns, Workspace work) {
        super(patterns, work);
        this.series = series;
        block = patterns.blockOf(0);
        shape = new NoiseShape(work);
        inverse = new UdCovariance(new int[series], work.learning ? 1 : 0, true, work);
        squares = work.arrays(series);
        gain = work.arrays(series);
        distances = work.arrays(work.traces);
        residuals = new double[series][];
        marginal = new MarginalDensity(series);
        white = new double[series];
    }

    @Override
    void collect(List<double[]> state) {
        shape.collect(state);
        inverse.collect(state);
        Collections.addAll(state, squares);
        Collections.addAll(state, distances);
    }

    @Override
    void open(int slot, Prior prior) {
        shape.open(slot, prior);
        priorPrecision[0] = 1 / prior.squares();
        inverse.open(slot, priorPrecision);
        SlotArrays.clearAt(distances, slot);
        for (double[] ofSeries : squares) {
            ofSeries[slot] = prior.squares();
        }
    }

    @Override
    void endRow(Observation row, DensityTerms density, double[] logDensity, int n) {
        for (int s = 0; s < series; s++) {
            residuals[s] = row.isMissing(s) ? work.zeros : block.equations.get(s).residuals.residual;
        }
        double[] h = block.covariance.variance;
        inverse.project(residuals, h, n);
        if (!patterns.get(0).present) {
            scoreMarginals(row, logDensity, n);
            return;
        }
        shape.rewind();
        for (int s = 0; s < series; s++) {
            volumeFactor(h, shape.trialFactors(), inverse.diagonal[s], density.volume.next(), n);
            density.volumeMultiplied(n);
            shape.step(n);
        }
        // The tail 1 + e'Ψ⁻¹e / h is the ratio of the two predictive variances.
        SlotArrays.divide(inverse.variance, h, density.tail.next(), n);
        density.tail.multiplied(shape.trialValues(), logDensity, n);
        density.flushTail(shape.trialValues(), n);
    }

    private static void volumeFactor(double[] h, double[] factor, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = h[i] * factor[i] / d[i];
        }
    }

    private void scoreMarginals(Observation row, double[] logDensity, int n) {
        for (int slot = 0; slot < n; slot++) {
            double logDeterminant = 0;
            marginal.clear();
            for (int s = 0; s < series; s++) {
                double d = inverse.diagonal[s][slot];
                logDeterminant -= Math.log(d);
                white[s] = Math.sqrt(d) * inverse.projection[s][slot];
                if (row.isMissing(s)) {
                    inverse.rootRow(s, slot, marginal.nextMissingRow());
                }
            }
            logDensity[slot] =
                    marginal.logDensity(white, logDeterminant, block.covariance.variance[slot], shape.values()[slot]);
        }
    }

    @Override
    void absorb(int n) {
        if (!patterns.get(0).present) {
            return;
        }
        shape.commitOneStep(work.skipped, n);
        inverse.ignore(work.skipped);
        inverse.update(block.covariance.variance, gain, work, n);
        for (int s = 0; s < series; s++) {
            Residuals cell = block.equations.get(s).residuals;
            SlotArrays.addProduct(squares[s], cell.residual, cell.step, squares[s], n);
        }
        if (work.learning) {
            updateDistances(n);
        }
    }

    // With the block's gain g, H = h + e'Ψ⁻¹e and u = C Ψ⁻¹e for the new C and the old Ψ, a row j of C adds
    // 2 g u / h − g² (H − h) / h² − u² / H. Working the trace out afresh would cost S² for each row of C.
    private void updateDistances(int n) {
        double[] u = work.first;
        double[] h = block.covariance.variance;
        double[] total = inverse.variance;
        for (int j = 0; j < block.terms.size(); j++) {
            Arrays.fill(u, 0, n, 0);
            for (int s = 0; s < series; s++) {
                Equation equation = block.equations.get(s);
                addShiftedProduct(u, equation.coefficients[j], equation.priorMeans[j], gain[s], n);
            }
            addDistance(distances[block.terms.groups[j]], work.gain[j], u, h, total, n);
        }
    }

    private static void addShiftedProduct(double[] sum, double[] a, double shift, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += (a[i] - shift) * b[i];
        }
    }

    private static void addDistance(double[] sum, double[] g, double[] u, double[] h, double[] total, int n) {
        for (int i = 0; i < n; i++) {
            double step = g[i] / h[i];
            sum[i] += step * (2 * u[i] - step * (total[i] - h[i])) - u[i] * u[i] / total[i];
        }
    }

    @Override
    double shape(int index, int slot) {
        return shape.values()[slot];
    }

    @Override
    double squares(int index, int slot) {
        return squares[index][slot];
    }

    @Override
    PosteriorPredictive predict(CellPredictions cells, int slot) {
        double[][] root = new double[series][series];
        for (int s = 0; s < series; s++) {
            inverse.rootRow(s, slot, root[s]);
        }
        return new FullPredictive(cells, root);
    }

    @Override
    void differentiate(PriorGradient priorGradient, int n) {
        priorGradient.addShape(shape, 1, n);
        priorGradient.addCovariance(shape, inverse, distances, n);
    }
}
