package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives each input row its position, and says which rows are absent before it. */
public final class Clock {
    private final @Nullable Grid grid;
    private final Absent absent;
    private final long firstIndex;
    private @Nullable RowPosition latest;

    /** Starts before the row with this index. Without a grid, each row is one step. */
    public Clock(@Nullable Grid grid, Absent absent, long firstIndex) {
        this.grid = grid;
        this.absent = absent;
        this.firstIndex = firstIndex;
    }

    /** Returns a clock with the same rules that has seen no rows. */
    public Clock rewound() {
        return new Clock(grid, absent, firstIndex);
    }

    /** Returns the grid, if the times lie on one. */
    public Optional<Grid> grid() {
        return Optional.ofNullable(grid);
    }

    /** Returns whether another clock would put in the same rows. */
    public boolean agreesWith(Clock other) {
        return grid == null ? other.grid == null : (other.grid != null && grid.agreesWith(other.grid));
    }

    /** Returns the index of the first row. */
    public long firstIndex() {
        return firstIndex;
    }

    /** Returns the index of the next input row. */
    public long nextIndex() {
        return latest == null ? firstIndex : latest.index() + 1;
    }

    /** Returns what becomes of absent rows. */
    public Absent absent() {
        return absent;
    }

    /** Returns the position of the latest input row, if there was one. */
    public @Nullable RowPosition latest() {
        return latest;
    }

    /** Returns the position that the next input row has at this time. It changes nothing. */
    public RowPosition position(@Nullable RowTime time) {
        return latest == null ? RowPosition.of(firstIndex, time) : after(latest, time);
    }

    /** Returns whether rows are absent before one at this time. */
    public boolean hasGapBefore(@Nullable RowTime time) {
        return grid != null && latest != null && position(time).step() > latest.step() + 1;
    }

    /** Returns the position of a row that follows another. */
    public RowPosition after(RowPosition before, @Nullable RowTime time) {
        RowTime earlier = before.time();
        long steps = absent == Absent.SKIP || grid == null || earlier == null || time == null
                ? 1
                : grid.steps(earlier, time);
        return new RowPosition(before.step() + steps, before.index() + 1, false, time);
    }

    /** Returns an input row's position with the step that it has, given that of another row before or after it. */
    public RowPosition relativeTo(RowPosition anchor, RowPosition row) {
        RowTime from = anchor.time();
        RowTime to = row.time();
        long steps = row.index() - anchor.index();
        if (steps != 0 && absent != Absent.SKIP && grid != null && from != null && to != null) {
            steps = steps > 0 ? grid.steps(from, to) : -grid.steps(to, from);
        }
        return new RowPosition(anchor.step() + steps, row.index(), false, to);
    }

    /**
     * Takes an input row. It gives the visitor the absent rows before it, or the first of them if the gap is long, and
     * then the row itself.
     */
    public void advance(double[] cells, @Nullable RowTime time, int series, RowSource.Visitor visitor) {
        RowPosition position = position(time);
        if (latest != null && grid != null && position.step() > latest.step() + 1) {
            double[] filler = new double[cells.length];
            Arrays.fill(filler, Double.NaN);
            Arrays.fill(filler, 0, series, absent.value);
            RowTime absentTime = Objects.requireNonNull(latest.time());
            long end = Math.min(position.step(), latest.step() + 1 + absent.mostRows);
            for (long step = latest.step() + 1; step < end; step++) {
                absentTime = grid.next(absentTime);
                visitor.visit(filler, new RowPosition(step, position.index(), true, absentTime));
            }
        }
        visitor.visit(cells, position);
        latest = position;
    }

    /** Returns these input rows as a clock with the same rules passes them on. */
    public RowSource over(RowSource input, int series) {
        return visitor -> {
            Clock clock = rewound();
            input.forEach((cells, given) -> clock.advance(cells, given.time(), series, visitor));
        };
    }

    /** Returns a clock with no grid that has seen this many rows. */
    public static Clock counting(long rows) {
        Clock clock = new Clock(null, Absent.SKIP, 0);
        clock.latest = rows == 0 ? null : RowPosition.of(rows - 1);
        return clock;
    }

    /** Writes the rules and the state. */
    public void save(StateWriter out) throws IOException {
        out.writeBoolean(grid != null);
        if (grid != null) {
            grid.save(out);
        }
        out.writeLong(firstIndex);
        Positions.write(out, latest == null ? List.of() : List.of(latest));
    }

    /** Reads what {@link #save} wrote. */
    public static Clock read(StateReader in, Absent absent) throws IOException {
        Clock clock = new Clock(in.readBoolean() ? Grid.read(in) : null, absent, in.readLong());
        clock.latest = Positions.read(in).stream().findFirst().orElse(null);
        return clock;
    }
}
