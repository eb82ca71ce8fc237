package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/** Independent cells. */
public final class SeparatePredictive extends LinearPredictive {
    public SeparatePredictive(CellPredictions cells) {
        super(cells);
    }

    @Override
    double standardLogDensity(Observation row) {
        double sum = 0;
        for (int s = 0; s < cells.size(); s++) {
            if (!row.isMissing(s)) {
                double residual = cells.residual(s, row.value(s));
                double volume = cells.variances[s] * cells.squares[s];
                sum += StudentT.logDensity(1, cells.shapes[s], Math.log(volume), residual * residual / volume);
            }
        }
        return sum;
    }

    @Override
    void sampleResiduals(RandomGenerator random, double[] residuals) {
        for (int s = 0; s < cells.size(); s++) {
            double deviation = StudentT.sampleDeviation(random, cells.shapes[s]);
            residuals[s] = deviation * Math.sqrt(cells.variances[s] * cells.squares[s]) * random.nextGaussian();
        }
    }
}
