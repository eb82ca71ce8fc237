package io.github.nilometer.models.bvar.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PowersTest {
    private static final int LANES = 50_000;

    @Test
    void logsAgreeWithTheLibrary() {
        double[] x = new Random(1)
                .doubles(LANES, -1, 1)
                .map(u -> Math.exp(700 * u * u * u * u * u))
                .toArray();
        double[] sums = new double[LANES];
        Arrays.fill(sums, 2);
        new Powers(LANES).addLogs(x.clone(), sums, LANES);
        for (int i = 0; i < LANES; i++) {
            assertEquals(2 + Math.log(x[i]), sums[i], 2e-15 * (1 + Math.abs(Math.log(x[i]))));
        }
    }

    @Test
    void powersAreAsExactAsStated() {
        Random random = new Random(2);
        double[] bases =
                random.doubles(LANES).map(u -> Math.exp(40 * Math.pow(u, 6))).toArray();
        double[] shapes =
                random.doubles(LANES).map(u -> 0.05 + 500 * Math.pow(u, 4)).toArray();
        double[] products = new double[LANES];
        Arrays.fill(products, 3);
        new Powers(LANES).multiply(bases.clone(), shapes, products, LANES);
        for (int i = 0; i < LANES; i++) {
            double power = Math.pow(bases[i], -shapes[i] - 0.5);
            assertEquals(power, products[i] / 3, power > 1e-10 ? 2e-12 * power : 1e-10 * Math.max(power, 1e-20));
        }
    }

    @Test
    void anInfiniteBaseGivesNextToNothing() {
        double[] products = {1};
        new Powers(1).multiply(new double[] {Double.POSITIVE_INFINITY}, new double[] {1}, products, 1);
        assertEquals(0, products[0], 1e-250);
    }
}
