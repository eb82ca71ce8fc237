package io.github.nilometer.io.stream;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far a stream has been read: its last time, and its <i>tail</i>. The tail is the rows that had that time, with any
 * among and after them whose time could not be read.
 */
public final class Position {
    /** So many of the tail's latest rows are remembered by their fingerprints. */
    static final int REMEMBERED = 256;

    long rows;
    double time = Double.NaN;
    double highestTime = Double.NEGATIVE_INFINITY;
    long tailRows;
    long firstOfTail;

    private long[] fingerprints = new long[1];
    private String label = "";
    private boolean hasRepeated;
    private boolean hasGoneBack;
    private @Nullable StreamRow unfinished;

    /** Moves past a row. */
    public void advance(StreamRow row) {
        rows++;
        unfinished = null;
        if (row.hasTime() && row.time() != time) {
            hasGoneBack |= row.time() < time;
            time = row.time();
            label = row.label();
            highestTime = Math.max(highestTime, time);
            firstOfTail = row.fingerprint();
            tailRows = 0;
        } else {
            hasRepeated |= row.hasTime();
        }
        if (hasTime()) {
            remember(tailRows++, row.fingerprint());
        }
    }

    /** Keeps a row that may be half written, until the next input shows whether it was whole. */
    public void hold(StreamRow row) {
        unfinished = row.problem().isEmpty() && !(row.time() < time) ? row : null;
    }

    Optional<StreamRow> unfinished() {
        return Optional.ofNullable(unfinished);
    }

    /** Returns whether any row had a time that orders it. */
    public boolean hasTime() {
        return !Double.isNaN(time);
    }

    /** Returns the last time, as it was typed. */
    public String label() {
        return label;
    }

    /** Returns whether a row ever had the time of the row before it. */
    public boolean hasRepeated() {
        return hasRepeated;
    }

    /** Returns whether a row ever had an earlier time than the row before it. */
    public boolean hasGoneBack() {
        return hasGoneBack;
    }

    /** Returns the largest number of these rows, from the first on, that are the last rows of the tail. */
    int overlap(List<StreamRow> candidates) {
        for (int length = Math.min(candidates.size(), remembered()); length > 0; length--) {
            int same = 0;
            while (same < length && candidates.get(same).fingerprint() == fingerprint(tailRows - length + same)) {
                same++;
            }
            if (same == length) {
                return length;
            }
        }
        return 0;
    }

    /** Most tails have one row, and a stream may have many keys, so the room is made only when it is needed. */
    private void remember(long placeInTail, long fingerprint) {
        if (placeInTail > 0 && fingerprints.length < REMEMBERED) {
            fingerprints = Arrays.copyOf(fingerprints, REMEMBERED);
        }
        fingerprints[(int) (placeInTail % REMEMBERED)] = fingerprint;
    }

    private int remembered() {
        return (int) Math.min(tailRows, REMEMBERED);
    }

    private long fingerprint(long placeInTail) {
        return fingerprints[(int) (placeInTail % REMEMBERED)];
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(rows);
        out.writeText(label);
        out.writeDouble(time);
        out.writeDouble(highestTime);
        out.writeBoolean(hasRepeated);
        out.writeBoolean(hasGoneBack);
        out.writeLong(tailRows);
        out.writeLong(firstOfTail);
        for (long place = tailRows - remembered(); place < tailRows; place++) {
            out.writeLong(fingerprint(place));
        }
        out.writeBoolean(unfinished != null);
        if (unfinished != null) {
            unfinished.save(out);
        }
    }

    static Position read(StateReader in) throws IOException {
        Position position = new Position();
        position.rows = in.readLong();
        position.label = in.readText();
        position.time = in.readDouble();
        position.highestTime = in.readDouble();
        position.hasRepeated = in.readBoolean();
        position.hasGoneBack = in.readBoolean();
        position.tailRows = in.readLong();
        position.firstOfTail = in.readLong();
        for (long place = position.tailRows - position.remembered(); place < position.tailRows; place++) {
            position.remember(place, in.readLong());
        }
        position.unfinished = in.readBoolean() ? StreamRow.read(in) : null;
        return position;
    }
}
