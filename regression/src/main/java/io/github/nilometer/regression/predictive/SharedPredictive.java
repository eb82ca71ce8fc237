package io.github.nilometer.regression.predictive;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.numerics.StudentT;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** CellPredictions with one noise variance, and under pooling a common part. */
public final class SharedPredictive extends LinearPredictive {
    public SharedPredictive(CellPredictions cells) {
        super(cells);
    }

    // The common part, whose prior is the identity, is found by least squares. With QR = [I 0; loadings residuals],
    // each
    // cell's row divided by its deviation, R's last diagonal entry is what is left of the residuals, and the others
    // give
    // the determinant.
    @Override
    double standardLogDensity(Observation row) {
        int size = cells.loadings[0].length;
        DMatrixRMaj stacked = CommonOps_DDRM.identity(size + cells.size(), size + 1);
        stacked.set(size, size, 0);
        double logVolume = 0;
        for (int s = 0; s < cells.size(); s++) {
            if (!row.isMissing(s)) {
                for (int j = 0; j <= size; j++) {
                    double entry = j < size ? cells.loadings[s][j] : cells.residual(s, row.value(s));
                    stacked.set(size + s, j, entry / Math.sqrt(cells.variances[s]));
                }
                logVolume += Math.log(cells.variances[s] * cells.squares[0]);
            }
        }
        var qr = DecompositionFactory_DDRM.qr();
        qr.decompose(stacked); // It reports a last column of zeros, which is no failure here.
        DMatrixRMaj r = qr.getR(null, true);
        for (int j = 0; j < size; j++) {
            logVolume += 2 * Math.log(Math.abs(r.get(j, j)));
        }
        double quadratic = r.get(size, size) * r.get(size, size);
        return StudentT.logDensity(row.presentCount(), cells.shapes[0], logVolume, quadratic / cells.squares[0]);
    }

    @Override
    void sampleResiduals(RandomGenerator random, double[] residuals) {
        double deviation = StudentT.sampleDeviation(random, cells.shapes[0]) * Math.sqrt(cells.squares[0]);
        double[] common = new double[cells.loadings[0].length];
        for (int j = 0; j < common.length; j++) {
            common[j] = random.nextGaussian();
        }
        for (int s = 0; s < cells.size(); s++) {
            double own = Math.sqrt(cells.variances[s]) * random.nextGaussian();
            residuals[s] = deviation * (own + CellPredictions.dot(cells.loadings[s], common));
        }
    }
}
