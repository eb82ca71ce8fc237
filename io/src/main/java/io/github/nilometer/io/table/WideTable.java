package io.github.nilometer.io.table;

import io.github.nilometer.io.series.ParsedTable;
import io.github.nilometer.io.series.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands out the series of a parsed table one at a time. Thread-safe. */
final class WideTable implements Closeable {
    /** Neighbouring series are copied out in one pass, as a pass for each would cost the square of their number. */
    private static final int CELLS_PER_PASS = 100_000;

    private static final int MOST_PER_PASS = 200;

    private final ParsedTable whole;
    private final int perPass;
    private final BitSet passesMade = new BitSet();
    private final Map<Integer, Spool> waiting = new HashMap<>();

    WideTable(ParsedTable whole) {
        this.whole = whole;
        perPass = (int)
                Math.min(MOST_PER_PASS, 1 + CELLS_PER_PASS / (1 + whole.rows().size()));
    }

    /** Returns one series, whose rows the caller must close. */
    ParsedTable only(int column) throws IOException {
        Spool ready = copiedAhead(column);
        return whole.only(
                column,
                ready != null ? ready : whole.rows().split(column, column + 1).get(0));
    }

    private synchronized @Nullable Spool copiedAhead(int column) throws IOException {
        int pass = column / perPass;
        if (perPass > 1 && !passesMade.get(pass)) {
            passesMade.set(pass);
            int next = pass * perPass;
            for (Spool part : whole.rows()
                    .split(next, Math.min(next + perPass, whole.series().size()))) {
                waiting.put(next++, part);
            }
        }
        return waiting.remove(column);
    }

    @Override
    public synchronized void close() throws IOException {
        for (Spool part : waiting.values()) {
            part.close();
        }
        whole.rows().close();
    }
}
