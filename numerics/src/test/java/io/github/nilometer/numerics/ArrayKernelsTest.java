package io.github.nilometer.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

/** Each tolerance is the one that the kernel's comment states. */
class ArrayKernelsTest {
    private static final int N = 50_000;

    private static double[] filled(double value) {
        double[] values = new double[N];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] anySize(long seed) {
        return new Random(seed)
                .doubles(N, -1, 1)
                .map(u -> Math.exp(700 * Math.pow(u, 5)))
                .toArray();
    }

    @Test
    void logsOfAnySizeAgreeWithCommonsMath() {
        double[] x = anySize(1);
        double[] y = anySize(2);
        double[] added = filled(2);
        double[] subtracted = filled(2);
        double[] student = new double[N];
        new Logs(N).add(x.clone(), added, N);
        new Logs(N).subtract(x.clone(), filled(0.5), subtracted, N);
        Logs.setStudent(new Logs(N), x.clone(), new Logs(N), y.clone(), filled(3), student, N);
        for (int i = 0; i < N; i++) {
            double log = FastMath.log(x[i]);
            double other = FastMath.log(y[i]);
            assertEquals(2 + log, added[i], 1e-15 * (1 + Math.abs(log)));
            assertEquals(2 - log / 2, subtracted[i], 1e-15 * (1 + Math.abs(log)));
            assertEquals(-log / 2 - 3 * other, student[i], 3e-15 * (1 + Math.abs(log) + Math.abs(other)));
        }
    }

    @Test
    void aProductThatOverflowedIsTakenFactorByFactor() {
        double[] sums = {0};
        double[][] factors = {{1e200}, {1e300}};
        new Logs(1).subtract(new double[] {Double.POSITIVE_INFINITY}, factors, 2, new double[] {1}, sums, 1);

        assertEquals(-500 * Math.log(10), sums[0], 1e-12);
    }

    @Test
    void tailsAgreeWithCommonsMath() {
        Random random = new Random(2);
        double[] bases =
                random.doubles(N).map(u -> Math.exp(40 * Math.pow(u, 6))).toArray();
        double[] shapes =
                random.doubles(N).map(u -> 0.05 + 500 * Math.pow(u, 4)).toArray();
        bases[0] = Double.POSITIVE_INFINITY;
        double[] products = filled(3);
        new Logs(N).multiplyByTails(bases.clone(), shapes, products, N);
        for (int i = 0; i < N; i++) {
            double power = FastMath.pow(bases[i], -shapes[i] - 0.5);
            assertEquals(power, products[i] / 3, power > 1e-10 ? 2e-12 * power : 1e-10 * Math.max(power, 1e-20));
        }
    }

    @Test
    void weightsAgreeWithCommonsMath() {
        double[] logs =
                new Random(3).doubles(N).map(u -> 7 - 900 * Math.pow(u, 4)).toArray();
        logs[0] = LogMath.LOG_ZERO;
        double[] weights = new double[N];
        Exponentials.relativeTo(7, logs, weights, N);

        assertEquals(0, weights[0]);
        for (int i = 0; i < N; i++) {
            double weight = FastMath.exp(logs[i] - 7);
            assertEquals(weight, weights[i], Math.min(2e-13, 1e-10 * Math.max(weight, 1e-20)));
        }
    }
}
