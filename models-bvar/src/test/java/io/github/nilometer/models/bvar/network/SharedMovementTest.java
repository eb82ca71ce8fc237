package io.github.nilometer.models.bvar.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.data.Sample;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedMovementTest {
    private static Sample sample(int series, int rows, Cell cell) {
        double[][] values = new double[series][rows];
        for (int t = 0; t < rows; t++) {
            for (int s = 0; s < series; s++) {
                values[s][t] = cell.value(values, t, s);
            }
        }
        return Sample.ofSeries(values);
    }

    private interface Cell {
        double value(double[][] soFar, int row, int series);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 1})
    void independentSeriesHaveNoLinkWhateverTheirMemory(double phi) {
        Random random = new Random(1);
        for (int rows : new int[] {0, 20, 64, 200, 2000}) {
            Sample sample = sample(30, rows, (y, t, s) -> (t == 0 ? 0 : phi * y[s][t - 1]) + random.nextGaussian());
            assertEquals(0, SharedMovement.of(sample).movingTogether(), rows + " rows");
        }
    }

    @Test
    void commonStepsTrendsAndSpikesAreNoSharedMovement() {
        Random random = new Random(2);
        Sample sample = sample(
                10, 900, (y, t, s) -> random.nextGaussian() + (t < 410 ? 0 : 8) + 0.01 * t + (t % 170 == 0 ? 50 : 0));
        assertEquals(0, SharedMovement.of(sample).movingTogether());
    }

    @Test
    void aCorrelationThatChangesItsSignIsSharedMovement() {
        Random random = new Random(3);
        Sample sample = sample(
                3,
                300,
                (y, t, s) -> s == 1
                        ? (t < 150 ? 0.9 : -0.9) * y[0][t] + 0.44 * random.nextGaussian()
                        : random.nextGaussian());
        List<String> names = List.of("a", "b", "c");
        assertEquals("0/1/0", SharedMovement.of(sample).parents(names, 6).format(names));
    }
}
