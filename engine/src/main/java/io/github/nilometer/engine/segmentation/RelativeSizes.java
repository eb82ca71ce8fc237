package io.github.nilometer.engine.segmentation;

import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;
import io.github.nilometer.engine.recursion.UserLimits;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;

/** Turns a smallest change in per cent into a size, once the level before the change is known. */
record RelativeSizes(UserLimits limits) {
    /** In the models' units, a distance that is as good as none. */
    private static final double TINY = 1e-9;

    /** Returns whether two segments differ by the smallest change. */
    boolean matters(MapSegment before, MapSegment after) {
        return SmallChanges.matters(anyShare() ? sized(before, after, 0) : before, after);
    }

    /** Returns the same, but asks for a clear difference even where any change is to be reported. */
    boolean differClearly(MapSegment before, MapSegment after) {
        return SmallChanges.matters(sized(before, after, TINY), after);
    }

    boolean anyShare() {
        return Collections.max(limits.shares()) > 0;
    }

    private MapSegment sized(MapSegment before, MapSegment after, double least) {
        SegmentSummary summary = before.summary();
        double[] lines = summary.copyOfLines();
        for (int series = 0; series < summary.series(); series++) {
            double size =
                    limits.shares().get(series) > 0 ? size(before, after, series) : summary.smallestChange(series);
            lines[3 * summary.series() + series] = Math.max(least, size);
        }
        return new MapSegment(
                before.start(),
                before.end(),
                before.model(),
                before.before(),
                before.certainty(),
                summary.with(lines, summary.copyOfMeasures()),
                before.skips(),
                before.missingBefore(),
                before.missing());
    }

    /**
     * With u the way back to the results' units, a move from l to l' is large enough if |u(l') − u(l)| ≥ share · |u(l)|.
     * Dividing by the slope of u between them gives that size in the models' units, also where u bends as exp does.
     */
    private double size(MapSegment before, MapSegment after, int series) {
        DoubleUnaryOperator undo = limits.levels().get(series);
        double level = before.levelAt((double) before.end(), series);
        double move = after.levelAt((double) after.start(), series) - level;
        double step = Math.abs(move) > 1e-3 ? move : 1e-3;
        double slope = (undo.applyAsDouble(level + step) - undo.applyAsDouble(level)) / step;
        double size = limits.shares().get(series) * Math.abs(undo.applyAsDouble(level) / slope);
        return size > TINY ? size : TINY;
    }
}
