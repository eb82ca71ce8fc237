package io.github.nilometer.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.engine.result.Step;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Writes one JSON line for each row. */
public final class StepLines implements Flushable {
    private final JsonGenerator json;
    private final int series;
    private final ModelComparison comparison;

    /** Starts the lines, which hold the Bayes factors that the comparison follows. */
    public StepLines(Writer out, int series, ModelComparison comparison) throws IOException {
        json = Json.generator(out);
        this.series = series;
        this.comparison = comparison;
    }

    /** Writes a row's line. */
    public void write(Step step, Optional<String> time) throws IOException {
        json.writeStartObject();
        json.writeNumberField("index", step.index());
        Json.text(json, "time", time);
        Json.perSeries(json, "value", series, step::value);
        json.writeBooleanField("filtered", step.isFiltered());
        prediction(step);
        Json.number(json, "logDensity", step.logDensity());
        Json.number(json, "outlierProbability", step.outlierProbability());
        Json.numbers(json, "modelPosterior", step.modelPosterior());
        json.writeFieldName("segmentStart");
        if (step.segmentStart().isPresent()) {
            json.writeNumber(step.segmentStart().getAsLong());
        } else {
            json.writeNull();
        }
        Json.text(json, "segmentModel", step.segmentModel());
        json.writeArrayFieldStart("logBayesFactors");
        for (ModelPair pair : comparison.pairs) {
            json.writeStartObject();
            json.writeStringField("first", pair.first);
            json.writeStringField("second", pair.second);
            Json.number(json, "value", step.logBayesFactor(pair.first, pair.second));
            json.writeEndObject();
        }
        json.writeEndArray();
        Json.number(json, "logSgv", step.logSgv());
        if (step.runLengths().isPresent()) {
            runLengths(step.runLengths().get());
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void prediction(Step step) throws IOException {
        json.writeObjectFieldStart("prediction");
        Json.perSeries(json, "mean", series, step::predictedMean);
        if (step.prediction().isPresent()) {
            Forecast band = step.prediction().get();
            Json.perSeries(json, "lower", series, band::lower);
            Json.perSeries(json, "upper", series, band::upper);
        }
        json.writeEndObject();
    }

    private void runLengths(RunLengths lengths) throws IOException {
        Json.numbers(json, "runLengths", lengths.overall());
        json.writeObjectFieldStart("runLengthsByModel");
        for (Map.Entry<String, SortedMap<Long, Double>> model :
                lengths.byModel().entrySet()) {
            Json.numbers(json, model.getKey(), model.getValue());
        }
        json.writeEndObject();
    }

    @Override
    public void flush() throws IOException {
        json.flush();
    }
}
