package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;

/**
 * Holds changes to the smallest size worth reporting. Any difference is detected in the end if the segments are long
 * enough, whatever the priors, so the size is applied to the segments' summaries. That serves every model which has them.
 */
final class SmallChanges {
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
            Contrast contrast = new Contrast(before, after, series);
            // What the predictions do beside their lines could differ by the sum of both, as an inverted cycle does.
            if (first.unexpressed(series) + second.unexpressed(series) >= size || contrast.reason(size) != null) {
                return true;
            }
            compared |= !Double.isNaN(before.level(series) + after.level(series));
        }
        for (int i = 0; i < first.quantities().size(); i++) {
            compared |= !Double.isNaN(first.value(i) - second.value(second.positionOf(first, i)));
        }
        return !compared;
    }

    /** Segments that measure different things cannot be shown to be alike. */
    static boolean quantitiesDiffer(SegmentSummary first, SegmentSummary second) {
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
                    && !(difference < Contrast.CLEAR * Math.hypot(first.standardError(i), second.standardError(j)))) {
                return true;
            }
        }
        return first.quantities().size() != second.quantities().size();
    }
}
