package io.github.nilometer.cli.simulate;

import io.github.nilometer.engine.Row;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;

/** Writes rows as CSV, each with its index as its time. */
final class RowWriter {
    static final String TIME = "time";

    private final Writer out;
    private final Optional<Integer> decimals;

    RowWriter(Writer out, Optional<Integer> decimals) {
        this.out = out;
        this.decimals = decimals;
    }

    void header(Iterable<String> columns) throws IOException {
        out.write(TIME);
        for (String name : columns) {
            out.write("," + SafeText.csvCell(name));
        }
        out.write('\n');
    }

    void row(long index, Row row) throws IOException {
        out.write(Long.toString(index));
        for (int series = 0; series < row.size(); series++) {
            out.write(',');
            out.write(text(row.value(series)));
        }
        for (int column = 0; column < row.exogenousSize(); column++) {
            out.write(',');
            out.write(text(row.exogenous(column)));
        }
        out.write('\n');
    }

    private String text(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return decimals.isPresent() ? Figures.fixed(value, decimals.get()) : Double.toString(value);
    }
}
