package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds the grid that a sample's times lie on. */
public final class GridSearch {
    /** A gap is a whole number of steps if it is this near to one. February is 0.08 of a month short. */
    private static final double JITTER = 0.12;
    /** The share of gaps that must be whole. Random times give about a quarter. */
    private static final double WHOLE_SHARE = 0.9;
    /** A time of the week is closed if its absences would be rarer than this by chance. */
    private static final double CHANCE = 0.01;

    private GridSearch() {}

    /**
     * Returns the grid, unless the times are irregular. Events that are merely stamped to the day or the second are
     * irregular too: most of their grid is empty. That is no objection when empty times stand for zeros.
     */
    public static Optional<Grid> find(List<RowTime> times, Absent absent) {
        double[] gaps = sortedGaps(times);
        if (gaps.length < 2 || gaps.length < WHOLE_SHARE * (times.size() - 1)) {
            return Optional.empty();
        }
        // A few stray rows must not set the spacing, though among sparse counts the shortest gap may be rare.
        Optional<Grid> even = evenGrid(gaps, gaps.length / 10, times.get(0));
        if (absent == Absent.ZERO) {
            return evenGrid(gaps, 0, times.get(0)).or(() -> even);
        }
        return even.map(grid -> withClosedTimes(grid, times)).filter(grid -> isMostlyPresent(grid, times));
    }

    /** Returns a grid on which to expect later rows: their own, or else one of the median gap. */
    public static Optional<Grid> expected(List<RowTime> times) {
        double[] gaps = sortedGaps(times);
        return gaps.length == 0
                ? Optional.empty()
                : find(times, Absent.MISSING).or(() -> Optional.of(Grid.even(gaps[gaps.length / 2], 0, times.get(0))));
    }

    private static double[] sortedGaps(List<RowTime> times) {
        double[] gaps = new double[Math.max(0, times.size() - 1)];
        int count = 0;
        for (int row = 1; row < times.size(); row++) {
            gaps[count] = times.get(row).secondsSince(times.get(row - 1));
            count += gaps[count] > 0 ? 1 : 0;
        }
        Arrays.sort(gaps, 0, count);
        return Arrays.copyOf(gaps, count);
    }

    /** Tries the median of the gaps that are about as long as one short gap. */
    private static Optional<Grid> evenGrid(double[] gaps, int shortGap, RowTime first) {
        int from = shortGap;
        int to = shortGap;
        while (from > 0 && gaps[from - 1] > (1 - 2 * JITTER) * gaps[shortGap]) {
            from--;
        }
        while (to + 1 < gaps.length && gaps[to + 1] < (1 + 2 * JITTER) * gaps[shortGap]) {
            to++;
        }
        double median = gaps[(from + to) / 2];
        int months = (int) Math.round(median / Grid.MONTH);
        // Every 28 or 30 days exactly is not monthly.
        boolean monthly = months > 0
                && Math.abs(median - months * Grid.MONTH) < 3 * Grid.DAY
                && (gaps[to] - gaps[from] > Grid.DAY / 2 || median > 364.5 * Grid.DAY || to - from < 2);
        double spacing = monthly ? months * Grid.MONTH : median;
        int whole = 0;
        for (double gap : gaps) {
            double steps = gap / spacing;
            whole += steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= JITTER ? 1 : 0;
        }
        return whole >= WHOLE_SHARE * gaps.length
                ? Optional.of(Grid.even(spacing, monthly ? months : 0, first))
                : Optional.empty();
    }

    /** Closes the times of the week that never have a row, or those of the day if the sample is under two weeks. */
    private static Grid withClosedTimes(Grid grid, List<RowTime> times) {
        long perDay = Math.round(Grid.DAY / grid.spacing());
        long span = grid.tick(times.get(times.size() - 1));
        if (perDay < 1 || perDay > 1440 || Math.abs(perDay * grid.spacing() / Grid.DAY - 1) > 0.001 || span < 1) {
            return grid;
        }
        int phases = (int) (span >= 14 * perDay ? 7 * perDay : perDay);
        BitSet closed = new BitSet();
        closed.set(0, phases);
        times.forEach(time -> closed.clear(Math.floorMod(grid.tick(time), phases)));
        double rounds = (double) (span + 1) / phases;
        double openTimes = rounds * (phases - closed.cardinality());
        double absenceRate = (Math.max(0, openTimes - times.size()) + 1) / (openTimes + 2);
        return rounds >= 2 && Math.pow(absenceRate, Math.floor(rounds)) < CHANCE ? grid.closing(phases, closed) : grid;
    }

    private static boolean isMostlyPresent(Grid grid, List<RowTime> times) {
        int adjacent = 0;
        for (int row = 1; row < times.size(); row++) {
            adjacent += grid.steps(times.get(row - 1), times.get(row)) == 1 ? 1 : 0;
        }
        return 2 * adjacent >= times.size() - 1;
    }
}
