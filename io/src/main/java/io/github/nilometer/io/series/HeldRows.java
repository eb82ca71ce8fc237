package io.github.nilometer.io.series;

import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Rows that must be in memory all at once, to be sorted or pivoted. */
final class HeldRows {
    private static final int ROW_BYTES = 200;

    final List<Held> rows = new ArrayList<>();

    private final Source source;
    private long bytes;

    /** A row whose values can still grow. */
    static final class Held {
        final Stamp stamp;
        double[] values;

        Held(Stamp stamp, double[] values) {
            this.stamp = stamp;
            this.values = values;
        }
    }

    HeldRows(Source source) {
        this.source = source;
    }

    Held add(Stamp stamp, double[] values) {
        reserve(ROW_BYTES + 2L * stamp.length + 8L * values.length, stamp.line);
        Held row = new Held(stamp.copy(), values.clone());
        rows.add(row);
        return row;
    }

    void reserve(long more, long line) {
        bytes += more;
        if (bytes > Limits.heldBytes()) {
            throw Messages.refusal(
                    source.place(line),
                    "a long table and --row-order sort hold the rows in memory, and these need more than a third of the"
                            + " heap. Raise -Xmx in JAVA_OPTS, or run each key on its own with --by.");
        }
    }

    /** Orders the rows by time. Equal times keep their order. */
    void sort() {
        rows.sort(Comparator.comparingDouble(row -> row.stamp.time));
    }
}
