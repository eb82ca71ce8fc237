package io.github.nilometer.engine.outliers;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/**
 * The chance that a row is an outlier. A learned rate is the mean of a Beta belief, given how many earlier rows were set
 * aside. It never falls below its starting value, so that a long clean stretch does not make the next spike a change.
 */
public final class OutlierRate {
    /** The first rows after a change look like outliers, so a row is counted this many rows later. */
    public static final int DELAY = 3;

    /** The starting value counts as much as this many rows. */
    private static final double PRIOR_ROWS = 20;
    /** A row's weight fades over about this many rows, so that the rate follows the stream. */
    private static final double MEMORY_ROWS = 500;
    /** Beyond this, outliers would be a second kind of ordinary row. */
    private static final double HIGHEST = 0.3;

    private final double least;
    private double rows;
    private double outliers;

    /** Takes the starting value. */
    public OutlierRate(double least) {
        this.least = least;
    }

    /** Returns the rate for the next row. */
    public double value() {
        return Math.max(
                least, Math.min(HIGHEST, outliers == 0 ? 0 : (PRIOR_ROWS * least + outliers) / (PRIOR_ROWS + rows)));
    }

    /** Counts one more row. */
    public void add(boolean isOutlier) {
        rows += 1 - rows / MEMORY_ROWS;
        outliers += (isOutlier ? 1 : 0) - outliers / MEMORY_ROWS;
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeDouble(rows);
        out.writeDouble(outliers);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        rows = in.readDouble();
        outliers = in.readDouble();
    }
}
