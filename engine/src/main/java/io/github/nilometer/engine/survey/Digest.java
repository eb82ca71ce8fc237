package io.github.nilometer.engine.survey;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** What a live stream keeps of its past, to look at again: its latest input rows, and an overview of many more. */
public final class Digest {
    private final int columns;
    private final int capacity;
    private final Deque<HeldRow> recent = new ArrayDeque<>();
    private final Overview overview;
    private long rowsSeen;

    /** Starts with no rows. It keeps 2,048, or fewer of many columns. */
    public Digest(int series, int columns) {
        this(series, columns, Math.max(256, 2048 * 32 / Math.max(32, columns)));
    }

    /** Starts with no rows, and keeps this many. */
    public Digest(int series, int columns, int capacity) {
        this.columns = columns;
        this.capacity = capacity;
        overview = Overview.live(series);
    }

    /** Takes the next input row. */
    public void add(double[] cells, RowPosition position) {
        if (recent.size() == capacity) {
            recent.removeFirst();
        }
        recent.add(new HeldRow(cells, position));
        overview.add(cells, position);
        rowsSeen++;
    }

    /** Returns how many rows it has taken. */
    public long rowsSeen() {
        return rowsSeen;
    }

    /** Returns what there is to look at now. */
    public Evidence evidence() {
        return new Evidence(List.copyOf(recent), rowsSeen > recent.size() ? () -> overview : null, true, false);
    }

    /** Returns the same with one more row, which it does not take. */
    public Evidence evidenceWith(double[] cells, RowPosition position) {
        List<HeldRow> rows = new ArrayList<>(recent);
        rows.add(new HeldRow(cells, position));
        return new Evidence(rows, evidence().overview, true, false);
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(rowsSeen);
        HeldRow.write(out, recent);
        overview.save(out);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        rowsSeen = in.readLong();
        recent.addAll(HeldRow.read(in, columns));
        overview.restore(in);
    }
}
