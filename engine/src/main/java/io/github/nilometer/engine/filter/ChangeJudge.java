package io.github.nilometer.engine.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how sure a change is, from the posterior over the start of the current segment. */
final class ChangeJudge {
    /** A start this many rows away still counts as the same change. */
    static final int TOLERANCE = 5;

    private static final double NEGLIGIBLE = 1e-7;

    private static final double SETTLED = 0.999;

    private final List<Track> tracks;
    private final StartInterval interval = new StartInterval();

    ChangeJudge(List<Track> tracks) {
        this.tracks = tracks;
    }

    /**
     * Returns a judgement made when the segment had at least three quarters of its rows, or half of them if it left no
     * doubt. That spreads the cost.
     */
    @Nullable
    Certainty recent(Origin origin, long rows) {
        Certainty last = origin.certainty;
        if (last == null || (leavesNoDoubt(last) ? 2 : 3) * (rows - origin.start) > 4 * last.length()) {
            origin.certainty = now(origin, rows);
        }
        return origin.certainty;
    }

    private static boolean leavesNoDoubt(Certainty certainty) {
        return certainty.confidence() > SETTLED;
    }

    /** Judges the change at an origin. The opening of the stream is no change. */
    @Nullable
    Certainty now(Origin origin, long rows) {
        Stretch before = origin.before;
        if (before == null) {
            return null;
        }
        long length = rows - origin.start;
        // A hypothesis that began later than this tells of a further change, and hides where its own past began.
        long latest = Math.max(TOLERANCE, length / 2);
        // One that began this early, or earlier, says that there was no change here at all.
        long none = -((origin.start - before.start) / 2 + 1);
        double total = 0;
        double near = 0;
        interval.clear();
        for (Track track : tracks) {
            long[] starts = track.slots.start;
            for (Lane lane : track.lanes) {
                double unit = lane.sum() > 0 ? LogMath.exp(lane.logUnit()) : 0;
                double[] weights = lane.weight;
                int extent = unit > NEGLIGIBLE ? track.slots.extent : 0;
                interval.reserve(extent);
                // Slots are in no order, so a branch on each would be mispredicted.
                for (int slot = 0; slot < extent; slot++) {
                    long distance = starts[slot] - origin.start;
                    long bits = Double.doubleToRawLongBits(unit * weights[slot]) & atMost(distance, latest);
                    long isChange = atMost(none + 1, distance);
                    total += Double.longBitsToDouble(bits);
                    near += Double.longBitsToDouble(
                            bits & isChange & atMost(distance, TOLERANCE) & atMost(-TOLERANCE, distance));
                    interval.offer(distance, Double.longBitsToDouble(bits & isChange));
                }
            }
        }

        return new Certainty(
                total > 0 ? Math.min(1, near / total) : 0,
                origin.start + interval.earliest(),
                origin.start + interval.latest(),
                length);
    }

    /** Returns a mask: all bits if the value is at most the limit, and otherwise none. */
    private static long atMost(long value, long limit) {
        return (value - limit - 1) >> (Long.SIZE - 1);
    }
}
