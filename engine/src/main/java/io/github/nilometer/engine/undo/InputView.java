package io.github.nilometer.engine.undo;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.clock.Timeline;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.RunLengths;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The way back from one run's filter to the input: its rows through the timeline, its values through the transforms. */
public record InputView(Timeline timeline, Transforms transforms, int series, int exogenous) {
    private record InputAlert(
            long index,
            Optional<RowTime> time,
            long confirmedAt,
            double confidence,
            String modelBefore,
            String modelAfter)
            implements Alert {}

    private record InputOutlier(long index, int series, double value) implements Outlier {}

    private record InputRunLengths(SortedMap<Long, Double> overall, Map<String, SortedMap<Long, Double>> byModel)
            implements RunLengths {}

    /** Returns a row's index in the input. An absent row counts as the next one, and a history's rows as the first. */
    public long index(long row) {
        return Math.max(0, timeline.position(row).index());
    }

    Optional<RowTime> time(long row) {
        return Optional.ofNullable(timeline.position(row).time());
    }

    /** Returns an alert of the filter, as confirmed by this input row. */
    public Alert alert(Alert found, long confirmedAt) {
        return confirmed(found, index(found.index()), time(found.index()), confirmedAt);
    }

    /** Returns an alert that is already in the input's rows, as confirmed by a later row. */
    public static Alert confirmedLater(Alert alert, long confirmedAt) {
        return confirmed(alert, alert.index(), alert.time(), confirmedAt);
    }

    private static Alert confirmed(Alert alert, long index, Optional<RowTime> time, long confirmedAt) {
        return new InputAlert(index, time, confirmedAt, alert.confidence(), alert.modelBefore(), alert.modelAfter());
    }

    /** Returns an outlier, unless the input has no such row. */
    Optional<Outlier> outlier(Outlier found) {
        RowPosition position = timeline.position(found.index());
        return position.isAbsent() || position.index() < 0
                ? Optional.empty()
                : Optional.of(new InputOutlier(
                        position.index(),
                        found.series(),
                        timeline.value(found.index(), found.series()).orElse(found.value())));
    }

    /** Returns run lengths that count input rows alone, given the filter's latest row. */
    public RunLengths runLengths(RunLengths found, long latest) {
        if (!timeline.hasGaps() && timeline.position(0).index() >= 0) {
            return found;
        }
        Map<String, SortedMap<Long, Double>> byModel = new LinkedHashMap<>();
        found.byModel().forEach((model, chances) -> byModel.put(model, inInputRows(chances, latest)));
        return new InputRunLengths(inInputRows(found.overall(), latest), Collections.unmodifiableMap(byModel));
    }

    private SortedMap<Long, Double> inInputRows(SortedMap<Long, Double> chances, long latest) {
        SortedMap<Long, Double> counted = new TreeMap<>();
        chances.forEach((length, chance) -> counted.merge(index(latest) - index(latest - length), chance, Double::sum));
        return Collections.unmodifiableSortedMap(counted);
    }
}
