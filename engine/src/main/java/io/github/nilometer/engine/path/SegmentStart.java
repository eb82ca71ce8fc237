package io.github.nilometer.engine.path;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A change at one row, under one hazard. The hypotheses of all models whose segment began there share it. */
public final class SegmentStart {
    private static final double[] NONE = {};

    /** The first row of the new segment. */
    public final long row;
    /** The log chance of a change at that row, given the earlier rows. */
    public final double logMass;
    /** The same for the best single path to it. */
    public final double logBestPath;
    /** The last segment of that path. The stream's first row has none. */
    public final @Nullable MapSegment before;

    /** The gradient of the log joint of the earlier rows and a change here. Entries beyond its length are 0. */
    public double[] gradient = NONE;
    /** Scratch space for the gradient's sums over the hypotheses that share it. */
    public double pendingWeight;

    public double pendingEnding;

    /** The latest judgement of a change here. */
    public @Nullable Certainty certainty;

    /** The sum of the squared distances of each series' predictions from its line, and then their number; or empty. */
    double[] straySquares = NONE;

    /** Creates a start that has not been judged. */
    public SegmentStart(long row, double logMass, double logBestPath, @Nullable MapSegment before) {
        this.row = row;
        this.logMass = logMass;
        this.logBestPath = logBestPath;
        this.before = before;
    }

    /** Notes how far each series' prediction for one more row lay from the segment's line. NaN is unknown. */
    public void addStray(double[] distances) {
        if (straySquares.length == 0) {
            straySquares = new double[distances.length + 1];
        }
        for (int series = 0; series < distances.length; series++) {
            straySquares[series] += Double.isNaN(distances[series]) ? 0 : distances[series] * distances[series];
        }
        straySquares[distances.length]++;
    }

    /** Returns the root mean square of those distances by series, or nothing if there are none. */
    public double[] stray() {
        if (straySquares.length == 0) {
            return NONE;
        }
        double[] roots = new double[straySquares.length - 1];
        Arrays.setAll(roots, series -> Math.sqrt(straySquares[series] / straySquares[roots.length]));
        return roots;
    }
}
