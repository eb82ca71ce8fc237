package io.github.nilometer.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 2.5, 40})
    void densitiesAndChancesAgreeWithCommonsMath(double shape) {
        TDistribution textbook = new TDistribution(2 * shape);
        double unit = Math.sqrt(2 * shape);
        for (double t : new double[] {-300, -9, -1.5, -0.01, 0, 0.4, 6}) {
            double x = t / unit;
            double chance = textbook.cumulativeProbability(t);

            assertEquals(textbook.logDensity(t) + Math.log(unit), StudentT.logDensity(1, shape, 0, x * x), 1e-12);
            assertEquals(1, StudentT.cumulative(shape, x) / chance, 1e-11);
            assertEquals(1, new NormalDistribution().cumulativeProbability(StudentT.toNormal(shape, x)) / chance, 1e-9);
        }
    }

    /** Given the first cell x, the second is a t with shape a + ½ and a squared width of 1 + x². */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 40})
    void twoCellsFollowTheChainRule(double shape) {
        double first = StudentT.logDensity(1, shape, 0, 4);
        double second = StudentT.logDensity(1, shape + 0.5, Math.log(5), 9.0 / 5);

        assertEquals(first + second, StudentT.logDensity(2, shape, 0, 13), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 40})
    void drawsFollowTheDistribution(double shape) {
        Random random = new Random(1);

        assertFits(shape, () -> StudentT.sample(random, shape));
        assertFits(shape, () -> random.nextGaussian() * StudentT.sampleDeviation(random, shape));
    }

    /** Of 10,000 true draws, the Kolmogorov distance passes 0.02 less than once in a thousand times. */
    private static void assertFits(double shape, DoubleSupplier draw) {
        double[] draws = DoubleStream.generate(draw)
                .limit(10_000)
                .map(x -> x * Math.sqrt(2 * shape))
                .toArray();
        assertTrue(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new TDistribution(2 * shape), draws) < 0.02);
    }
}
