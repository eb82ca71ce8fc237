package io.github.nilometer.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

class LogMathTest {
    @Test
    void theQuickFormsAgreeWithCommonsMath() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            double x = (2 * random.nextDouble() - 1) * (i % 2 == 0 ? 700 : 40);
            double sum = Math.max(x, 0) + FastMath.log1p(FastMath.exp(-Math.abs(x)));
            assertEquals(1, LogMath.exp(x) / FastMath.exp(x), 1e-15);
            assertEquals(sum, LogMath.add(x, 0), 1e-13);
            assertEquals(sum, LogMath.addQuickly(x, 0), 1e-10);
            assertEquals(1, LogMath.log1p(FastMath.exp(x)) / FastMath.log1p(FastMath.exp(x)), 2e-12);
        }
    }

    @Test
    void impossibleEventsAddNothing() {
        assertEquals(0, LogMath.exp(LogMath.LOG_ZERO));
        assertEquals(3, LogMath.addQuickly(LogMath.LOG_ZERO, 3));
        assertEquals(LogMath.LOG_ZERO, LogMath.add(LogMath.LOG_ZERO, LogMath.LOG_ZERO));
        assertEquals(-2000 + Math.log(2), LogMath.sum(new double[] {-2000, LogMath.LOG_ZERO, -2000}, 3), 1e-12);
    }

    @Test
    void termsTooSmallToExponentiateStillGetTheirShares() {
        double[] terms = {-2000, LogMath.LOG_ZERO, -2000 + Math.log(3)};

        assertEquals(-2000 + Math.log(4), LogMath.normalise(terms), 1e-12);
        assertEquals(0.25, terms[0], 1e-12);
        assertEquals(0, terms[1]);
        assertEquals(0.75, terms[2], 1e-12);
    }
}
