package io.github.nilometer.engine.survey;

import com.google.common.base.Suppliers;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.clock.Absent;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.clock.GridSearch;
import io.github.nilometer.engine.clock.RowSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The input rows that may be looked at before a run, which starts at the first of them. */
public final class Evidence {
    private final List<HeldRow> rows;
    /** Null if these are all the rows. */
    final @Nullable Supplier<Overview> overview;

    final boolean isLive;
    final boolean looksAhead;

    Evidence(List<HeldRow> rows, @Nullable Supplier<Overview> overview, boolean isLive, boolean looksAhead) {
        this.rows = rows;
        this.overview = overview;
        this.isLive = isLive;
        this.looksAhead = looksAhead;
    }

    /** Returns how many rows of this many columns a sample holds at most: six weeks of minutes, for a few columns. */
    public static int mostRows(int columns) {
        return Math.max(2048, (1 << 21) / Math.max(32, columns));
    }

    /**
     * Takes the first rows of a file.
     *
     * @param all the rows that may be seen, if these are more; they are read only if a provider asks
     * @param looksAhead whether these rows will be scored
     */
    public static Evidence ofFile(RowSource first, @Nullable RowSource all, int series, boolean looksAhead) {
        return new Evidence(
                HeldRow.all(first),
                all == null ? null : Suppliers.memoize(() -> Overview.of(all, series)),
                false,
                looksAhead);
    }

    /** Returns the rows. */
    public RowSource rows() {
        return HeldRow.source(rows);
    }

    /** Returns a clock for a run that starts at these rows, with the grid of their times if they have one. */
    public Clock clock(Absent absent) {
        List<RowTime> times = rows.stream()
                .map(row -> row.position().time())
                .filter(Objects::nonNull)
                .toList();
        return new Clock(
                GridSearch.find(times, absent).orElse(null),
                absent,
                rows.isEmpty() ? 0 : rows.get(0).position().index());
    }

    /** Returns the sample of these rows, with those that the clock finds absent. */
    public HeldSample sample(Clock clock, int series) {
        int most = rows.isEmpty()
                ? 0
                : Math.max(rows.size(), 2 * mostRows(rows.get(0).cells().length));
        List<HeldRow> filled = new ArrayList<>();
        Clock moving = clock.rewound();
        // Gaps could fill any heap, so the sample may end early.
        for (int row = 0; row < rows.size() && filled.size() < most; row++) {
            moving.advance(
                    rows.get(row).cells(),
                    rows.get(row).position().time(),
                    series,
                    (cells, position) -> filled.add(new HeldRow(cells, position)));
        }
        return new HeldSample(this, clock, filled, series, 1, new BitSet());
    }
}
