package io.github.nilometer.integration.contracts;

import io.github.nilometer.testkit.TransformContract;
import java.util.List;
import java.util.random.RandomGenerator;

/** Runs the transform contract on {@code season}, with a cycle that adds and one that multiplies. */
class SeasonTransformTest extends TransformContract {
    @Override
    protected List<String> specs() {
        return List.of(
                "season:period=12",
                "season:period=12;none,form=multiply",
                "season:period=week/11.5,form=add,changes=absorb,look-ahead=false");
    }

    @Override
    protected double[][] rows(int count, RandomGenerator random) {
        double[][] rows = new double[count][];
        for (int row = 0; row < count; row++) {
            double wave = Math.sin(2 * Math.PI * row / 12);
            rows[row] = new double[] {
                50 * Math.exp(0.5 * wave + 0.05 * random.nextGaussian()),
                30 + 8 * wave + (1.5 + wave) * random.nextGaussian()
            };
        }
        return rows;
    }
}
