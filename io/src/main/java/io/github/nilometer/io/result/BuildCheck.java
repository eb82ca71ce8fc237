package io.github.nilometer.io.result;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.universe.ResultOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The rule of {@code --fail-on-change}: a change fails if it is recent, sure enough, and for the worse. */
public final class BuildCheck {
    private static final int EITHER = 0;

    private final int lastRows;
    private final double confidence;
    /** For each series 1 if up is worse, -1 if down is, or else {@link #EITHER}. */
    private final int[] worse;

    private BuildCheck(int lastRows, List<String> directions, Detector detector) {
        this.lastRows = lastRows;
        confidence =
                Double.parseDouble(detector.settings().get(Setting.CONFIDENCE).orElseThrow());
        worse = new int[detector.series().size()];
        directions.stream().filter(text -> !text.contains("=")).forEach(text -> Arrays.fill(worse, sign(text)));
        directions.stream()
                .filter(text -> text.contains("="))
                .forEach(text -> worse[column(text, detector.series())] = sign(text));
    }

    /**
     * Returns the check, if the options ask for one.
     *
     * @throws ConfigurationException if they name a column that is not a series
     */
    public static Optional<BuildCheck> of(ResultOptions options, Detector detector) {
        OptionalInt rows = options.failOnChange();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new BuildCheck(rows.getAsInt(), options.worse(), detector));
    }

    private static int sign(String direction) {
        return direction.endsWith("up") ? 1 : -1;
    }

    private static int column(String direction, List<String> series) {
        String name = direction.substring(0, direction.lastIndexOf('='));
        return Table.of("the series", series, List.of())
                .findColumn(name)
                .orElseThrow(() -> new ConfigurationException(
                        "The setting 'worse' names '%s', which is not a series. The series are: %s."
                                .formatted(name, String.join(", ", series))));
    }

    boolean fails(Changepoint change, long rows) {
        if (change.index() < rows - lastRows || change.confidence() < confidence) {
            return false;
        }
        // Where no one series shows the change clearly, any may have caused it.
        boolean isUnplaced = IntStream.range(0, worse.length)
                .allMatch(column -> Difference.clear(change, column).isEmpty());
        return IntStream.range(0, worse.length).anyMatch(column -> isWorse(change, column, isUnplaced));
    }

    private boolean isWorse(Changepoint change, int column, boolean isUnplaced) {
        if (worse[column] == EITHER) {
            return isUnplaced || !Difference.clear(change, column).isEmpty();
        }
        Set<Aspect> changed = change.changed(column);
        double before = change.valueBefore(column, Aspect.LEVEL);
        double jump = change.valueAfter(column, Aspect.LEVEL) - before;
        double bend = change.valueAfter(column, Aspect.SLOPE) - change.valueBefore(column, Aspect.SLOPE);
        double rise = change.after().levelAt(change.after().end() - 1, column) - before;
        boolean bendsForTheWorse = changed.contains(Aspect.SLOPE) && bend * worse[column] > 0;
        // A bend counts only once it has led beyond the earlier level. A level that the model cannot tell counts too.
        return (changed.contains(Aspect.LEVEL) && jump * worse[column] > 0)
                || ((bendsForTheWorse || isUnplaced) && !(rise * worse[column] <= 0));
    }

    /** Returns the verdict in a sentence, given how many changes fail. */
    public String verdict(long failures) {
        String kind = Arrays.stream(worse).allMatch(sign -> sign == EITHER) ? "" : " for the worse";
        return "The check " + (failures == 0 ? "passed: no change" : "failed: " + Figures.count(failures, "change"))
                + kind
                + " with a confidence of at least " + Figures.significant(confidence, 6) + " began in the last "
                + Figures.count(lastRows, "row") + ".";
    }

    JsonObject toJson(boolean hasFailed) {
        return new JsonObject()
                .put("failed", hasFailed)
                .put("lastRows", lastRows)
                .put("confidence", confidence);
    }
}
