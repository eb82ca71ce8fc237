package io.github.nilometer.cli.simulate;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import io.github.nilometer.engine.Row;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the exogenous values of a simulation. */
final class GivenRows {
    private GivenRows() {}

    static List<Row> of(Table table, List<String> names) {
        if (names.isEmpty() || table.rows() == 0) {
            throw new ConfigurationException(
                    "--given needs a table with rows, and --exogenous to name its columns. Those of %s are: %s."
                            .formatted(table.name(), String.join(", ", table.columns())));
        }
        int[] columns = names.stream()
                .mapToInt(name -> table.findColumn(name)
                        .orElseThrow(() -> new ConfigurationException("%s has no column '%s'. Its columns are: %s."
                                .formatted(table.name(), name, String.join(", ", table.columns())))))
                .toArray();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> Row.of()
                        .withExogenous(IntStream.of(columns)
                                .mapToDouble(column -> table.number(row, column))
                                .toArray()))
                .toList();
    }
}
