package io.github.nilometer.report.page;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.ResultUnits;
import io.github.nilometer.report.recording.Extent;
import io.github.nilometer.report.recording.Recording;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** Everything that the page's scripts draw. */
public final class PageData {
    private static final int MOST_FITTED_LINES = 20_000;

    private final Detector detector;
    private final Recording recording;
    private final List<Segment> fitted;
    private final List<Forecast> forecast;
    private final List<Forecast> innerForecast;

    private PageData(Detector detector, Recording recording, List<Segment> segments, Fan fan) {
        this.detector = detector;
        this.recording = recording;
        fitted = (long) segments.size() * recording.series() <= MOST_FITTED_LINES ? segments : List.of();
        forecast = fan.forecast(detector, fan.coverage);
        innerForecast = fan.forecast(detector, Fan.INNER_COVERAGE);
    }

    /** Gathers the data of a run so far. */
    public static JsonObject of(Detector detector, Recording recording, Captions captions, Fan fan) {
        Segmentation found = detector.segmentation();
        PageData data = new PageData(detector, recording, found.segments(), fan);
        ModelData models = new ModelData(detector, recording, found, captions.pair);
        FindingData findings = new FindingData(found, recording, captions, new ResultUnits(detector));
        return new JsonObject()
                .put("title", captions.title)
                .put("rows", recording.rows())
                .put("time", data.time(captions))
                .put("seriesCount", detector.series().size())
                .put(
                        "series",
                        IntStream.range(0, recording.series())
                                .mapToObj(data::series)
                                .toList())
                .put("intervals", data.intervals())
                .put(
                        "fan",
                        new JsonObject()
                                .put("rows", data.forecast.size())
                                .put("coverage", fan.coverage)
                                .put("innerCoverage", Fan.INNER_COVERAGE))
                .put("models", models.models())
                .put("beliefs", models.beliefs())
                .put("segments", findings.segments(models))
                .put("changes", findings.changes(models))
                .put("outliers", findings.outliers())
                .put("map", MapData.of(detector, found, recording.series()))
                .put("run", RunData.of(detector, found.selfCheck(), captions));
    }

    private JsonObject time(Captions captions) {
        List<String> labels = IntStream.range(0, captions.hasLabels() ? recording.buckets() : 0)
                .mapToObj(bucket -> captions.label(bucket * recording.bucketWidth()))
                .toList();
        return new JsonObject()
                .put("name", captions.timeName)
                .put("bucketWidth", recording.bucketWidth())
                .put("labels", labels)
                .put("last", captions.label(recording.rows() - 1))
                .put(
                        "future",
                        forecast.stream()
                                .map(row -> captions.time(row.index(), row.time()))
                                .toList());
    }

    private JsonObject intervals() {
        return new JsonObject()
                .put("coverage", Recording.COVERAGE)
                .put("spacing", recording.predictions().spacing())
                .put("rows", recording.predictions().byRow().keySet());
    }

    private JsonObject series(int column) {
        Collection<Forecast> predictions = recording.predictions().byRow().values();
        JsonObject series = new JsonObject()
                .put("name", Captions.name(detector.series().get(column)))
                .put("smallestChange", detector.smallestChange(column))
                .put("values", extent(recording.values(column)))
                .put("gaps", gaps(recording.values(column)))
                .put("errors", extent(recording.errors(column)))
                .put("below", Packed.of(predictions, row -> row.lower(column) - row.mean(column)))
                .put("above", Packed.of(predictions, row -> row.upper(column) - row.mean(column)))
                .put("fitStart", Packed.of(fitted, segment -> segment.levelAt(segment.start(), column)))
                .put("fitEnd", Packed.of(fitted, segment -> segment.levelAt(segment.end() - 1, column)))
                .put("mean", Packed.of(forecast, row -> row.mean(column)))
                .put("outer", band(forecast, column))
                .put("inner", band(innerForecast, column));
        return recording.hasCycle(column)
                ? series.put("fittedCycle", extent(recording.cycle(column)))
                        .put("withoutCycle", extent(recording.withoutCycle(column)))
                : series;
    }

    private static JsonObject band(List<Forecast> rows, int column) {
        return new JsonObject()
                .put("low", Packed.of(rows, row -> row.lower(column)))
                .put("high", Packed.of(rows, row -> row.upper(column)));
    }

    /** A bucket of one row has one value, which is written once. */
    private JsonObject extent(Extent extent) {
        JsonObject node = new JsonObject().put("low", Packed.of(extent.least(recording.buckets())));
        return recording.bucketWidth() == 1 ? node : node.put("high", Packed.of(extent.greatest(recording.buckets())));
    }

    /** Returns a 1 for each bucket with a missing value and a 0 for each without, or nothing if none is missing. */
    private String gaps(Extent extent) {
        StringBuilder marks = new StringBuilder();
        for (int bucket = 0; bucket < recording.buckets(); bucket++) {
            marks.append(extent.hasGap(bucket) ? '1' : '0');
        }
        return marks.indexOf("1") < 0 ? "" : marks.toString();
    }
}
