package io.github.nilometer.engine.outcome;

import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import java.util.ArrayList;
import java.util.List;

/** The MAP segmentation in the input's units. */
public record FoundSegmentation(List<Segment> segments, List<Changepoint> changepoints, List<Outlier> outliers)
        implements Segmentation {
    private record FoundOutlier(long index, int series, double value) implements Outlier {}

    /** Follows a filter's back pointers. */
    public static Segmentation of(Filter filter, Units units, int series) {
        if (!filter.hasStarted()) {
            return new FoundSegmentation(List.of(), List.of(), List.of());
        }
        List<FoundSegment> segments = new ArrayList<>();
        List<Changepoint> changes = new ArrayList<>();
        for (MapSegment stretch : filter.path().segments(filter.rows())) {
            FoundSegment segment = new FoundSegment(stretch, units, series);
            Certainty certainty = stretch.certainty();
            if (certainty != null) {
                changes.add(new FoundChange(certainty, segments.get(segments.size() - 1), segment));
            }
            segments.add(segment);
        }
        List<Outlier> outliers = new ArrayList<>();
        for (Outlier scaled : filter.path().outliers(filter.rows())) {
            outliers.add(
                    new FoundOutlier(scaled.index(), scaled.series(), units.toInput(scaled.series(), scaled.value())));
        }
        return new FoundSegmentation(List.copyOf(segments), List.copyOf(changes), List.copyOf(outliers));
    }
}
