package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;

/** CellPredictions with a full scale matrix hΨ, given by the upper triangular root Ψ⁻¹ = R R'. */
public final class FullPredictive extends LinearPredictive {
    private final double[][] root;

    public FullPredictive(CellPredictions cells, double[][] root) {
        super(cells);
        this.root = root;
    }

    @Override
    double standardLogDensity(Observation row) {
        int size = cells.size();
        MarginalDensity marginal = new MarginalDensity(size);
        double[] white = new double[size];
        double logDeterminant = 0;
        for (int s = 0; s < size; s++) {
            logDeterminant -= 2 * Math.log(root[s][s]);
            if (row.isMissing(s)) {
                System.arraycopy(root[s], 0, marginal.nextMissingRow(), 0, size);
            } else {
                double residual = cells.residual(s, row.value(s));
                for (int j = s; j < size; j++) {
                    white[j] += root[s][j] * residual;
                }
            }
        }
        return marginal.logDensity(white, logDeterminant, cells.variances[0], cells.shapes[0]);
    }

    // R'e is white, so forward substitution turns white noise into residuals.
    @Override
    void sampleResiduals(RandomGenerator random, double[] residuals) {
        double deviation = StudentT.sampleDeviation(random, cells.shapes[0]) * Math.sqrt(cells.variances[0]);
        for (int j = 0; j < cells.size(); j++) {
            double rest = deviation * random.nextGaussian();
            for (int s = 0; s < j; s++) {
                rest -= root[s][j] * residuals[s];
            }
            residuals[j] = rest / root[j][j];
        }
    }
}
