package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.DateOrder;
import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.source.Line;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the time column. Dates are time by their form. Numbers need a fitting name, or must count as years and row
 * numbers do: merely rising is not enough.
 */
final class TimeSearch {
    private static final int FEWEST_TO_COUNT = 5;

    private final Survey survey;
    private final List<Integer> free = new ArrayList<>();
    private final List<String> stems;
    private int firstUsed = -1;
    private int used;

    /** Creates a search among the columns that have not been given another role. A key is no part of its own table. */
    TimeSearch(Survey survey, List<String> stems, List<Integer> taken, List<Integer> keys) {
        this.survey = survey;
        this.stems = stems;
        for (int column = 0; column < survey.names().size(); column++) {

            if (!keys.contains(column)
                    && (survey.kind(column) != CellKind.MISSING
                            || !stems.get(column).isEmpty())) {
                firstUsed = used++ == 0 ? column : firstUsed;
                if (!taken.contains(column)) {
                    free.add(column);
                }
            }
        }
    }

    /** Returns the columns that make up the time, which may be none. */
    List<Integer> find() {
        if (used < 2) {
            return List.of();
        }
        int best = -1;
        int bestRank = 0;
        for (int column : free) {
            int rank = rank(column);
            if (rank > bestRank) {
                best = column;
                bestRank = rank;
            }
        }
        if (best < 0) {
            return List.of();
        }
        if (survey.kind(best) == CellKind.TIME && isDated(best)) {
            return withClock(List.of(best));
        }
        List<Integer> calendar = calendarColumns();
        if (calendar.size() > 1) {
            return calendar.size() == 3 || stems.get(calendar.get(1)).equals("doy") ? withClock(calendar) : calendar;
        }
        return stems.get(best).startsWith("dat") && survey.kind(best) == CellKind.NUMBER
                ? withClock(List.of(best))
                : List.of(best);
    }

    /** Returns how sure it is that a column is the time, or 0 if it is not. */
    private int rank(int column) {
        String stem = stems.get(column);
        boolean isNamed = TimeNames.isTime(stem) || TimeNames.CALENDAR.contains(stem);
        return switch (survey.kind(column)) {
            case TIME -> isDated(column) ? (isNamed ? 9 : 8) : (isNamed || column == firstUsed ? 5 : 0);
            case NUMBER -> rankOfNumbers(column, stem);
            case TEXT -> isNamed || stem.equals("period") ? 2 : 0;
            case MISSING ->
                (TimeNames.isTime(stem) || (column == firstUsed && TimeNames.isCounter(stem)))
                                && (survey.isLive() || survey.sample().isEmpty())
                        ? 1
                        : 0;
        };
    }

    private int rankOfNumbers(int column, String stem) {
        boolean isFirst = column == firstUsed;
        if (!isFirst && !TimeNames.isTime(stem) && !TimeNames.isCounter(stem)) {
            return isNumbering(column) ? 2 : 0;
        }
        Progression numbers = progression(survey, column);
        boolean isDated = TimeForm.of(numbers, stem).isInSeconds();
        if (TimeNames.isDate(stem)) {
            return stem.equals("year") && !numbers.isStrictlyInOrder() ? 4 : 7;
        }
        if (TimeNames.isTime(stem)) {
            // T may be a temperature, and time a duration: both wander, in steps of every size.
            boolean isLeading = numbers.isWhole && isFirst && stem.equals("time");
            boolean isLetter = stem.length() == 1
                    && (!isFirst || survey.names().typed(column).startsWith("T"));
            boolean isClock = numbers.isMostlyInOrder()
                    && (!isLetter || (survey.isLive() ? isFirst && numbers.isWhole : numbers.isEven(0.5)));
            return isDated || isLeading || isClock ? 6 : 0;
        }
        if (TimeNames.isCounter(stem) && !stem.isEmpty()) {
            boolean counts = numbers.count < FEWEST_TO_COUNT
                    ? isFirst && numbers.isStrictlyInOrder() && numbers.isWhole
                    : numbers.isMostlyInOrder() && (numbers.isEven(0.5) || (isFirst && numbers.isWhole));
            return counts ? (TimeNames.CALENDAR.contains(stem) ? 4 : 3) : 0;
        }
        if (survey.isLive()) {
            return isFirst && stem.isEmpty() && isDated && numbers.isWhole ? 3 : 0;
        }
        return isFirst && countsByItself(numbers, stem, isDated) ? 3 : 0;
    }

