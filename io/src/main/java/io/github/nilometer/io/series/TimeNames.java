package io.github.nilometer.io.series;

import io.github.nilometer.io.layout.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a column's name says about whether it is time. */
final class TimeNames {
    /** The parts of a date that may each have a column, largest first. */
    static final List<String> CALENDAR =
            List.of("year", "quarter", "month", "week", "doy", "day", "hour", "minute", "second");

    private static final Set<String> DATES = Set.of(
            "date",
            "datetime",
            "date time",
            "timestamp",
            "time stamp",
            "year",
            "unix time",
            "unixtime",
            "epoch time",
            "event time",
            "datum",
            "jahr",
            "année",
            "annee",
            "año",
            "anno",
            "fecha",
            "jaar",
            "ano",
            "日期",
            "年");
    private static final Set<String> TIMES =
            Set.of("time", "t", "ts", "epoch", "zeit", "temps", "tiempo", "tijd", "时间");
    private static final Set<String> COUNTERS = Set.of(
            "",
            "#",
            "index",
            "idx",
            "id",
            "i",
            "no",
            "nr",
            "row",
            "row number",
            "rownames",
            "unnamed 0",
            "obs",
            "record",
            "observation",
            "sample",
            "step",
            "frame",
            "tick",
            "period",
            "seq",
            "iteration",
            "elapsed",
            "elapsed time");
    private static final Set<String> UNITS =
            Set.of("s", "sec", "seconds", "ms", "millis", "us", "ns", "min", "h", "days", "utc", "ad", "ce", "unix");

    private static final Map<String, String> PATTERNS =
            Map.of("yyyy", "year", "mm", "month", "dd", "day", "hh", "hour");
    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "yr", "year", "mon", "month", "day of year", "doy", "dayofyear", "doy", "yday", "doy", "julian day", "doy");
    private static final Set<String> YEARS =
            Set.of("year", "jahr", "année", "annee", "año", "anno", "jaar", "ano", "年");

    private TimeNames() {}

    /** Returns the stem of each column's name. mm is a month only beside yyyy. */
    static List<String> stems(Names names) {
        List<String> stems = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            stems.add(stem(names.typed(column)));
        }
        Map<String, String> shortForms = stems.contains("yyyy") ? PATTERNS : ABBREVIATIONS;
        for (int column = 0; column < stems.size(); column++) {
            stems.set(column, shortForms.getOrDefault(stems.get(column), stems.get(column)));
        }
        return stems;
    }

    /** Returns a name in lower case, without punctuation or a unit: "Time_ms" and "time (s)" give "time". */
    private static String stem(String name) {
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < name.length() && name.charAt(i) != '(' && name.charAt(i) != '['; i++) {
            char next = name.charAt(i);
            boolean startsWord = i > 0 && Character.isUpperCase(next) && Character.isLowerCase(name.charAt(i - 1));
            if (Character.isLetterOrDigit(next) || next == '#') {
                words.append(startsWord ? " " : "").append(next);
            } else if (i > 0 && Character.isLetterOrDigit(name.charAt(i - 1))) {
                words.append(' ');
            }
        }
        String stem = words.toString().strip().toLowerCase(Locale.ROOT);
        int space = stem.lastIndexOf(' ');
        if (space > 0 && UNITS.contains(stem.substring(space + 1))) {
            return stem.substring(0, space);
        }
        return stem.isEmpty() ? name : stem;
    }

    /** Returns whether the name says that its numbers are years. */
    static boolean isYear(String stem) {
        return YEARS.contains(stem) || stem.endsWith(" year");
    }

    /** Returns whether nothing but a time goes by this name. */
    static boolean isDate(String stem) {
        return DATES.contains(stem);
    }

    /** Returns whether the name means time, though it might be a duration that was measured. */
    static boolean isTime(String stem) {
        return TIMES.contains(stem) || isDate(stem);
    }

    /** Returns whether a word of the name means time, as in "decimal date" but also in "CPU time". */
    static boolean mentionsTime(String stem) {
        for (String word : stem.split(" ", -1)) {
            if (word.length() > 3 && isTime(word)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the name suits a column that counts rows or periods. */
    static boolean isCounter(String stem) {
        return COUNTERS.contains(stem) || CALENDAR.contains(stem);
    }
}
