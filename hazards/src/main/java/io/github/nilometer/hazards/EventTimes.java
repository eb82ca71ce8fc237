package io.github.nilometer.hazards;

import com.google.common.collect.BoundType;
import com.google.common.collect.SortedMultiset;
import com.google.common.collect.TreeMultiset;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.hazard.HazardRow;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The times of a table's events. An event counts at the first row that is not before it. One that is given only to the
 * day, month or year is shared among the rows of that period. A time without an offset is on the rows' local clock.
 */
final class EventTimes {
    private static final Pattern TIME = Pattern.compile(
            "(?<year>\\d{4})(?:[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?)"
                    + "(?:[T ](?<clock>\\d\\d:[\\d:.]+) ?(?<offset>Z|UTC|[-+][\\d:]+)?)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern UNIX_TIME = Pattern.compile("(\\d{9,10})(\\d{3})?");

    private final String name;
    /** The seconds since 1970 at which events happened, in UTC. */
    private final SortedMultiset<Double> instants = TreeMultiset.create();
    /** The same on the local clock, by the length in seconds of the period that was named, which is 0 for a moment. */
    private final Map<Long, SortedMultiset<Double>> periods = new TreeMap<>();

    EventTimes(Table table, int column) {
        name = table.name();
        for (int row = 0; row < table.rows(); row++) {
            String text = table.text(row, column);
            try {
                if (!text.isEmpty()) {
                    add(text);
                }
            } catch (DateTimeException unreadable) {
                throw new ConfigurationException(
                        "%s, column '%s': '%s' is not a time. Write it as 2024-03-01 or 2024-03-01 14:30, or give row numbers in a column named row."
                                .formatted(table.place(row), table.columns().get(column), text),
                        unreadable);
            }
        }
    }

    private void add(String text) {
        Matcher unix = UNIX_TIME.matcher(text);
        Matcher time = TIME.matcher(text);
        if (unix.matches()) {
            instants.add(Double.parseDouble(unix.group(1)) + number(unix.group(2), 0) / 1000.0);
            return;
        }
        if (!time.matches()) {
            throw new DateTimeException(text);
        }
        LocalDate day = LocalDate.of(
                number(time.group("year"), 0), number(time.group("month"), 1), number(time.group("day"), 1));
        String clock = time.group("clock");
        double local = RowTime.of(day.atTime(clock == null ? LocalTime.MIN : LocalTime.parse(clock)))
                .localSeconds();
        String offset = time.group("offset");
        if (offset != null) {
            instants.add(local
                    - (Character.isLetter(offset.charAt(0))
                            ? 0
                            : ZoneOffset.of(offset).getTotalSeconds()));
            return;
        }
        int days =
                time.group("day") != null ? 1 : time.group("month") != null ? day.lengthOfMonth() : day.lengthOfYear();
        periods.computeIfAbsent(clock == null ? 86_400L * days : 0, length -> TreeMultiset.create())
                .add(local);
    }

    private static int number(@Nullable String digits, int otherwise) {
        return digits == null ? otherwise : Integer.parseInt(digits);
    }

    /** Returns how many events fall at a row. */
    double countAt(HazardRow row) {
        RowTime now = row.position().time();
        RowTime before = row.previous().time();
        if (now == null || before == null) {
            throw new ConfigurationException(
                    "%s lists events by time, but the rows have no dates or times. Give them a time column, or list the events' row numbers in a column named row."
                            .formatted(name));
        }
        double local = now.localSeconds();
        double passed = now.secondsSince(before);
        double count = between(instants, before.localSeconds() - before.offsetSeconds(), local - now.offsetSeconds());
        for (Map.Entry<Long, SortedMultiset<Double>> period : periods.entrySet()) {
            double length = (double) period.getKey();
            // Months and years differ in length, so a row that is nearly a period long takes the whole event.
            count += passed >= 0.9 * length
                    ? between(period.getValue(), before.localSeconds(), local)
                    : between(period.getValue(), local - length, local) * passed / length;
        }
        return count;
    }

    /** The local clock goes back when summer time ends. */
    private static int between(SortedMultiset<Double> times, double after, double until) {
        return after < until
                ? times.subMultiset(after, BoundType.OPEN, until, BoundType.CLOSED)
                        .size()
                : 0;
    }
}
