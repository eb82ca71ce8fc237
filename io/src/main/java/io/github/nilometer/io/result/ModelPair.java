package io.github.nilometer.io.result;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.result.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Two models, and the course of the log Bayes factor for the first against the second. */
final class ModelPair {
    /** The log Bayes factor beyond which evidence counts as very strong (Kass and Raftery, 1995). */
    static final int VERY_STRONG = 5;

    private static final String VERSUS = " vs ";
    private static final Set<String> SEPARATORS = Set.of("vs", ",", "/", ":", "");

    final String first;
    final String second;
    final Extremes course = new Extremes();
    long rowsForFirst;
    long rowsForSecond;

    private ModelPair(String first, String second) {
        this.first = first;
        this.second = second;
    }

    /** Names may hold any separator, so the text is matched against the names that there are. */
    static ModelPair of(String text, List<String> models) {
        List<ModelPair> readings = new ArrayList<>();
        for (String first : models) {
            if (!text.startsWith(first)) {
                continue;
            }
            String rest = text.substring(first.length());
            for (String second : models) {
                if (rest.endsWith(second) && rest.length() > second.length() && !first.equals(second)) {
                    String between = rest.substring(0, rest.length() - second.length());
                    if (between.equals(VERSUS)) {
                        return new ModelPair(first, second);
                    }
                    if (SEPARATORS.contains(between.strip())) {
                        readings.add(new ModelPair(first, second));
                    }
                }
            }
        }
        if (readings.size() != 1) {
            throw new ConfigurationException(
                    "The Bayes factor '%s' does not name two different models. Write 'FIRST vs SECOND' with two of: '%s'."
                            .formatted(text, String.join("', '", models)));
        }
        return readings.get(0);
    }

    /** Returns the log Bayes factor after a row, or NaN if a live plan has since dropped either model. */
    double at(Step step) {
        return step.modelPosterior().keySet().containsAll(List.of(first, second))
                ? step.logBayesFactor(first, second)
                : Double.NaN;
    }

    void add(long index, double logBayesFactor) {
        course.add(index, logBayesFactor);
        if (Double.isFinite(logBayesFactor)) {
            rowsForFirst += logBayesFactor > VERY_STRONG ? 1 : 0;
            rowsForSecond += logBayesFactor < -VERY_STRONG ? 1 : 0;
        }
    }

    String name() {
        return first + VERSUS + second;
    }
}
