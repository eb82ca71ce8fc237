package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.predictive.CellPredictions;
import io.github.nilometer.regression.predictive.SeparatePredictive;
import java.util.Collections;
import java.util.List;

/** One noise variance per series. The series of a pattern have the same shape, so one log serves their tails. */
final class SeparateNoise extends NoisePosterior {
    private final double[][] squares;

    SeparateNoise(int series, MissingPatterns patterns, Workspace work) {
        super(patterns, work);
        squares = work.arrays(series);
    }

    double[] squares(int series) {
        return squares[series];
    }

    @Override
    void collect(List<double[]> state) {
        Collections.addAll(state, squares);
    }

    @Override
    void open(int slot, Prior prior) {
        for (double[] ofSeries : squares) {
            ofSeries[slot] = prior.squares();
        }
    }

    @Override
    void beginRow(int n) {
        for (int c = 0; c < patterns.size(); c++) {
            MissingPattern pattern = patterns.get(c);
            if (pattern.present) {
                pattern.shape.rewind();
                pattern.shape.step(n); // a + ½, on trial until the row is absorbed
            }
        }
    }

    @Override
    void addCell(
            MissingPattern pattern, int series, double[] variance, Residuals residuals, DensityTerms density, int n) {
        // The volume h B G(a), and the tail 1 + e² / hB with the exponent a + ½.
        density.multiplyVolume(variance, squares[series], pattern.shape.factors(), n);
        density.multiplyTail(residuals.residual, residuals.step, squares[series], pattern.shape.trialValues(), n);
    }

    @Override
    void endCells(MissingPattern pattern, DensityTerms density, int n) {
        density.flushTail(pattern.shape.trialValues(), n);
    }

    @Override
    void absorbCell(int series, Residuals residuals, int n) {
        // B ← B + e · e / h
        SlotArrays.addProduct(squares[series], residuals.residual, residuals.step, squares[series], n);
    }

    @Override
    void absorb(int n) {
        for (int c = 0; c < patterns.size(); c++) {
            if (patterns.get(c).present) {
                patterns.get(c).shape.commit(work.skipped);
            }
        }
    }

    @Override
    double shape(int series, int slot) {
        return patterns.of(series).shape.values()[slot];
    }

    @Override
    double squares(int series, int slot) {
        return squares[series][slot];
    }

    @Override
    PosteriorPredictive predict(CellPredictions cells, int slot) {
        return new SeparatePredictive(cells);
    }

    @Override
    void differentiate(PriorGradient priorGradient, int n) {
        for (int c = 0; c < patterns.size(); c++) {
            MissingPattern pattern = patterns.get(c);
            priorGradient.addShape(pattern.shape, pattern.equations.size(), n);
            for (int e = 0; e < pattern.equations.size(); e++) {
                Equation equation = pattern.equations.get(e);
                priorGradient.addVariance(pattern.shape, squares[equation.series], n);
                priorGradient.addDistances(equation, n);
            }
        }
    }
}
