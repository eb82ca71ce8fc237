package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowTime;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one array per series into rows. */
final class SeriesArrays {
    private SeriesArrays() {}

    static List<String> names(int count) {
        return count == 1
                ? List.of("y")
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> "y" + number)
                        .toList();
    }

    static List<Row> rows(RowTime @Nullable [] times, double[][] series) {
        int length = times != null ? times.length : series.length == 0 ? 0 : series[0].length;
        for (int column = 0; column < series.length; column++) {
            if (series[column].length != length) {
                throw new ConfigurationException(
                        "Series %s has %s values, but there are %s rows. Give each one value per row, with NaN for a missing one."
                                .formatted(column + 1, series[column].length, length));
            }
        }
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                double[] values = new double[series.length];
                Arrays.setAll(values, column -> series[column][index]);
                return times == null ? Row.of(values) : Row.of(values).withTime(times[index]);
            }

            @Override
            public int size() {
                return length;
            }
        };
    }
}
