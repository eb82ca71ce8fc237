package io.github.nilometer.benchmarks.speed;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Seeded data for timing. */
final class SyntheticRows {
    static final int SEGMENT_ROWS = 100;

    private SyntheticRows() {}

    /** Returns unit noise around a level that is drawn afresh, with a deviation of 3, every 100 rows. */
    static double[] steps(int rows) {
        RandomGenerator random = new SplittableRandom(1);
        double[] series = new double[rows];
        double level = 0;
        for (int row = 0; row < rows; row++) {
            level = row % SEGMENT_ROWS == 0 ? 3 * random.nextGaussian() : level;
            series[row] = level + random.nextGaussian();
        }
        return series;
    }

    /** Returns a cycle of 24 rows. */
    static double wave(int row, double amplitude) {
        return amplitude * Math.sin(2 * Math.PI * row / 24);
    }

    /** Returns autoregressions whose coefficients are drawn afresh for each segment. */
    static double[][] autoregressions(int rows, int series, int segmentRows) {
        RandomGenerator random = new SplittableRandom(2);
        double[][] table = new double[rows][series];
        double[] coefficients = new double[0];
        for (int row = 0; row < rows; row++) {
            if (row % segmentRows == 0) {
                int lags = 1 + random.nextInt(4);
                // Absolute values that sum to less than 1 keep it stable.
                coefficients = random.doubles(lags, -0.95 / lags, 0.95 / lags).toArray();
            }
            for (int column = 0; column < series; column++) {
                table[row][column] = random.nextGaussian();
                for (int lag = 1; lag <= Math.min(row, coefficients.length); lag++) {
                    table[row][column] += coefficients[lag - 1] * table[row - lag][column];
                }
            }
        }
        return table;
    }

    static List<String> names(int series) {
        return IntStream.range(0, series).mapToObj(column -> "s" + column).toList();
    }
}
