package io.github.nilometer.io.result;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows the chosen Bayes factors and the model uncertainty (SGV) through a run, in constant memory. */
public final class ModelComparison {
    final List<ModelPair> pairs;
    final Extremes logSgv = new Extremes();
    private final long window;
    private long rows;

    /**
     * Starts before the first row.
     *
     * @param written pairs as the user wrote them, such as "a vs b"
     * @throws ConfigurationException if one does not name two of the models
     */
    public ModelComparison(List<String> written, Detector detector) {
        window = Long.parseLong(detector.settings().get(Setting.SGV_WINDOW).orElseThrow());
        Map<String, ModelPair> distinct = new LinkedHashMap<>();
        for (String text : written) {
            ModelPair pair = ModelPair.of(text, detector.models());
            distinct.putIfAbsent(pair.name(), pair);
        }
        pairs = List.copyOf(distinct.values());
    }

    /** Returns the two models of the first pair, if there is one. */
    public Optional<List<String>> firstPair() {
        return pairs.stream().findFirst().map(pair -> List.of(pair.first, pair.second));
    }

    /** Takes the next row. */
    public void add(Step step) {
        if (!step.isFiltered()) {
            return;
        }
        // A window of a few rows always looks uncertain, so a peak counts only once the window is full.
        if (++rows <= window) {
            logSgv.clear();
        }
        logSgv.add(step.index(), step.logSgv());
        for (int i = 0; i < pairs.size(); i++) {
            ModelPair pair = pairs.get(i);
            pair.add(step.index(), pair.at(step));
        }
    }
}
