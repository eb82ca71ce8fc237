package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;

/** How many cells of each series have been missing so far. Immutable, so rows with no gap share one. */
final class Gaps {
    static final Gaps NONE = new Gaps(Origin.NOTHING);

    /** By series; empty while there is no gap. */
    private final double[] counts;

    private Gaps(double[] counts) {
        this.counts = counts;
    }

    double of(int series) {
        return counts.length == 0 ? 0 : counts[series];
    }

    Gaps after(Observation row) {
        if (row.presentCount() == row.size()) {
            return this;
        }
        double[] more = Arrays.copyOf(counts, row.size());
        for (int series = 0; series < more.length; series++) {
            more[series] += row.isMissing(series) ? 1 : 0;
        }
        return new Gaps(more);
    }

    void save(StateWriter out) throws IOException {
        out.writeSizedDoubles(counts);
    }

    static Gaps read(StateReader in) throws IOException {
        double[] counts = in.readSizedDoubles();
        return counts.length == 0 ? NONE : new Gaps(counts);
    }
}
