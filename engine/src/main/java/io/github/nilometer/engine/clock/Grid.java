package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.BitSet;

/**
 * Evenly spaced times, less those of each week that never have a row. Gaps are rounded to whole steps, which absorbs
 * jitter, months of unequal length and the hour of summer time.
 */
public final class Grid {
    static final double DAY = 86_400;
    static final double MONTH = 365.2425 * DAY / 12;

    /** In seconds. */
    private final double spacing;
    /** The calendar months in a step, or 0 if steps have a fixed length. */
    private final int months;
    /** The local time of phase 0. */
    private final double origin;

    private final int phases;
    private final BitSet closed;
    /** How many of the phases before each are open. */
    private final int[] openBefore;

    Grid(double spacing, int months, double origin, int phases, BitSet closed) {
        this.spacing = spacing;
        this.months = months;
        this.origin = origin;
        this.phases = phases;
        this.closed = closed;
        openBefore = new int[phases + 1];
        for (int phase = 0; phase < phases; phase++) {
            openBefore[phase + 1] = openBefore[phase] + (closed.get(phase) ? 0 : 1);
        }
    }

    static Grid even(double spacing, int months, RowTime first) {
        return new Grid(spacing, months, first.localSeconds(), 1, new BitSet());
    }

    /** Returns a copy in which these phases of a repeating cycle have no rows. */
    Grid closing(int cyclePhases, BitSet closedPhases) {
        return new Grid(spacing, months, origin, cyclePhases, closedPhases);
    }

    double spacing() {
        return spacing;
    }

    /** Returns the mean seconds from one step to the next, the closed times included. */
    public double secondsPerStep() {
        return spacing * phases / openBefore[phases];
    }

    /** Returns the place of a time among all evenly spaced ones, by the local clock. */
    long tick(RowTime time) {
        return Math.round((time.localSeconds() - origin) / spacing);
    }

    /** Returns the steps from one time to another, which is 1 for times that are equal or out of order. */
    public long steps(RowTime from, RowTime to) {
        long even = Math.round(to.secondsSince(from) / spacing);
        return even <= 1 || closed.isEmpty()
                ? Math.max(1, even)
                : 1 + Math.max(0, openTicksBefore(tick(to)) - openTicksBefore(tick(from) + 1));
    }

    private long openTicksBefore(long tick) {
        return Math.floorDiv(tick, phases) * openBefore[phases] + openBefore[Math.floorMod(tick, phases)];
    }

    /** Returns the next time on the grid. A month's last day leads to the next month's last day. */
    public RowTime next(RowTime time) {
        if (months > 0) {
            LocalDate day = time.local().toLocalDate();
            LocalDate later = day.getDayOfMonth() == day.lengthOfMonth()
                    ? day.plusDays(1).plusMonths(months).minusDays(1)
                    : day.plusMonths(months);
            return time.plus(Duration.ofDays(later.toEpochDay() - day.toEpochDay()));
        }
        long tick = tick(time);
        int ahead = 1;
        while (closed.get(Math.floorMod(tick + ahead, phases))) {
            ahead++;
        }
        long whole = (long) spacing;
        return time.plus(Duration.ofSeconds(whole, Math.round((spacing - (double) whole) * 1e9))
                .multipliedBy(ahead));
    }

    /** Returns whether another estimate is the same grid, but for jitter. */
    public boolean agreesWith(Grid other) {
        return Math.abs(spacing / other.spacing - 1) < 0.01 && Math.abs(openShare() - other.openShare()) < 1e-9;
    }

    private double openShare() {
        return (double) openBefore[phases] / phases;
    }

    /** Writes it. */
    public void save(StateWriter out) throws IOException {
        out.writeDouble(spacing);
        out.writeInt(months);
        out.writeDouble(origin);
        out.writeInt(phases);
        out.writeBlock(closed.toByteArray());
    }

    /** Reads what {@link #save} wrote. */
    public static Grid read(StateReader in) throws IOException {
        return new Grid(in.readDouble(), in.readInt(), in.readDouble(), in.readInt(), BitSet.valueOf(in.readBlock()));
    }
}
