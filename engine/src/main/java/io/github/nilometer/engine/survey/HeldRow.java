package io.github.nilometer.engine.survey;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.clock.Positions;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A row in memory. Nobody changes its cells. */
@SuppressWarnings("ArrayRecordComponent")
record HeldRow(double[] cells, RowPosition position) {
    static List<HeldRow> all(RowSource source) {
        List<HeldRow> rows = new ArrayList<>();
        source.forEach((cells, position) -> rows.add(new HeldRow(cells, position)));
        return rows;
    }

    static RowSource source(Collection<HeldRow> rows) {
        return visitor -> rows.forEach(row -> visitor.visit(row.cells, row.position));
    }

    static void write(StateWriter out, Collection<HeldRow> rows) throws IOException {
        Positions.write(out, rows.stream().map(HeldRow::position).toList());
        for (HeldRow row : rows) {
            out.writeDoubles(row.cells);
        }
    }

    static List<HeldRow> read(StateReader in, int columns) throws IOException {
        List<HeldRow> rows = new ArrayList<>();
        for (RowPosition position : Positions.read(in)) {
            double[] cells = new double[columns];
            in.readDoubles(cells);
            rows.add(new HeldRow(cells, position));
        }
        return rows;
    }
}
