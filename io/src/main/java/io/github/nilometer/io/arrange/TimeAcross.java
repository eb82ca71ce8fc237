package io.github.nilometer.io.arrange;

import io.github.nilometer.io.cells.DateOrder;
import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.cells.Flags;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.cells.Period;
import io.github.nilometer.io.layout.Asides;
import io.github.nilometer.io.layout.Distinctions;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.HeldSource;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a table whose header is dates or years, so that each of its rows becomes a series. */
final class TimeAcross {
    private static final int FEWEST_TIMES = 4;

    /** Exports dress a year as Y1961, X1961, FY1961 or "1961 [YR1961]". */
    private static final Pattern YEAR = Pattern.compile("[A-Z]{0,2}(\\d{4})(\\.0| ?[(\\[].*)?");

    private final Source source;
    private final Line header;
    private final List<Integer> times;
    private final List<Line> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private TimeAcross(Source source, Line header, List<Integer> times) {
        this.source = source;
        this.header = header;
        this.times = times;
    }

    static Source turn(Source source, ReadSettings settings) throws IOException {
        List<Line> head = Layouts.head(source);
        boolean isAsked = settings.is(ReadSettings.TURN, "yes");
        for (int i = 0; i + 1 < head.size(); i++) {
            Line line = head.get(i);
            List<Integer> times = timeColumns(line);
            if (times.size() >= (isAsked ? 2 : FEWEST_TIMES) && 2 * times.size() >= line.filled()) {
                List<Line> below = head.subList(i + 1, head.size());
                boolean isHeader = isAsked || (isInOrder(line, times) && isHeaderOf(below, line, times));
                return isHeader && !Layouts.isMeantAsItStands(line, settings)
                        ? new TimeAcross(source, line, times).turned()
                        : source;
            }
            if (line.texts().stream().filter(Numbers::isNumber).count() >= FEWEST_TIMES) {
                break;
            }
        }
        return source;
    }

    private static String label(String cell) {
        Matcher year = YEAR.matcher(cell);
        return year.matches() ? year.group(1) : cell;
    }

    /** Returns the columns that name the kind of period which the last such column names. */
    private static List<Integer> timeColumns(Line line) {
        List<Period> periods =
                line.texts().stream().map(cell -> Period.of(label(cell))).toList();
        Period usual = periods.stream().reduce(Period.NONE, (before, next) -> next == Period.NONE ? before : next);
        return IntStream.range(0, line.size())
                .filter(column -> usual != Period.NONE && periods.get(column) == usual)
                .boxed()
                .toList();
    }

    private static boolean isInOrder(Line line, List<Integer> times) {
        for (DateOrder order : DateOrder.values()) {
            DateParser parser = new DateParser(order);
            double last = Double.NaN;
            double turns = 0;
            for (int column : times) {
                String label = label(line.text(column));
                double time = parser.parse(label) ? parser.seconds() : Numbers.parse(label, '.');
                turns += column == times.get(0) ? 0 : Math.signum(time - last);
                last = time;
            }
            if (Math.abs(turns) == times.size() - 1) {
                return true;
            }
        }
        return false;
    }

    /** Measurements and the codes of stations can look like years. But then time runs down the first column. */
    private static boolean isHeaderOf(List<Line> below, Line line, List<Integer> times) {
        int first = times.get(0);
        boolean hasNames = line.texts().subList(0, first).stream().noneMatch(Numbers::isNumber);
        long timed = below.stream()
                .map(row -> row.text(line.isEmpty(0) ? row.firstFilled() : 0))
                .filter(cell -> first > 0 && (Period.of(cell) != Period.NONE || DateParser.isTime(cell)))
                .count();
        long alike = below.stream()
                .filter(row -> timeColumns(row).containsAll(times))
                .count();
        boolean isNamedTime = line.text(0).matches("(?i)t|time|timestamp|date|index|step")
                && Period.of(label(line.text(first))) == Period.YEAR
                && Numbers.isNumber(below.get(0).text(0));
        return hasNames && !isNamedTime && 2 * timed < below.size() && 2 * alike <= below.size();
    }

