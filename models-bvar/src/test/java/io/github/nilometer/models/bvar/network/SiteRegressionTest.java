package io.github.nilometer.models.bvar.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.models.bvar.survey.Memory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteRegressionTest {
    private static final int ROWS = 30;

    /**
     * Under a flat level, the later values less the first are a multivariate t. Its covariance is written down here from the
     * model's definition, with a gap, and has nothing in common with the filter.
     */
    @ParameterizedTest
    @CsvSource({"0,1", "0.6,1", "0.95,0.7"})
    void theEvidenceIsThatOfTheDenseMultivariateT(double phi, double share) {
        Random random = new Random(3);
        double[][] rows = new double[ROWS][];
        Arrays.setAll(rows, t -> random.doubles(3, -1, 1).toArray());
        int[] seen = IntStream.range(0, ROWS).filter(t -> t < 9 || t > 12).toArray();
        Memory memory = new Memory(phi, share);
        Site site = new Site(0, new int[] {2, 1}, memory, 0, 0.01);
        SiteRegression regression = new SiteRegression(site);
        regression.restart(Scale.unit());
        double evidence = 0;
        for (int i = 0; i < seen.length; i++) {
            regression.advance(i == 0 ? 0 : seen[i] - seen[i - 1], 0, 0);
            regression.predict(rows[seen[i]], 0, 0);
            evidence += i == 0 ? 0 : regression.logDensity(rows[seen[i]][0]);
            regression.learn(rows[seen[i]]);
        }

        int n = seen.length - 1;
        DMatrixRMaj covariance = new DMatrixRMaj(n, n);
        DMatrixRMaj values = new DMatrixRMaj(n, 1);
        for (int i = 0; i < n; i++) {
            int t = seen[i + 1];
            values.set(i, rows[t][0] - rows[0][0]);
            for (int j = 0; j < n; j++) {
                int u = seen[j + 1];
                double ofParents = (rows[t][1] - rows[0][1]) * (rows[u][1] - rows[0][1])
                        + (rows[t][2] - rows[0][2]) * (rows[u][2] - rows[0][2]);
                double ofNoise = (t == u ? 1 : memory.correlation(Math.abs(t - u)))
                        - memory.correlation(t)
                        - memory.correlation(u)
                        + 1;
                covariance.set(i, j, 9 * ofParents + 1e-4 * t * u + ofNoise);
            }
        }
        DMatrixRMaj solved = values.createLike();
        assertTrue(CommonOps_DDRM.solve(covariance, values, solved));
        double priorSquares = 1e-4 / (1 - share * phi * phi);
        double expected = Gamma.logGamma(0.5 + n / 2.0)
                - Gamma.logGamma(0.5)
                - n / 2.0 * Math.log(Math.PI * priorSquares)
                - 0.5 * Math.log(CommonOps_DDRM.det(covariance))
                - (0.5 + n / 2.0) * Math.log1p(CommonOps_DDRM.dot(values, solved) / priorSquares);
        assertEquals(expected, evidence, 1e-8);
    }
}
