package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;

/**
 * Holds changes to the smallest size worth reporting. Any difference is detected in the end if the segments are long
 * enough, whatever the priors, so the size is applied to the segments' summaries. That serves every model which has them.
 */
final class SmallChanges {
    /**
     * A difference of fewer standard errors may be chance, whatever its size. A change that the filter finds in normal
     * noise has more, so this removes only those that skewed or heavy-tailed noise has faked.
     */
    private static final double CLEAR = 3.5;

    private SmallChanges() {}

    /** Returns whether some series or quantity differs by its size, or whether that cannot be told. */
    static boolean matters(MapSegment before, MapSegment after) {
        SegmentSummary first = before.summary().including(after.summary());
        SegmentSummary second = after.summary().including(first);
        if (first.series() == 0 || second.series() == 0 || quantitiesDiffer(first, second)) {
            return true;
        }
        boolean compared = false;
        for (int series = 0; series < first.series(); series++) {
            double size = first.smallestChange(series);
            double apart = furthestApart(before, after, series);
            // What the predictions do beside their lines could differ by the sum of both, as an inverted cycle does.
            if (first.unexpressed(series) + second.unexpressed(series) >= size
                    || apart >= Math.max(size, CLEAR * levelError(before, after, series))
                    || noiseDiffers(before, after, series, size)) {
                return true;
            }
            compared |= !Double.isNaN(apart);
        }
        for (int i = 0; i < first.quantities().size(); i++) {
            compared |= !Double.isNaN(first.value(i) - second.value(second.positionOf(first, i)));
        }
        return !compared;
    }

    /** Segments that measure different things cannot be shown to be alike. */
    private static boolean quantitiesDiffer(SegmentSummary first, SegmentSummary second) {
        for (int i = 0; i < first.quantities().size(); i++) {
            Quantity quantity = first.quantities().get(i);
            int j = second.positionOf(first, i);
            if (j < 0) {
                return true;
            }
            double size = quantity.unit() == Quantity.Unit.NONE
                    ? quantity.smallestChange()
                    : first.smallestChange(quantity.series());
            double difference = Math.abs(second.value(j) - first.value(i));
            if (difference > size
                    && !(difference < CLEAR * Math.hypot(first.standardError(i), second.standardError(j)))) {
                return true;
            }
        }
        return first.quantities().size() != second.quantities().size();
    }

    private static double levelError(MapSegment before, MapSegment after, int series) {
        double first = noiseOrZero(before, series);
        double second = noiseOrZero(after, series);
        return Math.sqrt(first * first / before.values(series) + second * second / after.values(series));
    }

    private static boolean noiseDiffers(MapSegment before, MapSegment after, int series, double size) {
        // The band of one standard deviation on either side widens by twice the change of noise. The log of a
        // deviation from n normal values has variance 1 / 2n; twice that allows for heavier tails.
        return 2 * Math.abs(after.noise(series) - before.noise(series)) >= size
                && Math.abs(Math.log(after.noise(series) / before.noise(series)))
                        >= CLEAR * Math.sqrt(1 / before.values(series) + 1 / after.values(series));
    }

    private static double noiseOrZero(MapSegment segment, int series) {
        return Double.isNaN(segment.noise(series)) ? 0 : segment.noise(series);
    }

    /** Returns the greatest distance between the two lines over the shorter segment, where both can be trusted. */
    private static double furthestApart(MapSegment before, MapSegment after, int series) {
        MapSegment shorter = before.length() < after.length() ? before : after;
        double first = (double) shorter.start();
        double last = (double) (shorter.end() - 1);
        return Math.max(
                Math.abs(after.levelAt(first, series) - before.levelAt(first, series)),
                Math.abs(after.levelAt(last, series) - before.levelAt(last, series)));
    }
}
