package io.github.nilometer.cli.options;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.io.table.SeriesTable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The rows of a table that are data. With exogenous columns, trailing rows whose series are empty are the future. */
public final class Data implements Iterable<Row>, AutoCloseable {
    private final SeriesTable table;

    /** Takes a table, which it will close. */
    public Data(SeriesTable table) {
        this.table = table;
    }

    /** Returns the whole table. */
    public SeriesTable table() {
        return table;
    }

    /** Returns the number of rows of data. */
    public long rows() {
        return table.rows() - futureRows();
    }

    /** Returns the number of rows that only hold future exogenous values. */
    public long futureRows() {
        return table.exogenous().isEmpty() ? 0 : table.trailingEmptyRows();
    }

    /** Returns the first rows of the future. */
    public List<Row> future(int count) {
        List<Row> future = new ArrayList<>();
        Iterator<Row> all = table.iterator();
        for (long index = 0; future.size() < count; index++) {
            Row row = all.next();
            if (index >= rows()) {
                future.add(row);
            }
        }
        return future;
    }

    @Override
    public Iterator<Row> iterator() {
        Iterator<Row> all = table.iterator();
        if (futureRows() == 0) {
            return all;
        }
        return new Iterator<>() {
            private long left = rows();

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Row next() {
                if (left-- <= 0) {
                    throw new NoSuchElementException();
                }
                return all.next();
            }
        };
    }

    /** Returns the engine's refusal of a row, with the file and the line. */
    public ConfigurationException explain(RowException refusal) {
        return new ConfigurationException(
                "%s (row %s), column '%s': %s"
                        .formatted(table.place(refusal.index()), refusal.index(), refusal.column(), refusal.problem()),
                refusal);
    }

    @Override
    public void close() {
        table.close();
    }
}
