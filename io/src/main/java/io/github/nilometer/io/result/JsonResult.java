package io.github.nilometer.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.result.Learning;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.universe.UniverseFile;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Writes a whole result as one JSON object, without holding it. */
public final class JsonResult {
    private final RunResult result;
    private final Detector detector;
    private final List<String> series;
    private final JsonGenerator json;

    private JsonResult(RunResult result, JsonGenerator json) {
        this.result = result;
        this.json = json;
        detector = result.detector();
        series = detector.series();
    }

    /** Writes the result and a line break. */
    public static void write(RunResult result, Writer out) throws IOException {
        try (JsonGenerator json = Json.document(out)) {
            new JsonResult(result, json).write();
            json.writeRaw('\n');
        }
    }

    private void write() throws IOException {
        json.writeStartObject();
        json.writeNumberField("rows", detector.rows());
        Json.texts(json, "series", series);
        Json.texts(json, "exogenous", detector.exogenous());
        Json.texts(json, "transforms", result.universe().settings().all(Setting.TRANSFORM));
        changepoints();
        segments();
        outliers();
        Json.perSeries(json, "minChange", series.size(), detector::smallestChange);
        Json.numbers(json, "modelPosterior", detector.modelPosterior());
        Json.numbers(json, "hazardPosterior", detector.hazardPosterior());
        comparison(result.comparison());
        Json.number(json, "logEvidence", detector.logEvidence());
        json.writeObjectFieldStart("scores");
        Json.number(json, "mse", detector.scores().mse());
        Json.number(json, "nll", detector.scores().nll());
        json.writeNumberField("count", detector.scores().count());
        json.writeEndObject();
        forecast();
        learning(detector.learning());
        provenance();
        json.writeEndObject();
    }

    private void row(long index) throws IOException {
        json.writeNumberField("index", index);
        Json.text(json, "time", result.time(index));
    }

    private void changepoints() throws IOException {
        json.writeArrayFieldStart("changepoints");
        for (Changepoint change : result.segmentation().changepoints()) {
            json.writeStartObject();
            row(change.index());
            Json.number(json, "confidence", change.confidence());
            json.writeObjectFieldStart("earliest");
            row(change.earliest());
            json.writeEndObject();
            json.writeObjectFieldStart("latest");
            row(change.latest());
            json.writeEndObject();
            json.writeArrayFieldStart("changed");
            for (int i = 0; i < series.size(); i++) {
                for (Difference difference : Difference.clear(change, i)) {
                    json.writeStartObject();
                    json.writeStringField("series", series.get(i));
                    json.writeStringField("aspect", difference.word());
                    Json.number(json, "before", difference.before());
                    Json.number(json, "after", difference.after());
                    json.writeEndObject();
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void segments() throws IOException {
        json.writeArrayFieldStart("segments");
        for (Segment segment : result.segmentation().segments()) {
            json.writeStartObject();
            json.writeNumberField("start", segment.start());
            json.writeNumberField("end", segment.end());
            json.writeStringField("model", segment.model());
            Json.text(json, "firstTime", result.time(segment.start()));
            Json.text(json, "lastTime", result.time(segment.end() - 1));
            Json.perSeries(json, "level", series.size(), segment::level);
            Json.perSeries(json, "slope", series.size(), segment::slope);
            Json.perSeries(json, "noise", series.size(), segment::noise);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void outliers() throws IOException {
        json.writeArrayFieldStart("outliers");
        for (Outlier outlier : result.segmentation().outliers()) {
            json.writeStartObject();
            row(outlier.index());
            json.writeStringField("series", series.get(outlier.series()));
            Json.number(json, "value", outlier.value());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void comparison(ModelComparison comparison) throws IOException {
        json.writeArrayFieldStart("logBayesFactors");
        for (ModelPair pair : comparison.pairs) {
            json.writeStartObject();
            json.writeStringField("first", pair.first);
            json.writeStringField("second", pair.second);
            extremes(pair.course);
            json.writeNumberField("rowsForFirst", pair.rowsForFirst);
            json.writeNumberField("rowsForSecond", pair.rowsForSecond);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeObjectFieldStart("logSgv");
        extremes(comparison.logSgv);
        json.writeEndObject();
    }

    private void extremes(Extremes course) throws IOException {
        Json.number(json, "last", course.last);
        extreme("lowest", course.least, course.leastAt);
        extreme("highest", course.greatest, course.greatestAt);
    }

    private void extreme(String key, double value, long index) throws IOException {
        if (Double.isNaN(value)) {
            json.writeNullField(key);
            return;
        }
        json.writeObjectFieldStart(key);
        row(index);
        Json.number(json, "value", value);
        json.writeEndObject();
    }

    private void forecast() throws IOException {
        Json.number(json, "interval", result.universe().result().interval());
        json.writeArrayFieldStart("forecast");
        for (Forecast forecast : result.forecast()) {
            json.writeStartObject();
            row(forecast.index());
            Json.perSeries(json, "mean", series.size(), forecast::mean);
            Json.perSeries(json, "lower", series.size(), forecast::lower);
            Json.perSeries(json, "upper", series.size(), forecast::upper);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void learning(Learning learning) throws IOException {
        json.writeArrayFieldStart("learned");
        for (LearnedValue learned : learning.values()) {
            json.writeStartObject();
            json.writeStringField("owner", learned.owner());
            json.writeStringField("key", learned.hyperparameter().key());
            Json.number(json, "value", learned.hyperparameter().value());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("skippedSteps", learning.skippedSteps());
    }

    private void provenance() throws IOException {
        json.writeObjectFieldStart("input");
        json.writeStringField("name", result.table().name());
        json.writeStringField("sha256", result.table().sha256());
        Json.text(json, "timeColumn", result.table().timeColumn());
        json.writeNumberField("missingCells", result.table().missingCells());
        Json.texts(json, "notes", result.table().notes());
        json.writeEndObject();
        Json.text(json, "preset", detector.preset());
        settings(result.universe());
        json.writeArrayFieldStart("providers");
        for (Plugin<?> plugin : detector.plugins()) {
            json.writeStartObject();
            json.writeStringField("kind", plugin.extensionPoint().name());
            json.writeStringField("id", plugin.id());
            json.writeStringField("version", plugin.provider().version());
            json.writeStringField("source", plugin.source());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeStringField("nilometer", result.version());
        json.writeStringField("java", System.getProperty("java.version"));
    }

    private void settings(UniverseFile universe) throws IOException {
        json.writeObjectFieldStart("settings");
        for (Map.Entry<String, List<String>> setting : universe.values().entrySet()) {
            if (UniverseFile.isRepeatable(setting.getKey())) {
                Json.texts(json, setting.getKey(), setting.getValue());
            } else {
                json.writeStringField(setting.getKey(), setting.getValue().get(0));
            }
        }
        json.writeEndObject();
    }
}
