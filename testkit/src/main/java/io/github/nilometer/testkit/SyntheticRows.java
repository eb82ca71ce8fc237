package io.github.nilometer.testkit;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.model.Domain;
import java.time.Duration;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** Data that suits most models: dependent across series and rows, with a change of level part of the way through. */
final class SyntheticRows {
    private static final int CHANGE = 35;

    private SyntheticRows() {}

    static double[][] of(IntFunction<Domain> domains, int count, int series, RandomGenerator random) {
        double[][] rows = new double[count][series];
        double[] errors = new double[series];
        for (int row = 0; row < count; row++) {
            double common = random.nextGaussian();
            for (int column = 0; column < series; column++) {
                errors[column] = 0.4 * errors[column] + 0.5 * common + 0.4 * random.nextGaussian();
                double value = (row < CHANGE ? -0.5 : 0.8) + 0.3 * (column % 3) + errors[column];
                rows[row][column] = within(domains.apply(column), value);
            }
        }
        return rows;
    }

    private static double within(Domain domain, double value) {
        return switch (domain) {
            case REAL -> value;
            case NON_NEGATIVE, POSITIVE -> 3 * Math.exp(0.7 * value);
            case FRACTIONS -> 1 / (1 + Math.exp(-value));
            case COUNTS -> Math.floor(3 * Math.exp(0.7 * value));
            case BINARY -> value > 0 ? 1 : 0;
        };
    }

    /** With rows 7 hours apart, a short run meets every hour of the day and every day of the week. */
    static RowPosition position(int row) {
        return RowPosition.of(row, RowTime.of(LocalDate.of(2024, 1, 1)).plus(Duration.ofHours(7L * row)));
    }
}
