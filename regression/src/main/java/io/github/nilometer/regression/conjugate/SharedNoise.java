package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.kernel.LogProduct;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.predictive.CellPredictions;
import io.github.nilometer.regression.predictive.SharedPredictive;
import java.util.List;

/** One noise variance for all series. Each cell adds ½ to its shape, and the row has a single tail. */
final class SharedNoise extends NoisePosterior {
    private final NoiseShape shape;
    private final double[] squares;
    private final double[] ones;
    private final LogProduct pairs;

    SharedNoise(int series, MissingPatterns patterns, Workspace work) {
        super(patterns, work);
        shape = new NoiseShape(work);
        squares = work.array();
        ones = work.constant(1);
        pairs = new LogProduct(work.capacity, series / 2);
    }

    @Override
    void collect(List<double[]> state) {
        shape.collect(state);
        state.add(squares);
    }

    @Override
    void open(int slot, Prior prior) {
        shape.open(slot, prior);
        squares[slot] = prior.squares();
    }

    @Override
    void addCell(
            MissingPattern pattern, int series, double[] variance, Residuals residuals, DensityTerms density, int n) {
        density.addShared(variance, residuals.residual, residuals.step, n);
    }

    @Override
    void endRow(Observation row, DensityTerms density, double[] logDensity, int n) {
        shape.rewind();
        int cells = row.presentCount();
        if (cells % 2 == 1) {
            density.multiplyVolume(squares, shape.trialFactors(), ones, n);
            shape.step(n);
        }
        // G(a) G(a + ½) = (π / a)², so two cells have the volume (π B / a)².
        for (int pair = 0; pair < cells / 2; pair++) {
            pairFactor(squares, shape.trialValues(), pairs.next(), n);
            pairs.multiplied(ones, logDensity, n);
            shape.stepTwice(n);
        }
        pairs.flush(ones, logDensity, n);
        density.multiplyTail(density.squares(), ones, squares, shape.trialValues(), n);
        density.flushTail(shape.trialValues(), n);
    }

    private static void pairFactor(double[] squares, double[] shape, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.PI * squares[i] / shape[i];
        }
    }

    @Override
    void absorb(int n) {
        shape.commit(work.skipped);
        SlotArrays.addProduct(squares, work.density.squares(), ones, work.first, n);
        work.skipped.keep(squares, work.first);
        System.arraycopy(work.first, 0, squares, 0, n);
    }

    @Override
    double shape(int series, int slot) {
        return shape.values()[slot];
    }

    @Override
    double squares(int series, int slot) {
        return squares[slot];
    }

    @Override
    PosteriorPredictive predict(CellPredictions cells, int slot) {
        return new SharedPredictive(cells);
    }

    @Override
    void differentiate(PriorGradient priorGradient, int n) {
        priorGradient.addShape(shape, 1, n);
        priorGradient.addVariance(shape, squares, n);
        for (int c = 0; c < patterns.size(); c++) {
            List<Equation> equations = patterns.get(c).equations;
            for (int e = 0; e < equations.size(); e++) {
                priorGradient.addDistances(equations.get(e), n);
            }
        }
    }
}
