package io.github.nilometer.transforms.season;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Spec;
import io.github.nilometer.transforms.season.fit.CalendarPeriod;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.RowPeriod;
import io.github.nilometer.transforms.season.survey.Cycles;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The options of {@code season}, and their text. Periods and forms are given once for all series, or once for each. */
final class SeasonOptions {
    static final String ID = "season";
    static final String ADD = "add";
    static final String MULTIPLY = "multiply";
    static final String AUTO = "auto";
    static final String ABSORB = "absorb";
    private static final String NONE = "none";
    private static final int MOST_PERIODS = 8;

    static final Option<String> PERIOD = Option.ofText(
            "period",
            "The cycles, joined by /: hour, day, week, month, year, or a number of rows, whole or not. To give each series its own, join them by ; and write none for no cycle.");
    static final Option<String> FORM = Option.ofText(
                    "form",
                    "Whether the cycles add to the level or multiply it: add, multiply, or auto to see from the data. Join several by ; for one per series.")
            .withDefault(AUTO);
    static final Option<Double> MEMORY = Option.ofDouble("memory", "About how many cycles the shape is learned from.")
            .atLeast(1)
            .atMost(1e6)
            .withDefault(10.0);
    static final Option<String> CHANGES = Option.ofChoice(
                    "changes",
                    "Whether an abrupt change of the cycle is left for the models to report, or is taken out too.",
                    "report",
                    ABSORB)
            .withDefault("report");
    static final Option<Boolean> LOOK_AHEAD = Option.ofBoolean(
                    "look-ahead",
                    "Whether a file's later rows help to fit the cycle of its earlier ones. Without that, scores are true predictions.")
            .withDefault(true);

    static final List<Option<?>> ALL = List.of(PERIOD, FORM, MEMORY, CHANGES, LOOK_AHEAD);

    private SeasonOptions() {}

    /** Returns the spec of these cycles, by series. */
    static Spec spec(List<Cycles> found) {
        return Spec.of(ID)
                .with(
                        PERIOD.key(),
                        join(found.stream()
                                .map(cycles -> cycles.periods().isEmpty()
                                        ? NONE
                                        : Joiner.on('/').join(cycles.periods()))
                                .toList()))
                .with(
                        FORM.key(),
                        join(found.stream()
                                .map(cycles -> cycles.multiplying() ? MULTIPLY : ADD)
                                .toList()));
    }

    private static String join(List<String> bySeries) {
        return Set.copyOf(bySeries).size() == 1 ? bySeries.get(0) : String.join(";", bySeries);
    }

    /** Returns the cycles of each series in a spec that {@link #spec} wrote. */
    static List<Cycles> cycles(Spec spec, int series) {
        List<List<Period>> periods = periods(spec.value(PERIOD.key()).orElse(NONE), series);
        List<String> forms = forms(spec.value(FORM.key()).orElse(ADD), series);
        return IntStream.range(0, series)
                .mapToObj(k -> new Cycles(periods.get(k), forms.get(k).equals(MULTIPLY), List.of()))
                .toList();
    }

    static List<List<Period>> periods(String text, int series) {
        return bySeries(PERIOD, text, series).stream()
                .map(SeasonOptions::periods)
                .toList();
    }

    private static List<Period> periods(String text) {
        List<Period> periods = text.equals(NONE)
                ? List.of()
                : Splitter.on('/')
                        .trimResults()
                        .splitToStream(text)
                        .map(SeasonOptions::period)
                        .distinct()
                        .toList();
        if (periods.size() > MOST_PERIODS) {
            throw refusal(PERIOD, text, "It takes at most " + MOST_PERIODS + " cycles for a series.");
        }
        return periods;
    }

    private static Period period(String text) {
        for (CalendarPeriod period : CalendarPeriod.values()) {
            if (period.toString().equals(text)) {
                return period;
            }
        }
        Double rows = Doubles.tryParse(text);
        if (rows == null || !(rows >= 2 && rows <= 1e9)) {
            throw refusal(
                    PERIOD,
                    text,
                    "It takes hour, day, week, month, year, or a number of rows from 2 to 1e9, joined by /.");
        }
        return new RowPeriod(rows);
    }

    static List<String> forms(String text, int series) {
        List<String> forms = bySeries(FORM, text, series);
        for (String form : forms) {
            if (!Set.of(ADD, MULTIPLY, AUTO).contains(form)) {
                throw refusal(FORM, form, "It takes add, multiply or auto.");
            }
        }
        return forms;
    }

    private static List<String> bySeries(Option<String> option, String text, int series) {
        List<String> entries = Splitter.on(';').trimResults().splitToList(text);
        if (entries.size() != 1 && entries.size() != series) {
            throw refusal(
                    option,
                    text,
                    "It has %s entries for %s series. Give one for all, or one for each."
                            .formatted(entries.size(), series));
        }
        return entries.size() == 1 ? Collections.nCopies(series, entries.get(0)) : entries;
    }

    private static ConfigurationException refusal(Option<String> option, String text, String advice) {
        return new ConfigurationException(
                "Option '%s' of '%s' cannot be '%s'. %s".formatted(option.key(), ID, text, advice));
    }
}
