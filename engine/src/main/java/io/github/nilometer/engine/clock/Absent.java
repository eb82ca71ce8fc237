package io.github.nilometer.engine.clock;

/** What becomes of a time on the grid that has no row. */
public enum Absent {
    /**
     * It is a row of missing values. After this many, the usual hazards have all but ended the segment, so more would
     * tell the models nothing.
     */
    MISSING(Double.NaN, 1_000),
    /** It is a row of zeros. These are evidence, so more of them are worth the work. */
    ZERO(0, 10_000),
    /** It is passed over, and each row is one step. */
    SKIP(Double.NaN, 0);

    final double value;
    /** The most rows that one gap is filled with. */
    final int mostRows;

    Absent(double value, int mostRows) {
        this.value = value;
        this.mostRows = mostRows;
    }
}
