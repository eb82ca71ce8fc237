package io.github.nilometer.io.result;

import com.google.common.collect.Lists;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.json.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;

/** Writes one JSON line for each row. */
public final class StepLines {
    private final Writer out;
    private final String key;
    private final int series;
    private final ModelComparison comparison;

    /** Starts the lines, which hold the Bayes factors that the comparison follows, and the key unless it is empty. */
    public StepLines(Writer out, String key, int series, ModelComparison comparison) {
        this.key = key;
        this.out = out;
        this.series = series;
        this.comparison = comparison;
    }

    /** Writes a row's line. */
    public void write(Step step, Optional<String> time) throws IOException {
        JsonObject prediction = new JsonObject().put("mean", series, step::predictedMean);
        step.prediction()
                .ifPresent(band -> prediction.put("lower", series, band::lower).put("upper", series, band::upper));
        JsonObject line = new JsonObject()
                .putUnlessEmpty("key", key)
                .put("index", step.index())
                .put("time", time)
                .put("value", series, step::value)
                .put("filtered", step.isFiltered())
                .put("prediction", prediction)
                .put("logDensity", step.logDensity())
                .put("outlierProbability", step.outlierProbability())
                .put("modelPosterior", step.modelPosterior())
                .put(
                        "segmentStart",
                        step.segmentStart().isPresent() ? step.segmentStart().getAsLong() : null)
                .put("segmentModel", step.segmentModel())
                .put(
                        "logBayesFactors",
                        Lists.transform(
                                comparison.pairs,
                                pair -> new JsonObject()
                                        .put("first", pair.first)
                                        .put("second", pair.second)
                                        .put("value", pair.at(step))))
                .put("logSgv", step.logSgv());
        step.runLengths()
                .ifPresent(lengths ->
                        line.put("runLengths", lengths.overall()).put("runLengthsByModel", lengths.byModel()));
        line.writeLine(out);
    }
}
