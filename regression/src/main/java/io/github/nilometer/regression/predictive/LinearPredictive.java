package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/** A predictive whose every cell is a Student t. Subclasses say how the cells depend on each other. */
abstract class LinearPredictive implements PosteriorPredictive {
    final CellPredictions cells;

    LinearPredictive(CellPredictions cells) {
        this.cells = cells;
    }

    @Override
    public final double mean(int series) {
        return cells.means[series];
    }

    @Override
    public final double cumulative(int series, double value) {
        double variance = cells.variances[series] + CellPredictions.dot(cells.loadings[series], cells.loadings[series]);
        double distance = cells.residual(series, value) / Math.sqrt(variance * cells.squares[series]);
        return StudentT.cumulative(cells.shapes[series], distance);
    }

    @Override
    public final double logDensity(Observation row) {
        return row.presentCount() == 0 ? 0 : standardLogDensity(row) - cells.logSpread(row);
    }

    @Override
    public final void sample(RandomGenerator random, double[] row) {
        sampleResiduals(random, row);
        for (int s = 0; s < cells.size(); s++) {
            row[s] = cells.means[s] + cells.spreads[s] * row[s];
        }
    }

    /** Returns the log density of the present cells' residuals. */
    abstract double standardLogDensity(Observation row);

    abstract void sampleResiduals(RandomGenerator random, double[] residuals);
}
