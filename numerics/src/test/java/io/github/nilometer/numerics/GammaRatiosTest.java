package io.github.nilometer.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is log Γ(b) − log B(a, b), which keeps its digits for a large a. */
class GammaRatiosTest {
    private static double expected(double shape, double step) {
        return Gamma.logGamma(step) - Beta.logBeta(shape, step);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-8, 0.3, 1, 7.5, 19.99, 20, 333, 1e7, 1e15})
    void ratiosAgreeWithCommonsMath(double shape) {
        assertEquals(0, GammaRatios.log(shape, 0));
        for (double step : new double[] {1e-3, 0.5, 1, 2, 17.5, 1e4, 1e13}) {
            double expected = expected(shape, step);
            assertEquals(expected, GammaRatios.log(shape, step), 2e-14 * (1 + Math.abs(expected)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 0.3, 1, 7.5, 19.99, 20, 333, 1e7, 1e15})
    void studentFactorsAgreeWithCommonsMath(double shape) {
        double factor = GammaRatios.studentFactor(shape);

        assertEquals(2 * Beta.logBeta(shape, 0.5), Math.log(factor), 2e-14);
        assertEquals(2 * Beta.logBeta(shape + 0.5, 0.5), Math.log(GammaRatios.nextStudentFactor(shape, factor)), 2e-14);
    }

    /** Commons Math states that its digamma is good to 1e-8. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 1, 7.5, 19.99, 20, 333})
    void digammaStepsAgreeWithCommonsMath(double shape) {
        assertEquals(Gamma.digamma(shape + 0.5) - Gamma.digamma(shape), GammaRatios.digammaStep(shape), 1e-8);
    }
}
