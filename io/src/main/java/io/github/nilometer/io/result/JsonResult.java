package io.github.nilometer.io.result;

import com.google.common.collect.Lists;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Episode;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Scores;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.universe.UniverseFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A whole result as one JSON object. Its long lists are made while they are written. */
public final class JsonResult {
    private final RunResult result;
    private final Detector detector;
    private final List<String> series;

    private JsonResult(RunResult result) {
        this.result = result;
        detector = result.detector();
        series = detector.series();
    }

    /** Returns the result, which can be written as long as its table is open. */
    public static JsonObject of(RunResult result) {
        return new JsonResult(result).whole();
    }

    private JsonObject whole() {
        Segmentation found = result.segmentation();
        Scores scores = detector.scores();
        SeriesTable table = result.table();
        JsonObject whole = new JsonObject()
                .put("rows", detector.rows())
                .put("series", series)
                .put("exogenous", detector.exogenous())
                .put("transforms", result.units().transforms())
                .put("assumptions", result.assumptions())
                .put("notes", result.notes())
                .put("changepoints", Lists.transform(found.changepoints(), this::changepoint))
                .put("episodes", Lists.transform(found.episodes(), this::episode))
                .put("segments", Lists.transform(found.segments(), this::segment))
                .put("outliers", Lists.transform(found.outliers(), this::outlier))
                .put("minChange", series.size(), detector::smallestChange)
                .put("modelPosterior", detector.modelPosterior())
                .put("hazardPosterior", detector.hazardPosterior())
                .put("logBayesFactors", Lists.transform(result.comparison().pairs, this::pair))
                .put("logSgv", extremes(result.comparison().logSgv))
                .put("logEvidence", detector.logEvidence())
                .put(
                        "scores",
                        new JsonObject()
                                .put("mse", scores.mse())
                                .put("nll", scores.nll())
                                .put("count", scores.count()))
                .put("selfCheck", selfCheck(found.selfCheck()))
                .put("interval", result.universe().result().interval())
                .put("forecast", Lists.transform(result.forecast(), this::forecast))
                .put("learned", Lists.transform(detector.learning().values(), JsonResult::learned))
                .put("skippedSteps", detector.learning().skippedSteps())
                .put(
                        "input",
                        new JsonObject()
                                .put("name", table.name())
                                .put("sha256", table.sha256())
                                .put("timeColumn", table.timeColumn())
                                .put("missingCells", table.missingCells())
                                .put("notes", table.notes()))
                .put("preset", detector.preset())
                .put("settings", settings(result.universe()))
                .put("providers", Lists.transform(detector.plugins(), JsonResult::provider))
                .put("nilometer", result.version())
                .put("java", System.getProperty("java.version"));
        result.check()
                .ifPresent(check ->
                        whole.put("check", check.toJson(!result.failures().isEmpty())));
        return whole;
    }

    private JsonObject row(long index) {
        return row(index, result.time(index));
    }

    private JsonObject row(long index, Optional<String> time) {
        return new JsonObject().put("index", index).put("time", time).putUnlessEmpty("label", result.tag(index));
    }

    private JsonObject changepoint(Changepoint change) {
        List<JsonObject> changed = new ArrayList<>();
        for (int column : new Event(List.of(change)).changedSeries(series.size())) {
            for (Difference difference : Difference.clear(change, column)) {
                changed.add(new JsonObject()
                        .put("series", series.get(column))
                        .put("aspect", difference.word())
                        .put("before", difference.before())
                        .put("after", difference.after())
                        .put("percent", result.hasInputUnits() ? difference.percent() : Double.NaN));
            }
        }
        JsonObject json = row(change.index(), result.time(change.after()))
                .put("confidence", change.confidence())
                .put("earliest", row(change.earliest(), result.time(change, change.earliest())))
                .put("latest", row(change.latest(), result.time(change, change.latest())))
                .put("changed", changed);
        return result.check().isPresent() ? json.put("fails", result.fails(change)) : json;
    }

