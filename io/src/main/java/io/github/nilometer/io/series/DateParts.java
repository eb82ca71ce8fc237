package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.layout.Survey;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Recognises columns that hold a part of the date by their values, whatever they are called. */
final class DateParts {
    private static final int FEWEST_ROWS = 5;

    /** What may follow a year, in the columns to its right. */
    private static final List<List<String>> SEQUENCES =
            List.of(List.of("month", "day", "hour", "minute"), List.of("doy", "hour", "minute"));

    private static final List<ToDoubleFunction<LocalDateTime>> FIELDS = List.of(
            LocalDateTime::getYear,
            LocalDateTime::getMonthValue,
            LocalDateTime::getDayOfMonth,
            LocalDateTime::getDayOfYear,
            LocalDateTime::getHour);

    private DateParts() {}

    /** Returns the stem of each column's name, or the part of the date that it holds. */
    static List<String> stems(Survey survey) {
        List<String> stems = TimeNames.stems(survey.names());
        if (survey.sample().size() < FEWEST_ROWS) {
            return stems;
        }
        for (int column = 0; column < Math.min(stems.size() - 2, 8); column++) {
            boolean mayBeYear = stems.get(column).isEmpty() || TimeNames.isDate(stems.get(column));
            if (mayBeYear && isWithin(survey, column, 1500, 2200) && nameParts(survey, column, stems)) {
                break;
            }
        }
        return stems;
    }

    /** The parts after a year are those it takes for the rows to move one way without a repeat, mostly by one step. */
    private static boolean nameParts(Survey survey, int year, List<String> stems) {
        for (List<String> sequence : SEQUENCES) {
            double[] times = TimeSearch.numbers(survey, year);
            for (int part = 0; part < sequence.size() && year + part + 2 < stems.size(); part++) {
                int column = year + 1 + part;
                int highest = highest(sequence.get(part));
                if (new Progression(times).isStrictlyInOrder()
                        || isNamedOtherwise(stems.get(column), sequence.get(part))
                        || !isWithin(survey, column, highest == 24 || highest == 60 ? 0 : 1, highest)) {
                    break;
                }
                double[] values = TimeSearch.numbers(survey, column);
                for (int row = 0; row < times.length; row++) {
                    times[row] = times[row] * (highest + 1) + values[row];
                }
                Progression joint = new Progression(times);
                if (joint.isStrictlyInOrder() && joint.isEven(0.5)) {
                    stems.set(year, "year");
                    for (int named = 0; named <= part; named++) {
                        stems.set(year + 1 + named, sequence.get(named));
                    }
                    boolean isQuarter = part == 0 && times.length > 8 && new Progression(values).highest == 4;
                    stems.set(column, isQuarter ? "quarter" : sequence.get(part));
                    return true;
                }
            }
        }
        return false;
    }

    /** Beside a year alone, "day" is the day of the year. */
    private static boolean isNamedOtherwise(String stem, String part) {
        return TimeNames.CALENDAR.contains(stem) && !stem.equals(part) && !(stem.equals("day") && part.equals("doy"));
    }

    static int highest(String part) {
        return switch (part) {
            case "month" -> 12;
            case "day" -> 31;
            case "doy" -> 366;
            case "hour" -> 24;
            default -> 60;
        };
    }

    private static boolean isWithin(Survey survey, int column, int lowest, int highest) {
        if (survey.kind(column) != CellKind.NUMBER) {
            return false;
        }
        Progression numbers = TimeSearch.progression(survey, column);
        return numbers.isWhole && numbers.isWithin(lowest, highest);
    }

    /** Returns whether a column only repeats the rows' times: as one of their fields, or as a decimal year. */
    static boolean repeats(Survey survey, int column, List<LocalDateTime> times) {
        if (times.size() < 2 * FEWEST_ROWS) {
            return false;
        }
        LocalDateTime first = times.get(0);
        double lead = TimeSearch.number(survey.sample().get(0), column);
        if (Math.abs(lead - decimalYear(first)) < 1
                && matches(survey, column, times, DateParts::decimalYear, 1.0 / 12)) {
            return true;
        }
        // A few small counts can equal the month by chance, or a constant the hour.
        return FIELDS.stream()
                .anyMatch(field -> lead == field.applyAsDouble(first)
                        && (lead > 366 || times.stream().anyMatch(time -> field.applyAsDouble(time) != lead))
                        && matches(survey, column, times, field, 0));
    }

    private static double decimalYear(LocalDateTime time) {
        return time.getYear() + (time.getDayOfYear() - 1) / 365.25;
    }

    private static boolean matches(
            Survey survey, int column, List<LocalDateTime> times, ToDoubleFunction<LocalDateTime> field, double slack) {
        double[] values = TimeSearch.numbers(survey, column);
        for (int row = 0; row < values.length; row++) {
            if (!(Math.abs(values[row] - field.applyAsDouble(times.get(row))) <= slack)) {
                return false;
            }
        }
        return true;
    }
}
