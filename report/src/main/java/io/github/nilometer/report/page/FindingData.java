package io.github.nilometer.report.page;

import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.Difference;
import io.github.nilometer.io.result.Event;
import io.github.nilometer.io.result.ResultUnits;
import io.github.nilometer.report.recording.Recording;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The segments, changes and outliers, with a limit on each. */
final class FindingData {
    private static final int MOST_SEGMENTS = 20_000;
    private static final int MOST_OUTLIERS = 5000;
    private static final int MOST_CHANGES = 1000;
    private static final int MOST_SERIES_PER_CHANGE = 3;

    private final Segmentation found;
    private final Recording recording;
    private final Captions captions;
    private final ResultUnits units;

    /** A change with the series in which it is clear, the one that changed most first. */
    private record Sized(Event event, List<Integer> series, double size) {}

    FindingData(Segmentation found, Recording recording, Captions captions, ResultUnits units) {
        this.units = units;
        this.found = found;
        this.recording = recording;
        this.captions = captions;
    }

    JsonObject segments(ModelData models) {
        List<Segment> drawn = spread(found.segments(), Segment::start, MOST_SEGMENTS);
        return new JsonObject()
                .put("starts", drawn.stream().map(Segment::start).toList())
                .put(
                        "models",
                        drawn.stream()
                                .map(segment -> models.rank(segment.model()))
                                .toList());
    }

    JsonObject outliers() {
        List<Outlier> recorded = found.outliers().stream()
                .filter(outlier -> outlier.series() < recording.series())
                .toList();
        List<Outlier> drawn = spread(recorded, Outlier::index, MOST_OUTLIERS);
        return new JsonObject()
                .put("count", found.outliers().size())
                .put("rows", drawn.stream().map(Outlier::index).toList())
                .put("series", drawn.stream().map(Outlier::series).toList())
                .put("values", drawn.stream().map(Outlier::value).toList());
    }

    /** Of too many items, keeps the last in each of that many equal stretches of rows, so that none is left bare. */
    private <T> List<T> spread(List<T> items, ToLongFunction<T> row, int most) {
        if (items.size() <= most) {
            return items;
        }
        long width = recording.rows() / most + 1;
        return IntStream.range(0, items.size())
                .filter(i -> i == 0
                        || i == items.size() - 1
                        || row.applyAsLong(items.get(i)) / width != row.applyAsLong(items.get(i + 1)) / width)
                .mapToObj(items::get)
                .toList();
    }

    /** Lists the largest changes, in the order of time. */
    JsonObject changes(ModelData models) {
        List<Event> events = Event.of(found);
        List<JsonObject> listed = events.stream()
                .map(this::sized)
                .sorted(Comparator.comparingDouble(Sized::size).reversed())
                .limit(MOST_CHANGES)
                .sorted(Comparator.comparingLong(sized -> sized.event().first().index()))
                .map(sized -> change(sized, models))
                .toList();
        return new JsonObject()
                .put("count", events.size())
                .put("episodes", found.episodes().size())
                .put("slopeUnit", units.slopeUnit())
                .put("listed", listed);
    }

    private Sized sized(Event event) {
        List<Integer> clear = event.changedSeries(recording.series());
        return new Sized(
                event,
                clear,
                clear.stream()
                        .mapToDouble(column -> Difference.size(event.first(), column))
                        .sum());
    }

    private String time(Changepoint change) {
        String exact = units.fillsWithZeros() ? captions.time(change.index(), change.time()) : "";
        return exact.isEmpty() ? captions.label(change.index()) : exact;
    }

    private JsonObject change(Sized sized, ModelData models) {
        Event event = sized.event();
        Changepoint change = event.first();
        return new JsonObject()
                .put("row", change.index())
                .put("time", time(change))
                .put(
                        "end",
                        event.isEpisode()
                                ? new JsonObject()
                                        .put("row", event.last().index())
                                        .put("time", time(event.last()))
                                : null)
                .put("rowsPerUnit", units.rowsPerUnit(change.after(), Optional.empty()))
                .put("label", captions.tag(change.index()))
                .put("confidence", event.confidence())
                .put("within", List.of(change.earliest(), change.latest()))
                .put("withinTimes", List.of(captions.label(change.earliest()), captions.label(change.latest())))
                .put(
                        "models",
                        List.of(
                                models.rank(change.before().model()),
                                models.rank(change.after().model())))
                .put("size", sized.size())
                .put("seriesCount", sized.series().size())
                .put(
                        "series",
                        sized.series().stream()
                                .limit(MOST_SERIES_PER_CHANGE)
                                .map(column -> shifts(event, column))
                                .toList());
    }

    private static JsonObject shifts(Event event, int column) {
        JsonObject aspects = new JsonObject();
        for (Difference difference : event.differences(column)) {
            aspects.put(
                    Captions.name(difference.name(event.first(), column)),
                    List.of(difference.before(), difference.after(), difference.percent()));
        }
        return new JsonObject().put("column", column).put("aspects", aspects);
    }
}
