package io.github.nilometer.engine.segmentation;

import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how sure a change is, from the posterior over the start of the current segment. */
public final class ChangeJudge {
    /** A start this many rows away still counts as the same change. */
    public static final int TOLERANCE = 5;

    private static final double NEGLIGIBLE = 1e-7;

    private static final double SETTLED = 0.999;

    private final List<ModelFilter> models;
    private final InputRows input;
    private final StartInterval interval = new StartInterval();

    ChangeJudge(List<ModelFilter> models, InputRows input) {
        this.input = input;
        this.models = models;
    }

    /**
     * Returns a judgement made when the segment had at least three quarters of its rows, or half of them if it left no
     * doubt. That spreads the cost.
     */
    @Nullable
    Certainty recent(SegmentStart start, long rows) {
        Certainty last = start.certainty;
        if (last == null || (leavesNoDoubt(last) ? 2 : 3) * (rows - start.row) > 4 * last.length()) {
            start.certainty = now(start, rows);
        }
        return start.certainty;
    }

    private static boolean leavesNoDoubt(Certainty certainty) {
        return certainty.confidence() > SETTLED;
    }

    /** Judges the change at a start. The opening of the stream is no change. */
    @Nullable
    Certainty now(SegmentStart start, long rows) {
        MapSegment before = start.before;
        if (before == null) {
            return null;
        }
        long length = rows - start.row;
        long nearFrom = input.before(start.row, TOLERANCE) - start.row;
        long nearTo = input.after(start.row, TOLERANCE, rows) - start.row;
        // A hypothesis that began later than this tells of a further change, and hides where its own past began.
        long latest = Math.max(nearTo, length / 2);
        // One that began this early, or earlier, says that there was no change here at all.
        long none = Math.min(-(start.row - before.start()) / 2, input.before(start.row, 0) - start.row) - 1;
        double total = 0;
        double near = 0;
        interval.clear();
        for (ModelFilter model : models) {
            long[] starts = model.slots.start;
            for (RunLengthDistribution runs : model.runLengths) {
                double unit = runs.unit();
                double[] weights = runs.weight;
                int extent = unit > NEGLIGIBLE ? model.slots.extent : 0;

                for (int slot = 0; slot < extent; slot++) {
                    long distance = starts[slot] - start.row;
                    double chance = unit * weights[slot];
                    if (distance <= latest) {
                        total += chance;
                        if (distance > none) {
                            near += distance >= nearFrom && distance <= nearTo ? chance : 0;
                            interval.offer(distance, chance);
                        }
                    }
                }
            }
        }

        return new Certainty(
                total > 0 ? Math.min(1, near / total) : 0,
                start.row + interval.earliest(),
                start.row + interval.latest(),
                length);
    }
}
