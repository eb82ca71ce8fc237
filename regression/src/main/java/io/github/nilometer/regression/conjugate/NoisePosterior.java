package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.predictive.CellPredictions;
import java.util.List;

/**
 * The posterior of the noise in every slot, which turns the equations' residuals into a density. For one cell with
 * residual e and variance h, under InverseGamma(a, B / 2), the log density is
 *
 * <pre>−½ log(h B G(a)) − (a + ½) log(1 + e² / hB)</pre>
 *
 * with G as {@link GammaRatios#studentFactor}. The first term's argument is called the volume, and the second's the tail.
 */
abstract class NoisePosterior {
    final MissingPatterns patterns;
    final Workspace work;

    NoisePosterior(MissingPatterns patterns, Workspace work) {
        this.patterns = patterns;
        this.work = work;
    }

    /** Prepares for a row, once the patterns know whether it has their cells. */
    void beginRow(int n) {}

    /** Adds a present cell with this variance h to its batch's density terms. Batches call it at the same time. */
    void addCell(
            MissingPattern pattern, int series, double[] variance, Residuals residuals, DensityTerms density, int n) {}

    /** Follows the last of a batch's cells in one pattern. */
    void endCells(MissingPattern pattern, DensityTerms density, int n) {}

    /** Completes the row's log density, which the density terms of all batches gather. It changes no state. */
    void endRow(Observation row, DensityTerms density, double[] logDensity, int n) {}

    /** Learns from a cell that has been added. Batches call it at the same time. */
    void absorbCell(int series, Residuals residuals, int n) {}

    abstract void collect(List<double[]> state);

    abstract void open(int slot, Prior prior);

    /** Learns from the row last scored, after the patterns have. */
    abstract void absorb(int n);

    /** Returns a, as it holds for one series alone. */
    abstract double shape(int series, int slot);

    /** Returns B, as it holds for one series alone. */
    abstract double squares(int series, int slot);

    /** Returns the joint distribution of a later row of which these are the cells. */
    abstract PosteriorPredictive predict(CellPredictions cells, int slot);

    /** Adds the noise's part of the gradient, and the squared distances of the coefficients from their prior means. */
    abstract void differentiate(PriorGradient priorGradient, int n);
}
