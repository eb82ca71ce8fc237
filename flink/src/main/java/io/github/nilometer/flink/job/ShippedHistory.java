package io.github.nilometer.flink.job;

import com.google.common.primitives.ImmutableDoubleArray;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows of {@code --history}, in a form that Flink can send to its tasks.
 *
 * @param rowsByKey each key's rows end to end: the series, the exogenous values, and the three parts of the time or NaN
 */
record ShippedHistory(int series, int exogenous, Map<String, ImmutableDoubleArray> rowsByKey) implements Serializable {
    static final ShippedHistory NONE = new ShippedHistory(0, 0, Map.of());

    /** No stream has an empty key. */
    private static final String EVERY_KEY = "";

    private static final int TIME_PARTS = 3;

    /** Reads each key's rows if the file has the key's column, and otherwise rows that serve every key. */
    static ShippedHistory read(Path file, String keyColumn, ReadOptions options, int series, int exogenous) {
        Map<String, ImmutableDoubleArray> rowsByKey = new HashMap<>();
        try (KeyedTable keyed = KeyedTable.read(file, options.with("by", List.of(keyColumn)))) {
            for (String key : keyed.keys()) {
                try (SeriesTable table = keyed.open(key)) {
                    rowsByKey.put(key, pack(table));
                }
            }
        } catch (ConfigurationException refusal) {
            if (!String.valueOf(refusal.getMessage()).contains("'" + keyColumn + "', but there is no such column")) {
                throw refusal;
            }
            try (SeriesTable table = SeriesTable.read(file, options)) {
                rowsByKey.put(EVERY_KEY, pack(table));
            }
        }
        return new ShippedHistory(series, exogenous, rowsByKey);
    }

    private static ImmutableDoubleArray pack(SeriesTable table) {
        ImmutableDoubleArray.Builder numbers = ImmutableDoubleArray.builder();
        for (Row row : table) {
            numbers.addAll(IntStream.range(0, row.size()).mapToDouble(row::value));
            numbers.addAll(IntStream.range(0, row.exogenousSize()).mapToDouble(row::exogenous));
            numbers.addAll(row.time()
                    .map(time -> new double[] {(double) time.epochSecond(), time.nano(), time.offsetSeconds()})
                    .orElseGet(() -> new double[] {Double.NaN, 0, 0}));
        }
        return numbers.build();
    }

    List<Row> of(String key) {
        ImmutableDoubleArray numbers =
                rowsByKey.getOrDefault(key, rowsByKey.getOrDefault(EVERY_KEY, ImmutableDoubleArray.of()));
        List<Row> rows = new ArrayList<>();
        for (int start = 0; start < numbers.length(); start += series + exogenous + TIME_PARTS) {
            int time = start + series + exogenous;
            Row row = Row.of(numbers.subArray(start, start + series).toArray())
                    .withExogenous(numbers.subArray(start + series, time).toArray());
            rows.add(
                    Double.isNaN(numbers.get(time))
                            ? row
                            : row.withTime(new RowTime((long) numbers.get(time), (int) numbers.get(time + 1), (int)
                                    numbers.get(time + 2))));
        }
        return rows;
    }
}
