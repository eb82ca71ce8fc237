package io.github.nilometer.engine.filter;

import org.jspecify.annotations.Nullable;

/** One segment of a path, with a back pointer. A change that no hypothesis leads back to is garbage collected. */
public final class Stretch {
    static final int PER_SERIES = 4;

    final long start;
    final long end;
    final String model;
    final @Nullable Stretch before;
    final @Nullable Certainty certainty;
    /** Level, slope and noise of each series in turn, and then each one's smallest change at the end; or empty. */
    final double[] summary;
    /** Bit i says that the segment skipped the row i before its last. */
    final long skips;

    /** The cells missing before its first row, and up to its end. */
    final Gaps gapsBefore;

    final Gaps gaps;

    Stretch(
            long start,
            long end,
            String model,
            @Nullable Stretch before,
            @Nullable Certainty certainty,
            double[] summary,
            long skips,
            Gaps gapsBefore,
            Gaps gaps) {
        this.start = start;
        this.end = end;
        this.model = model;
        this.before = before;
        this.certainty = certainty;
        this.summary = summary;
        this.skips = skips;
        this.gapsBefore = gapsBefore;
        this.gaps = gaps;
    }

    /** Returns its first row. */
    public long start() {
        return start;
    }

    /** Returns the row after its last. */
    public long end() {
        return end;
    }

    /** Returns its model's name. */
    public String model() {
        return model;
    }

    /** Returns how sure the change that began it is, unless it is the first. */
    public @Nullable Certainty certainty() {
        return certainty;
    }

    /** Returns a series' level, or NaN. */
    public double level(int series) {
        return summarised(3 * series);
    }

    /** Returns a series' slope, or NaN. */
    public double slope(int series) {
        return summarised(3 * series + 1);
    }

    /** Returns a series' noise, or NaN. */
    public double noise(int series) {
        return summarised(3 * series + 2);
    }

    /** Returns how many values of a series it has, or 1 if it has none. */
    public double values(int series) {
        return Math.max(1, (double) length() - (gaps.of(series) - gapsBefore.of(series)));
    }

    long length() {
        return end - start;
    }

    /** Returns the number of series that it describes: all, or none. */
    int series() {
        return summary.length / PER_SERIES;
    }

    double smallestChange(int series) {
        return summary[3 * series() + series];
    }

    private double summarised(int position) {
        return summary.length == 0 ? Double.NaN : summary[position];
    }
}
