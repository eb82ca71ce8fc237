package io.github.nilometer.transforms.season;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import io.github.nilometer.transforms.season.fit.CalendarPeriod;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.RowPeriod;
import io.github.nilometer.transforms.season.survey.Cycles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Tells the user what a survey found, in one sentence for all the series that are alike. */
final class Sentences {
    private static final int MOST_NAMES = 3;
    private static final int MOST_SENTENCES = 5;

    private Sentences() {}

    /** Returns sentences such as "requests has a daily and a weekly cycle." */
    static List<String> assumptions(List<String> names, List<Cycles> found) {
        return sentences(
                names,
                found,
                "have other cycles.",
                (cycles, several) -> cycles.periods().isEmpty()
                        ? ""
                        : (several ? "have " : "has ")
                                + describe(cycles.periods())
                                + (!cycles.multiplying()
                                        ? "."
                                        : cycles.periods().size() == 1
                                                ? ", which multiplies the level."
                                                : ", which multiply the level."));
    }

    /** Returns what was suspected, and how to assume it. */
    static List<String> suspicions(List<String> names, List<Cycles> found) {
        return sentences(
                names,
                found,
                "may have other cycles.",
                (cycles, several) -> cycles.suspected().isEmpty()
                        ? ""
                        : "may have %s, but the data hold too few cycles to tell that from changes, so it is not assumed. To assume it, give --transform season:period=%s."
                                .formatted(
                                        describe(cycles.suspected()),
                                        Joiner.on('/').join(Iterables.concat(cycles.periods(), cycles.suspected()))));
    }

    private static List<String> sentences(
            List<String> names, List<Cycles> found, String ofOthers, BiFunction<Cycles, Boolean, String> predicate) {
        Map<String, List<Integer>> alike = new LinkedHashMap<>();
        for (int series = 0; series < names.size(); series++) {
            alike.computeIfAbsent(predicate.apply(found.get(series), false), text -> new ArrayList<>())
                    .add(series);
        }
        alike.remove("");
        List<String> sentences = new ArrayList<>();
        int others = 0;
        for (List<Integer> group : alike.values()) {
            if (sentences.size() < MOST_SENTENCES || alike.size() == MOST_SENTENCES + 1) {
                sentences.add(subject(group.stream().map(names::get).toList()) + " "
                        + predicate.apply(found.get(group.get(0)), group.size() > 1));
            } else {
                others += group.size();
            }
        }
        if (others > 0) {
            sentences.add(others + " more series " + ofOthers);
        }
        return sentences;
    }

    private static String subject(List<String> names) {
        return names.size() <= MOST_NAMES + 1
                ? list(names)
                : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + (names.size() - MOST_NAMES)
                        + " more series";
    }

    private static String describe(List<Period> periods) {
        List<String> calendar = new ArrayList<>();
        List<String> rows = new ArrayList<>();
        for (Period period : periods) {
            if (period instanceof CalendarPeriod unit) {
                calendar.add((unit == CalendarPeriod.HOUR ? "an " : "a ") + unit.adjective());
            } else if (period instanceof RowPeriod length) {
                rows.add(new RowPeriod(Math.rint(100 * length.rows()) / 100).toString());
            }
        }
        List<String> parts = new ArrayList<>();
        if (!calendar.isEmpty()) {
            parts.add(list(calendar) + " cycle");
        }
        if (!rows.isEmpty()) {
            parts.add((rows.size() == 1 ? "a cycle of " : "cycles of ") + list(rows) + " rows");
        }
        return list(parts);
    }

    private static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