    private Source turned() throws IOException {
        readRows();
        List<String> names =
                new ArrayList<>(List.of(Period.of(label(header.text(times.get(0)))) == Period.YEAR ? "year" : "date"));
        names.addAll(seriesNames());
        HeldSource turned = new HeldSource(
                names,
                source.format() + ", turned",
                source.delimiter(),
                column -> source.place(header.number()) + ", under " + Messages.quote(header.text((int) column - 1)));
        Line line = new Line();
        for (int column : times) {
            line.start(column + 1L);
            line.add(label(header.text(column)), false);
            rows.forEach(row -> line.add(row.text(column), row.isStoredNumber(column)));
            turned.add(line);
        }
        turned.note(source.notes());
        turned.note(
                List.of("Time runs across the columns from line " + header.number() + ", so the table was turned: its "
                        + Figures.count(rows.size(), "row") + " became the series. --turn no reads it as it stands."));
        turned.note(notes);
        return turned;
    }

    private void readRows() throws IOException {
        long bytes = 0;
        try (Lines lines = source.open()) {
            for (Line row = lines.next(); row != null; row = lines.next()) {
                if (row.number() <= header.number()
                        || times.stream().map(row::text).noneMatch(cell -> Numbers.isNumber(Flags.bare(cell)))
                        || Asides.isComment(row, source.delimiter())
                        || row.texts().equals(header.texts())) {
                    continue;
                }
                boolean isShort = row.size() <= times.get(times.size() - 1) && !source.omitsEmptyCells();

                if (isShort || (row.usedWidth() > header.size() && !source.omitsEmptyCells())) {
                    throw Messages.refusal(
                            source.place(row.number()),
                            "this row has " + Figures.count(row.size(), "cell") + ", but the header has "
                                    + header.size()
                                    + ". Give it one for each column, and put quotes around any that holds the delimiter.");
                }
                bytes += row.bytes();
                if (bytes > Limits.heldBytes() / 2) {
                    throw Messages.refusal(source.place(row.number()), Limits.tooLargeToHold());
                }
                rows.add(row.copy());
            }
        }
        Line last = rows.isEmpty() ? header : rows.get(rows.size() - 1);
        if (rows.size() > 1
                && last.texts().stream()
                        .filter(cell -> !cell.isEmpty() && !Numbers.isNumber(cell))
                        .limit(1)
                        .anyMatch(Asides::isTotal)) {
            notes.add("Passed over the totals in line " + last.number() + ".");
            rows.remove(rows.size() - 1);
        }
    }

    /** Names each row by the fewest cells that tell it from the others. Words come before numbers such as coordinates. */
    private List<String> seriesNames() {
        List<Integer> others = IntStream.range(0, header.size())
                .filter(column -> Collections.binarySearch(times, column) < 0)
                .boxed()
                .toList();
        List<Integer> words = others.stream()
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.isEmpty(column) && !Numbers.isNumber(row.text(column))))
                .toList();
        // After the times, a column of numbers holds totals.
        List<Integer> before = others.stream()
                .filter(column -> column < times.get(0) || words.contains(column))
                .toList();
        Distinctions distinctions = new Distinctions(others);
        rows.forEach(distinctions::add);
        List<Integer> candidates =
                !words.isEmpty() && distinctions.count(words) == distinctions.count(before) ? words : before;
        List<Integer> needed = rows.size() > 1
                ? distinctions.needed(candidates, List.of())
                : candidates.stream().limit(1).toList();
        // A blank cell tells one row from the rest, but does not name it.
        boolean namesAll = rows.stream().noneMatch(row -> needed.stream().allMatch(row::isEmpty));
        return rows.stream()
                .map(row -> (namesAll ? needed : candidates)
                        .stream().map(row::text).filter(text -> !text.isEmpty()).collect(Collectors.joining(" ")))
                .toList();
    }
}
