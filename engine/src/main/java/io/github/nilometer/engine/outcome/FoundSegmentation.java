package io.github.nilometer.engine.outcome;

import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Episode;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.engine.segmentation.Episodes;
import java.util.ArrayList;
import java.util.List;

/** The MAP segmentation in the input's units. */
public record FoundSegmentation(
        List<Segment> segments,
        List<Changepoint> changepoints,
        List<Outlier> outliers,
        List<Episode> episodes,
        SelfCheck selfCheck)
        implements Segmentation {
    private record FoundOutlier(long index, int series, double value) implements Outlier {}

    /** Follows a filter's back pointers. */
    public static Segmentation of(Filter filter, Units units, List<String> series) {
        if (!filter.hasStarted()) {
            return new FoundSegmentation(
                    List.of(), List.of(), List.of(), List.of(), new SelfCheck(List.of(), List.of()));
        }
        List<MapSegment> path = filter.path().segments(filter.rows());
        List<FoundSegment> segments = new ArrayList<>();
        List<Changepoint> changes = new ArrayList<>();
        for (MapSegment found : path) {
            FoundSegment segment = new FoundSegment(found, units, series.size());
            Certainty certainty = found.certainty();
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
        return new FoundSegmentation(
                List.copyOf(segments),
                List.copyOf(changes),
                List.copyOf(outliers),
                episodes(path, changes),
                SelfChecks.of(filter.path().errorCounts(), series, filter.path().cellOutlierRate()));
    }

    private static List<Episode> episodes(List<MapSegment> path, List<Changepoint> changes) {
        List<Episode> episodes = new ArrayList<>();
        int position = 0;
        while (position < changes.size()) {
            int resumption = Episodes.resumption(path, position);
            if (resumption > 0) {
                episodes.add(new Episode(changes.subList(position, resumption)));
            }
            position = Math.max(position + 1, resumption);
        }
        return List.copyOf(episodes);
    }
}
