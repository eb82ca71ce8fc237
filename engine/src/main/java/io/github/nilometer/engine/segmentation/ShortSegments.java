package io.github.nilometer.engine.segmentation;

import io.github.nilometer.engine.path.MapSegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Holds segments to the shortest length. A short one goes to the neighbour that it resembles more, which is described
 * as it was without it. So a brief pulse vanishes, and a step that took a few rows stays one step.
 */
final class ShortSegments {
    private final long shortest;
    private final InputRows input;
    private final BiPredicate<MapSegment, MapSegment> differ;

    /** Takes the test of whether two segments still differ once a short one between them has gone. */
    ShortSegments(long shortest, InputRows input, BiPredicate<MapSegment, MapSegment> differ) {
        this.shortest = shortest;
        this.input = input;
        this.differ = differ;
    }

    boolean isShort(MapSegment segment) {
        return isShort(segment.start(), segment.end());
    }

    boolean isShort(long start, long end) {
        return shortest > 1 && input.between(start, end) < shortest;
    }

    /** Returns the segments without the short ones. Short neighbours that are long enough together become one. */
    List<MapSegment> absorb(List<MapSegment> segments) {
        List<MapSegment> kept = new ArrayList<>();
        MapSegment pending = null;
        for (MapSegment next : segments) {
            if (isShort(next)) {
                pending = pending == null ? next : JoinedSegments.join(pending, next);
                if (!isShort(pending)) {
                    kept.add(pending);
                    pending = null;
                }
            } else if (pending == null) {
                kept.add(next);
            } else {
                kept.addAll(
                        kept.isEmpty()
                                ? List.of(JoinedSegments.extendBack(pending, next))
                                : bridge(kept.remove(kept.size() - 1), pending, next));
                pending = null;
            }
        }
        if (pending != null) {
            kept.add(kept.isEmpty() ? pending : JoinedSegments.extendForward(kept.remove(kept.size() - 1), pending));
        }
        return kept;
    }

    private List<MapSegment> bridge(MapSegment before, MapSegment brief, MapSegment after) {
        boolean goesBack = distance(before, brief) <= distance(after, brief);
        MapSegment first = goesBack ? JoinedSegments.extendForward(before, brief) : before;
        MapSegment second = goesBack ? after : JoinedSegments.extendBack(brief, after);
        return differ.test(before, after) ? List.of(first, second) : List.of(JoinedSegments.join(first, second));
    }

    private static double distance(MapSegment neighbour, MapSegment brief) {
        return IntStream.range(0, brief.summary().series())
                .mapToDouble(series -> Math.abs(neighbour.levelAt(brief.middle(), series) - brief.level(series)))
                .filter(Double::isFinite)
                .sum();
    }
}
