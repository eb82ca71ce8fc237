package io.github.nilometer.engine.path;

import org.jspecify.annotations.Nullable;

/**
 * One segment of a most probable path, with a back pointer. A change that no hypothesis leads back to is garbage
 * collected.
 *
 * @param end the row after its last
 * @param certainty how sure the change that began it is, unless it is the first
 * @param skips bit i says that it took the row i before its last for an outlier
 * @param missingBefore the cells that were missing before its first row
 * @param missing the cells that were missing up to its end
 */
public record MapSegment(
        long start,
        long end,
        String model,
        @Nullable MapSegment before,
        @Nullable Certainty certainty,
        SegmentSummary summary,
        long skips,
        MissingCounts missingBefore,
        MissingCounts missing) {

    /** Returns its number of rows. */
    public long length() {
        return end - start;
    }

    /** Returns its middle row, at which its level is given. */
    public double middle() {
        return (start + end - 1) / 2.0;
    }

    /** Returns how many values of a series it has. */
    public double present(int series) {
        return (double) length() - (missing.of(series) - missingBefore.of(series));
    }

    /** Returns the same, but at least 1, for use as a divisor. */
    public double values(int series) {
        return Math.max(1, present(series));
    }

    /** Returns a series' level, or NaN. */
    public double level(int series) {
        return summary.level(series);
    }

    /** Returns a series' slope, or NaN. */
    public double slope(int series) {
        return summary.slope(series);
    }

    /** Returns a series' noise, or NaN. */
    public double noise(int series) {
        return summary.noise(series);
    }

    /** Returns a series' slope, or 0 if it has none. */
    public double rise(int series) {
        return Double.isNaN(slope(series)) ? 0 : slope(series);
    }

    /** Returns the height of a series' line at a row. */
    public double levelAt(double row, int series) {
        return level(series) + rise(series) * (row - middle());
    }
}
