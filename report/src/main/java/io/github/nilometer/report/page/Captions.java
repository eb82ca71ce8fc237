package io.github.nilometer.report.page;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.safe.TimeStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The words that the caller gives a page. */
public final class Captions {
    private static final int LONGEST_LABEL = 48;
    private static final int LONGEST_NAME = 200;

    String title = "";
    String timeName = "row";
    String command = "";
    List<String> pair = List.of();
    final List<List<String>> facts = new ArrayList<>();
    private @Nullable LongFunction<String> labels;
    final List<String> assumptions = new ArrayList<>();
    private BiFunction<Long, RowTime, String> between =
            (row, time) -> TimeStyle.of(Map.of()).format(time);
    private LongFunction<String> tags = row -> "";

    /** Sets what the data is called. */
    public void title(String text) {
        title = name(text);
    }

    /** Sets the time axis. */
    public void times(String name, LongFunction<String> byRow) {
        timeName = name(name);
        labels = byRow;
    }

    /** Sets the text that goes beside a change's time. */
    public void tags(LongFunction<String> byRow) {
        tags = byRow;
    }

    String tag(long row) {
        return name(tags.apply(row));
    }

    /** Sets how a time without a row is written. */
    public void timesBetween(BiFunction<Long, RowTime, String> byNextRowAndTime) {
        between = byNextRowAndTime;
    }

    /** Returns the text of a time at or before a row, which is empty if the time or the axis is unknown. */
    String time(long row, Optional<RowTime> time) {
        return hasLabels() && time.isPresent() ? SafeText.shortened(between.apply(row, time.get()), LONGEST_LABEL) : "";
    }

    /** Adds an assumption. */
    public void assumption(String sentence) {
        assumptions.add(sentence);
    }

    /** Adds a fact about the run. */
    public void fact(String name, String value) {
        facts.add(List.of(name, value));
    }

    /** Sets the command that repeats the run. */
    public void command(String text) {
        command = text;
    }

    /** Sets the models whose Bayes factor is shown first. */
    public void compare(String first, String second) {
        pair = List.of(first, second);
    }

    boolean hasLabels() {
        return labels != null;
    }

    String label(long row) {
        return labels == null ? Long.toString(row) : SafeText.shortened(labels.apply(row), LONGEST_LABEL);
    }

    /** Returns the name of a series or a model, at a length that keeps the page's size bounded. */
    static String name(String text) {
        return SafeText.shortened(text, LONGEST_NAME);
    }
}
