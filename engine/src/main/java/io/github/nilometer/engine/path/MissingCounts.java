package io.github.nilometer.engine.path;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;

/** How many cells of each series have been missing so far. Immutable, so rows with no gap share one. */
public final class MissingCounts {
    /** No missing cell. */
    public static final MissingCounts NONE = new MissingCounts(new double[0]);

    /** By series; empty while there is no gap. */
    private final double[] counts;

    private MissingCounts(double[] counts) {
        this.counts = counts;
    }

    double of(int series) {
        return counts.length == 0 ? 0 : counts[series];
    }

    /** Returns the counts after one more row. */
    public MissingCounts after(Observation row) {
        if (row.presentCount() == row.size()) {
            return this;
        }
        double[] more = Arrays.copyOf(counts, row.size());
        for (int series = 0; series < more.length; series++) {
            more[series] += row.isMissing(series) ? 1 : 0;
        }
        return new MissingCounts(more);
    }

    /** Writes the counts. */
    public void save(StateWriter out) throws IOException {
        out.writeSizedDoubles(counts);
    }

    /** Reads the counts. */
    public static MissingCounts read(StateReader in) throws IOException {
        double[] counts = in.readSizedDoubles();
        return counts.length == 0 ? NONE : new MissingCounts(counts);
    }
}
