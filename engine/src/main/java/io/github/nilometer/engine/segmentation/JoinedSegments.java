package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;
import org.jspecify.annotations.Nullable;

/** Makes one segment of two neighbours. */
final class JoinedSegments {
    private JoinedSegments() {}

    /** Returns a segment with the least-squares summary of the values of both, and the longer one's model. */
    static MapSegment join(MapSegment before, MapSegment after) {
        MapSegment longer = before.length() >= after.length() ? before : after;
        double[] lines = after.summary().copyOfLines();
        for (int series = 0; series < after.summary().series(); series++) {
            if (Double.isNaN(before.level(series) + after.level(series))) {
                extend(Double.isNaN(after.level(series)) ? before : after, middle(before, after), series, lines);
            } else {
                fitLine(before, after, series, !Double.isNaN(longer.slope(series)), lines);
            }
        }
        return spanning(
                before, after, longer.model(), pool(before, after, lines).with(joinMemory(before, after)));
    }

    private static @Nullable CorrelatedNoise[] joinMemory(MapSegment before, MapSegment after) {
        if (!before.summary().hasMemory() && !after.summary().hasMemory()) {
            return SegmentSummary.INDEPENDENT;
        }
        @Nullable CorrelatedNoise[] joined = new CorrelatedNoise[after.summary().series()];
        for (int series = 0; series < joined.length; series++) {
            CorrelatedNoise first = before.summary().correlatedNoise(series);
            CorrelatedNoise second = after.summary().correlatedNoise(series);
            if (first == null || second == null) {
                joined[series] = first == null ? second : first;
            } else {
                double share = after.values(series) / (before.values(series) + after.values(series));
                joined[series] = new CorrelatedNoise(
                        Math.hypot((1 - share) * first.levelError(), share * second.levelError()),
                        (before.length() >= after.length() ? first : second).slopeError(),
                        Math.hypot(Math.sqrt(1 - share) * first.stepNoise(), Math.sqrt(share) * second.stepNoise()),
                        first.opening(),
                        first.openingError(),
                        second.closing(),
                        second.closingError());
            }
        }
        return joined;
    }

    /** Returns a segment that begins where the one before it did, and is otherwise the same. */
    static MapSegment extendBack(MapSegment before, MapSegment after) {
        double[] lines = after.summary().copyOfLines();
        for (int series = 0; series < after.summary().series(); series++) {
            extend(after, middle(before, after), series, lines);
        }
        return spanning(
                before,
                after,
                after.model(),
                after.summary().with(lines, after.summary().copyOfMeasures()));
    }

    /** Returns a segment that ends where the one after it did, and is otherwise the same. */
    static MapSegment extendForward(MapSegment before, MapSegment after) {
        double[] lines = before.summary().copyOfLines();
        for (int series = 0; series < before.summary().series(); series++) {
            extend(before, middle(before, after), series, lines);
        }
        return spanning(
                before,
                after,
                before.model(),
                before.summary().with(lines, before.summary().copyOfMeasures()));
    }

    private static double middle(MapSegment before, MapSegment after) {
        return (before.start() + after.end() - 1) / 2.0;
    }

    private static void extend(MapSegment source, double middle, int series, double[] lines) {
        lines[3 * series] = source.levelAt(middle, series);
        lines[3 * series + 1] = source.slope(series);
        lines[3 * series + 2] = source.noise(series);
    }

    /** Each sum of squares or products is that between the segments' means, plus those within the segments. */
    private static void fitLine(MapSegment before, MapSegment after, int series, boolean sloped, double[] lines) {
        boolean empty = before.present(series) + after.present(series) == 0;
        double first = empty ? 1 : before.present(series);
        double second = empty ? 1 : after.present(series);
        double both = first + second;
        double between = first * second / both;
        double step = after.level(series) - before.level(series);
        double distance = after.middle() - before.middle();

        double rowSquares = between * distance * distance + rowSquares(before, series) + rowSquares(after, series);
        double products = between * step * distance
                + before.rise(series) * rowSquares(before, series)
                + after.rise(series) * rowSquares(after, series);
        double squares = between * step * step + valueSquares(before, series) + valueSquares(after, series);
        double slope = sloped && rowSquares > 0 ? products / rowSquares : 0;
        double meanRow = before.middle() + distance * second / both;
        lines[3 * series] = before.level(series) + step * second / both + slope * (middle(before, after) - meanRow);
        lines[3 * series + 1] = sloped ? slope : Double.NaN;
        lines[3 * series + 2] =
                Math.sqrt(Math.max(0, squares - slope * products) / Math.max(1, both - (sloped ? 2 : 1)));
    }

    /** Returns the sum of the squared distances from the middle of the rows with a value, taken to be evenly spread. */
    private static double rowSquares(MapSegment segment, int series) {
        double length = (double) segment.length();
        return segment.present(series) * (length * length - 1) / 12;
    }

    /** Returns the sum of the squared distances of a segment's values from their mean. */
    private static double valueSquares(MapSegment segment, int series) {
        double noise = Double.isNaN(segment.noise(series)) ? 0 : segment.noise(series);
        double freedom = Math.max(0, segment.present(series) - (Double.isNaN(segment.slope(series)) ? 1 : 2));
        return noise * noise * freedom + segment.rise(series) * segment.rise(series) * rowSquares(segment, series);
    }

    /** Adds to the lines each quantity's mean, weighted by precision, or by the values where that is unknown. */
    private static SegmentSummary pool(MapSegment before, MapSegment after, double[] lines) {
        SegmentSummary first = before.summary().including(after.summary());
        SegmentSummary second = after.summary().including(first);
        double[] measures = second.copyOfMeasures();
        for (int j = 0; j < second.quantities().size(); j++) {
            int i = first.positionOf(second, j);
            if (Double.isNaN(second.value(j))) {
                measures[2 * j] = first.value(i);
                measures[2 * j + 1] = first.standardError(i);
            } else if (!Double.isNaN(first.value(i))) {
                int series = second.quantities().get(j).series();
                double error = Math.hypot(first.standardError(i), second.standardError(j));
                double share = error > 0
                        ? Math.pow(first.standardError(i) / error, 2)
                        : after.values(series) / (before.values(series) + after.values(series));
                measures[2 * j] = first.value(i) + share * (second.value(j) - first.value(i));
                measures[2 * j + 1] = Math.hypot((1 - share) * first.standardError(i), share * second.standardError(j));
            }
        }
        return second.with(lines, measures);
    }

    private static MapSegment spanning(MapSegment before, MapSegment after, String model, SegmentSummary summary) {
        return new MapSegment(
                before.start(),
                after.end(),
                model,
                before.before(),
                before.certainty(),
                summary,
                after.skips(),
                before.missingBefore(),
                after.missing());
    }
}
