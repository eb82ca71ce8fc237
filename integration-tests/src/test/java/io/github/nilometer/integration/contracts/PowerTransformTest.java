package io.github.nilometer.integration.contracts;

import io.github.nilometer.testkit.TransformContract;
import java.util.List;
import java.util.random.RandomGenerator;

/** Runs the transform contract on {@code power}, with skewed values on both sides of its knees. */
class PowerTransformTest extends TransformContract {
    @Override
    protected List<String> specs() {
        return List.of("power", "power:exponents=0.25/1,knees=0.125", "power:exponents=0.5/0.3,knees=2/0.01");
    }

    @Override
    protected double[][] rows(int count, RandomGenerator random) {
        double[][] rows = new double[count][];
        for (int row = 0; row < count; row++) {
            rows[row] = new double[] {Math.exp(random.nextGaussian()), random.nextExponential()};
        }
        return rows;
    }
}
