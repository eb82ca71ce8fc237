package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.survey.Digest;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** The names of a stream's columns. Inside the engine a row is one array: the series, then the exogenous columns. */
record Columns(List<String> series, List<String> exogenous) {
    Columns {
        if (series.isEmpty()) {
            throw new ConfigurationException("A detector needs at least one series. Name them with series(...).");
        }
        Set<String> names = new HashSet<>();
        for (List<String> group : List.of(series, exogenous)) {
            for (String name : group) {
                if (!names.add(name)) {
                    throw new ConfigurationException(
                            "Two columns are both called '%s'. Give each its own name.".formatted(name));
                }
            }
        }
    }

    double[] cells(Row row) {
        if (row.size() != series.size() || row.exogenousSize() != exogenous.size()) {
            throw new ConfigurationException(
                    "A row has %s values and %s exogenous values, but the detector expects %s and %s. Use NaN for a missing one."
                            .formatted(row.size(), row.exogenousSize(), series.size(), exogenous.size()));
        }
        double[] cells = new double[row.size() + row.exogenousSize()];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = column < row.size() ? row.value(column) : row.exogenous(column - row.size());
        }
        return cells;
    }

    int size() {
        return series.size() + exogenous.size();
    }

    Digest newDigest() {
        return new Digest(series.size(), size());
    }

    /** Returns the first of these rows, each checked. */
    RowSource source(Iterable<Row> rows, long most) {
        return visitor -> {
            Iterator<Row> rest = rows.iterator();
            for (long index = 0; index < most && rest.hasNext(); index++) {
                Row row = rest.next();
                double[] cells = cells(row);
                BadCell.check(cells, index);
                visitor.visit(cells, RowPosition.of(index, row.timeOrNull()));
            }
        };
    }

    RowException explain(BadCell bad) {
        String name =
                bad.column() < series.size() ? series.get(bad.column()) : exogenous.get(bad.column() - series.size());
        return new RowException(bad.row(), name, String.valueOf(bad.getMessage()));
    }
}