    /** Away from the first column and without a fitting name, only exact row numbers or years will do. */
    private boolean isNumbering(int column) {
        List<Line> rows = survey.sample();
        if (rows.size() < 2 * FEWEST_TO_COUNT
                || Math.abs(number(rows.get(1), column) - number(rows.get(0), column)) != 1) {
            return false;
        }
        Progression numbers = progression(survey, column);
        return numbers.isStrictlyInOrder()
                && numbers.isEven(1)
                && (numbers.lowest == 0 || numbers.lowest == 1 || numbers.isWithin(1500, 2100));
    }

    private static boolean countsByItself(Progression numbers, String stem, boolean isDated) {
        if (numbers.count < FEWEST_TO_COUNT || !numbers.isMostlyInOrder()) {
            return false;
        }
        boolean isYears = numbers.isWhole && numbers.isWithin(1500, 2100);
        if (stem.isEmpty() || TimeNames.mentionsTime(stem)) {
            return numbers.isEven(0.8)
                    || (isDated && numbers.isStrictlyInOrder() && (numbers.isWhole || !stem.isEmpty()));
        }
        return numbers.isWhole && numbers.isEven(0.9) && (numbers.usualStep == 1 || isYears || isDated);
    }

    static Progression progression(Survey survey, int column) {
        return new Progression(numbers(survey, column));
    }

    static double[] numbers(Survey survey, int column) {
        double[] numbers = new double[survey.sample().size()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = number(survey.sample().get(row), column);
        }
        return numbers;
    }

    static double number(Line row, int column) {
        double withPoint = Numbers.parse(row.text(column), '.');
        return Double.isNaN(withPoint) ? Numbers.parse(row.text(column), ',') : withPoint;
    }

    /** Returns the parser after it has read a column's first time. */
    private DateParser firstTime(int column) {
        for (Line row : survey.sample()) {
            for (DateOrder order : DateOrder.values()) {
                DateParser parser = new DateParser(order);
                if (parser.parse(row.text(column))) {
                    return parser;
                }
            }
        }
        return new DateParser(DateOrder.DMY);
    }

    private boolean isDated(int column) {
        return firstTime(column).day() != DateParser.NO_DAY;
    }

    /** Returns the year and the smaller parts that follow from it without a gap. */
    private List<Integer> calendarColumns() {
        List<Integer> parts = new ArrayList<>();
        if (addNamed(parts, "year")) {
            boolean hasDays = stems.contains("month") && stems.contains("day");
            if (!hasDays && addNamed(parts, "doy")) {
                return parts;
            }
            if (addNamed(parts, "month")) {
                addNamed(parts, "day");
            } else if (!addNamed(parts, "week")) {
                addNamed(parts, "quarter");
            }
        }
        return parts;
    }

    /** Adds the time of day, if it has columns of its own. */
    private List<Integer> withClock(List<Integer> date) {
        List<Integer> parts = new ArrayList<>(date);
        if (firstTime(date.get(0)).hasClock()) {
            return parts;
        }
        for (int column : free) {
            boolean belongs = TimeNames.isTime(stems.get(column)) || column == date.get(date.size() - 1) + 1;
            if (belongs && survey.kind(column) == CellKind.TIME && !isDated(column)) {
                parts.add(column);
                return parts;
            }
        }
        if (addNamed(parts, "hour") && addNamed(parts, "minute")) {
            addNamed(parts, "second");
        }
        return parts;
    }

    private boolean addNamed(List<Integer> parts, String stem) {
        int column = stems.indexOf(stem);
        boolean fits = free.contains(column) && survey.kind(column) != CellKind.MISSING;
        if (fits && survey.kind(column) == CellKind.NUMBER && !stem.equals("year")) {
            Progression numbers = progression(survey, column);
            fits = numbers.isWhole && numbers.isWithin(0, DateParts.highest(stem));
        }
        return fits && parts.add(column);
    }

    /** Returns whether a column only counts rows or repeats the time, once another has been chosen as the time. */
    boolean isRedundant(int column) {
        String stem = stems.get(column);
        if (TimeNames.CALENDAR.contains(stem) || stem.equals("weekday")) {
            return progression(survey, column).isWhole;
        }
        return (TimeNames.isTime(stem) || TimeNames.isCounter(stem))
                && (!survey.isLive() || stem.length() != 1)
                && rankOfNumbers(column, stem) > 0;
    }

    /** Returns whether a series could be the time after all, so that the user should be told. */
    boolean isDoubtful(int column) {
        if (used < 2 || (column != firstUsed && !stems.get(column).equals("time"))) {
            return false;
        }
        Progression numbers = progression(survey, column);
        boolean rises =
                survey.isLive() ? numbers.isWhole : numbers.count >= FEWEST_TO_COUNT && numbers.isStrictlyInOrder();
        return rises || stems.get(column).equals("time");
    }
}
