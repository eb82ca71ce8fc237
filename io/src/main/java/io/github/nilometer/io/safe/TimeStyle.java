package io.github.nilometer.io.safe;

import com.google.common.base.Strings;
import io.github.nilometer.api.data.RowTime;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a time that has no row, such as a forecast's, as the input writes its own. The style is a list of parts that
 * gives back some rows' times exactly as they were typed. Where none does, it is ISO 8601.
 */
public final class TimeStyle {
    private static final int LONGEST_EXAMPLE = 40;
    private static final int MONTHS_PER_QUARTER = 3;

    private final List<Function<RowTime, String>> parts;

    /** A way to write one field. A style has each field once at most, and earlier ways are tried first. */
    private enum Form implements Function<RowTime, String> {
        EPOCH_MILLIS('e'),
        EPOCH_SECONDS('e'),
        YEAR('y'),
        MONTH('M'),
        DAY('d'),
        HOUR('H'),
        MINUTE('m'),
        SECOND('s'),
        MICROS('f'),
        MILLIS('f'),
        OFFSET('z'),
        COMPACT_OFFSET('z'),
        MONTH_NAME('M'),
        SHORT_MONTH_NAME('M'),
        SHORT_YEAR('y'),
        BARE_MONTH('M'),
        BARE_DAY('d'),
        BARE_HOUR('H'),
        QUARTER('M');

        final char field;

        Form(char field) {
            this.field = field;
        }

        @Override
        public String apply(RowTime time) {
            LocalDateTime local = time.local();
            return switch (this) {
                case EPOCH_MILLIS -> Long.toString(time.instant().toEpochMilli());
                case EPOCH_SECONDS -> Long.toString(time.epochSecond());
                case YEAR -> Integer.toString(local.getYear());
                case SHORT_YEAR -> padded(local.getYear() % 100, 2);
                case MONTH -> padded(local.getMonthValue(), 2);
                case BARE_MONTH -> Integer.toString(local.getMonthValue());
                case MONTH_NAME -> name(local.getMonth());
                case SHORT_MONTH_NAME -> name(local.getMonth()).substring(0, 3);
                case QUARTER -> "Q" + ((local.getMonthValue() - 1) / MONTHS_PER_QUARTER + 1);
                case DAY -> padded(local.getDayOfMonth(), 2);
                case BARE_DAY -> Integer.toString(local.getDayOfMonth());
                case HOUR -> padded(local.getHour(), 2);
                case BARE_HOUR -> Integer.toString(local.getHour());
                case MINUTE -> padded(local.getMinute(), 2);
                case SECOND -> padded(local.getSecond(), 2);
                case MICROS -> padded(time.nano() / 1000, 6);
                case MILLIS -> padded(time.nano() / 1_000_000, 3);
                case OFFSET ->
                    ZoneOffset.ofTotalSeconds(time.offsetSeconds()).getId().replace("Z", "+00:00");
                case COMPACT_OFFSET -> OFFSET.apply(time).replace(":", "");
            };
        }

        private static String padded(int number, int digits) {
            return Strings.padStart(Integer.toString(number), digits, '0');
        }

        private static String name(Month month) {
            return month.name().charAt(0) + month.name().substring(1).toLowerCase(Locale.ROOT);
        }
    }

    private TimeStyle(List<Function<RowTime, String>> parts) {
        this.parts = parts;
    }

    /** Returns the style of these times, by the text that each was typed as. */
    public static TimeStyle of(Map<String, RowTime> examples) {
        List<Function<RowTime, String>> parts = new ArrayList<>();
        String first = examples.keySet().stream().findFirst().orElse("");
        boolean isFound = !first.isEmpty() && first.length() <= LONGEST_EXAMPLE && complete(parts, first, "", examples);
        return new TimeStyle(isFound ? parts : List.of(TimeStyle::iso));
    }

    /** Adds parts for the rest of the first example, and returns whether the whole then fits them all. */
    private static boolean complete(
            List<Function<RowTime, String>> parts, String rest, String fields, Map<String, RowTime> examples) {
        if (rest.isEmpty()) {
            return !fields.isEmpty()
                    && examples.entrySet().stream()
                            .allMatch(example -> join(parts, example.getValue()).equals(example.getKey()));
        }
        RowTime time = examples.values().iterator().next();
        for (Form form : Form.values()) {
            String text = form.apply(time);
            if (fields.indexOf(form.field) < 0 && rest.startsWith(text)) {
                parts.add(form);
                if (complete(parts, rest.substring(text.length()), fields + form.field, examples)) {
                    return true;
                }
                parts.remove(parts.size() - 1);
            }
        }
        String literal = rest.substring(0, 1);
        parts.add(any -> literal);
        if (!Character.isDigit(rest.charAt(0)) && complete(parts, rest.substring(1), fields, examples)) {
            return true;
        }
        parts.remove(parts.size() - 1);
        return false;
    }

    private static String iso(RowTime time) {
        return time.toString().replaceFirst("T00:00$", "");
    }

    private static String join(List<Function<RowTime, String>> parts, RowTime time) {
        return parts.stream().map(part -> part.apply(time)).collect(Collectors.joining());
    }

    /** Returns a time in this style. */
    public String format(RowTime time) {
        return join(parts, time);
    }
}