    private JsonObject episode(Episode episode) {
        Event event = new Event(episode.changes());
        return new JsonObject()
                .put("start", episode.start())
                .put("end", episode.end())
                .put("startTime", result.time(episode.departure().after()))
                .put("endTime", result.time(episode.recovery().after()))
                .put("confidence", event.confidence())
                .put("baseline", series.size(), episode::baseline)
                .put("size", series.size(), episode::size);
    }

    private static JsonObject selfCheck(SelfCheck check) {
        return new JsonObject()
                .put("warnings", check.warnings())
                .put(
                        "series",
                        Lists.transform(
                                check.series(),
                                errors -> new JsonObject()
                                        .put("checked", errors.checked())
                                        .put("central", errors.central())
                                        .put("extreme", errors.extreme())
                                        .put("autocorrelation", errors.autocorrelation())));
    }

    private JsonObject segment(Segment segment) {
        double rowsPerDay = result.rowsPerDay(segment);
        return new JsonObject()
                .put("start", segment.start())
                .put("end", segment.end())
                .put("model", segment.model())
                .put("firstTime", result.time(segment))
                .put(
                        "lastTime",
                        segment.end() > segment.start() ? result.time(segment.end() - 1) : Optional.<String>empty())
                .put("level", series.size(), segment::level)
                .put("slope", series.size(), segment::slope)
                .put("slopePerDay", series.size(), column -> segment.slope(column) * rowsPerDay)
                .put(
                        "slopePerYear",
                        series.size(),
                        column -> segment.slope(column) * rowsPerDay * ResultUnits.DAYS_PER_YEAR)
                .put("noise", series.size(), segment::noise)
                .put(
                        "quantities",
                        IntStream.range(0, series.size())
                                .boxed()
                                .flatMap(column -> segment.measurements(column).stream())
                                .map(this::measurement)
                                .toList());
    }

    private JsonObject measurement(Measurement measurement) {
        return new JsonObject()
                .put("series", series.get(measurement.quantity().series()))
                .put("name", measurement.name())
                .put("value", measurement.value())
                .put("standardError", measurement.standardError());
    }

    private JsonObject outlier(Outlier outlier) {
        return row(outlier.index()).put("series", series.get(outlier.series())).put("value", outlier.value());
    }

    private JsonObject pair(ModelPair pair) {
        return new JsonObject()
                .put("first", pair.first)
                .put("second", pair.second)
                .putAll(extremes(pair.course))
                .put("rowsForFirst", pair.rowsForFirst)
                .put("rowsForSecond", pair.rowsForSecond);
    }

    private JsonObject extremes(Extremes course) {
        return new JsonObject()
                .put("last", course.last)
                .put("lowest", extreme(course.least, course.leastAt))
                .put("highest", extreme(course.greatest, course.greatestAt));
    }

    private @Nullable JsonObject extreme(double value, long index) {
        return Double.isNaN(value) ? null : row(index).put("value", value);
    }

    private JsonObject forecast(Forecast forecast) {
        return row(forecast.index(), result.time(forecast))
                .put("mean", series.size(), forecast::mean)
                .put("lower", series.size(), forecast::lower)
                .put("upper", series.size(), forecast::upper);
    }

    private static JsonObject learned(LearnedValue learned) {
        return new JsonObject()
                .put("owner", learned.owner())
                .put("key", learned.hyperparameter().key())
                .put("value", learned.hyperparameter().value());
    }

    private static JsonObject provider(Plugin<?> plugin) {
        return new JsonObject()
                .put("kind", plugin.extensionPoint().name())
                .put("id", plugin.id())
                .put("version", plugin.provider().version())
                .put("source", plugin.source());
    }

    static JsonObject settings(UniverseFile universe) {
        JsonObject settings = new JsonObject();
        universe.values()
                .forEach((key, values) -> settings.put(key, UniverseFile.isRepeatable(key) ? values : values.get(0)));
        return settings;
    }
}
