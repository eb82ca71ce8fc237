package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialFunctionsTest {
    @Test
    void theTableLogMatchesTheLibrary() {
        Random random = new Random(1);
        for (int i = 0; i < 200_000; i++) {
            double x = Math.exp(random.nextGaussian() * Math.pow(10, random.nextInt(-12, 3)));
            assertEquals(StrictMath.log(x), tableLog(x), 5e-16 * Math.max(1, Math.abs(StrictMath.log(x))));
        }
        for (double x : new double[] {0, 1, -1, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertEquals(StrictMath.log(x), tableLog(x));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 7.3, 1e-9, 1e9, 1e-300, 1e300})
    void twoLogsTogetherMatchTheLibraryInAndBeyondTheTable(double x) {
        double[] out = new double[3];
        Logs.setStudent(
                new Logs(3),
                new double[] {2, x, 3},
                new Logs(3),
                new double[] {5, 7, x},
                new double[] {1, 2, 3},
                out,
                3);

        assertEquals(-0.5 * Math.log(2) - Math.log(5), out[0], 1e-14);
        assertEquals(-0.5 * Math.log(x) - 2 * Math.log(7), out[1], 1e-12);
        assertEquals(-0.5 * Math.log(3) - 3 * Math.log(x), out[2], 1e-12);
    }

    private static double tableLog(double x) {
        double[] sum = {0};
        new Logs(1).subtract(new double[] {x}, new double[] {-1}, sum, 1);
        return sum[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.5, 1, 2.71, 19.99, 20, 100})
    void gammaTermsMatchTheLibrary(double a) {
        double logRatio = Gamma.logGamma(a + 0.5) - Gamma.logGamma(a);
        assertEquals(Math.log(Math.PI) - 2 * logRatio, Math.log(HalfGamma.factor(a)), 1e-12);
        // The library's digamma is good to 1e-8 only.
        assertEquals(Gamma.digamma(a + 0.5) - Gamma.digamma(a), HalfGamma.digammaStep(a), 1e-8);
    }

    @Test
    void theGammaRecurrenceDoesNotDriftInTenMillionRows() {
        double shape = 1.3;
        double factor = HalfGamma.factor(shape);
        for (int row = 0; row < 10_000_000; row++) {
            factor = HalfGamma.nextFactor(shape, factor);
            shape += 0.5;
        }
        assertEquals(1, factor / HalfGamma.factor(shape), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-6, -1.6448536269514722, -1e-4, 0, 0.3, 2})
    void aVeryLongSegmentsDistributionIsNormal(double z) {
        double shape = 5e6;
        assertEquals(
                new NormalDistribution(null, 0, 1).cumulativeProbability(z),
                StudentT.cumulative(shape, z / Math.sqrt(2 * shape)),
                1e-7);
    }
}
