package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** Holds the first rows of a live stream, until there are enough to fix the units. */
public final class WarmUp implements RowSource {
    private static final int ROWS = 20;
    /** Wholly missing rows do not count, but no more than this many rows are held. */
    private static final int MOST_ROWS = 1000;

    private final int series;
    private final List<double[]> rows = new ArrayList<>();
    private int informative;

    /** Starts with no rows. */
    public WarmUp(int series) {
        this.series = series;
    }

    /** Holds a transformed row, and returns whether there are now enough. */
    public boolean add(double[] cells) {
        rows.add(cells);
        informative += Arrays.stream(cells, 0, series).allMatch(Double::isNaN) ? 0 : 1;
        return informative >= ROWS || rows.size() >= MOST_ROWS;
    }

    /** Returns the number of rows held. */
    public int size() {
        return rows.size();
    }

    @Override
    public void forEach(Visitor visitor) {
        for (int row = 0; row < rows.size(); row++) {
            visitor.visit(rows.get(row), RowPosition.of(row));
        }
    }

    /** Visits the number of each row held. */
    public void forEachRow(LongConsumer visitor) {
        LongStream.range(0, rows.size()).forEach(visitor);
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeInt(rows.size());
        for (double[] row : rows) {
            out.writeSizedDoubles(row);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        for (int left = in.readCount(); left > 0; left--) {
            add(in.readSizedDoubles());
        }
    }
}
