package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Where the filter's rows lay in the input. The filter counts absent rows too, and starts from 0 wherever its run began.
 * Only the latest rows and those that a result may still name are kept, so this grows no faster than the results do.
 */
public final class Timeline {
    /** Enough of the latest rows to tell their spacing, and more than an outlier waits to be judged. */
    private static final int RECENT = 40;

    private static final int LEAST_ROOM = 1024;
    /** The row after a gap of this many is kept with the results, so that a line can be drawn across it. */
    private static final int LONG_GAP = 8;

    private final long firstIndex;
    private final int replayedRows;
    private final boolean keepsGaps;
    private List<Entry> entries = new ArrayList<>();
    private int room = LEAST_ROOM;
    private long rows;
    private boolean hasGaps;

    /** The values are the input's, where a transform stands between them and the filter's; or else there are none. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Entry(long row, RowPosition position, double[] values) {}

    /**
     * Starts with no rows.
     *
     * @param replayedRows how far back a model that wakes may read
     */
    public Timeline(long firstIndex, int replayedRows, boolean keepsGaps) {
        this.firstIndex = firstIndex;
        this.replayedRows = replayedRows;
        this.keepsGaps = keepsGaps;
    }

    /** Adds the filter's next row. A row with no time, no values and no gap before it follows from its number. */
    public void add(RowPosition position, double[] values) {
        hasGaps |= position.isAbsent();
        if (hasGaps || position.time() != null || values.length > 0) {
            entries.add(new Entry(rows, position, values));
        }
        rows++;
    }

    /** Counts rows of which nothing but their number is known. */
    public void skipTo(long row) {
        rows = row;
    }

    /** Returns whether any absent row was put in. */
    public boolean hasGaps() {
        return hasGaps;
    }

    /** Returns a row's position. That of a row which is not kept has no time, and is interpolated. */
    public RowPosition position(long row) {
        int place = placeAtOrBefore(row);
        if (place < 0) {
            return RowPosition.of(firstIndex + row);
        }
        Entry entry = entries.get(place);
        if (entry.row() == row) {
            return entry.position();
        }
        long beyond = row - entry.row();
        long passed = beyond;
        if (place + 1 < entries.size()) {
            Entry next = entries.get(place + 1);
            passed = beyond * (next.position().index() - entry.position().index()) / (next.row() - entry.row());
        }
        return new RowPosition(
                entry.position().step() + beyond, entry.position().index() + passed, false, null);
    }

    /** Returns a series' value in the input, if it was kept. */
    public OptionalDouble value(long row, int series) {
        int place = placeAtOrBefore(row);
        return place >= 0
                        && entries.get(place).row() == row
                        && entries.get(place).values().length > 0
                ? OptionalDouble.of(entries.get(place).values()[series])
                : OptionalDouble.empty();
    }

    /** Returns the times of the latest input rows, in order. */
    public List<RowTime> recentTimes() {
        return entries.stream()
                .filter(entry ->
                        entry.row() >= rows - RECENT && !entry.position().isAbsent())
                .map(entry -> entry.position().time())
                .filter(Objects::nonNull)
                .toList();
    }

    private int placeAtOrBefore(long row) {
        int low = -1;
        int high = entries.size() - 1;
        if (high >= 0 && entries.get(high).row() <= row) {
            return high;
        }
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (entries.get(middle).row() <= row) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns whether it is time to {@link #keepOnly} what is needed. */
    public boolean isCrowded() {
        return entries.size() >= room;
    }

    /** Forgets all rows but the latest and those that a source names. */
    public void keepOnly(Consumer<LongConsumer> namedRows) {
        entries = needed(namedRows);
        room = Math.max(LEAST_ROOM, 4 * entries.size());
    }

    private List<Entry> needed(Consumer<LongConsumer> namedRows) {
        if (entries.size() <= RECENT) {
            return entries;
        }
        BitSet named = new BitSet();
        namedRows.accept(row -> named.set(Math.max(0, placeAtOrBefore(row))));
        List<Entry> kept = new ArrayList<>();
        int firstAbsent = -1;
        for (int place = 0; place < entries.size(); place++) {
            Entry entry = entries.get(place);
            if (entry.position().isAbsent()) {
                firstAbsent = firstAbsent < 0 ? place : firstAbsent;
            } else if (firstAbsent >= 0) {
                if (keepsGaps && entry.row() - entries.get(firstAbsent).row() >= LONG_GAP) {
                    named.set(firstAbsent);
                    named.set(place);
                }
                firstAbsent = -1;
            }
        }
        for (int place = 0; place < entries.size(); place++) {
            if (place == 0 || named.get(place) || entries.get(place).row() >= rows - RECENT - replayedRows) {
                kept.add(entries.get(place));
            }
        }
        return kept;
    }

    /** Writes the rows that are needed. */
    public void save(StateWriter out, Consumer<LongConsumer> namedRows) throws IOException {
        List<Entry> kept = needed(namedRows);
        out.writeLong(rows);
        out.writeBoolean(hasGaps);
        Positions.write(out, kept.stream().map(Entry::position).toList());
        Progressions.write(out, kept.stream().mapToLong(Entry::row).toArray());
        Progressions.write(
                out, kept.stream().mapToLong(entry -> entry.values().length).toArray());
        for (Entry entry : kept) {
            for (double value : entry.values()) {
                out.writeDouble(value);
            }
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        rows = in.readLong();
        hasGaps = in.readBoolean();
        List<RowPosition> positions = Positions.read(in);
        long[] keptRows = Progressions.read(in, positions.size());
        long[] widths = Progressions.read(in, positions.size());
        for (int place = 0; place < keptRows.length; place++) {
            double[] values = new double[(int) widths[place]];
            in.readDoubles(values);
            entries.add(new Entry(keptRows[place], positions.get(place), values));
        }
    }
}
