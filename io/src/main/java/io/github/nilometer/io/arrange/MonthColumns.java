package io.github.nilometer.io.arrange;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.cells.Period;
import io.github.nilometer.io.layout.Asides;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.HeldSource;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Unfolds a table with a row for each year, and a column for each month or quarter, into one series. */
final class MonthColumns {
    private final Source source;
    private final Line header;
    private final List<Integer> parts;
    private final int year;

    /** The other columns before the months, which may name sites. */
    private final List<Integer> keys;

    private MonthColumns(Source source, Line header, List<Integer> parts, int year) {
        this.source = source;
        this.header = header;
        this.parts = parts;
        this.year = year;
        keys = IntStream.range(0, Collections.min(parts))
                .filter(column -> column != year && !header.isEmpty(column))
                .boxed()
                .toList();
    }

    static Source unfold(Source source, ReadSettings settings) throws IOException {
        List<Line> head = Layouts.head(source);
        for (int i = 0; i < head.size(); i++) {
            Line header = head.get(i);
            List<Integer> parts = parts(header);
            if (!parts.isEmpty() && !Layouts.isMeantAsItStands(header, settings)) {
                for (Line row : head.subList(i + 1, Math.min(head.size(), i + 4))) {
                    for (int column : others(header, parts)) {
                        if (Period.of(row.text(column)) == Period.YEAR) {
                            return new MonthColumns(source, header, parts, column).unfolded(settings.missing());
                        }
                    }
                }
            }
        }
        return source;
    }

    /** Returns the other columns: first those before the months, the nearest first, and then those after. */
    private static List<Integer> others(Line header, List<Integer> parts) {
        int first = Collections.min(parts);
        return IntStream.concat(
                        IntStream.range(0, first).map(column -> first - 1 - column),
                        IntStream.range(Collections.max(parts) + 1, header.size()))
                .boxed()
                .toList();
    }

    /** Returns the columns of the twelve months or the four quarters, in the calendar's order, or else none. */
    private static List<Integer> parts(Line header) {
        if (header.size() < 40) {
            // A pivot table may sort the months' names by the alphabet.
            List<Integer> months = header.texts().stream()
                    .map(cell -> Numbers.isNumber(cell) ? 0 : Period.month(cell))
                    .toList();
            List<Integer> named =
                    IntStream.rangeClosed(1, 12).mapToObj(months::indexOf).toList();
            if (!named.contains(-1)) {
                return named;
            }
        }
        for (int first = 1; first + 4 <= header.size() && first < 12; first++) {
            int start = first;
            boolean isMonths = first + 12 <= header.size()
                    && !Numbers.isNumber(header.text(first - 1))
                    && !header.text(first + 12).equals("13")
                    && IntStream.range(0, 12).allMatch(i -> Period.month(header.text(start + i)) == i + 1);
            boolean isQuarters = header.text(first).endsWith("1")
                    && !header.text(first + 4).matches("(?i)q.*5")
                    && IntStream.range(0, 4)
                            .allMatch(i -> header.text(start + i).matches("(?i)q(tr|uarter)? ?" + (i + 1)));
            if (isMonths || isQuarters) {
                return IntStream.range(first, first + (isMonths ? 12 : 4))
                        .boxed()
                        .toList();
            }
        }
        return List.of();
    }

    private Source unfolded(Missing missing) throws IOException {
        String period = parts.size() == 12 ? "month" : "quarter";
        List<String> names = new ArrayList<>(List.of(period));
        keys.forEach(column -> names.add(header.text(column)));
        names.add("value");
        HeldSource series = new HeldSource(names, source.format() + ", unfolded", source.delimiter(), source::place);
        // Empty cells wait for a later value, so that the rest of the last year is no part of the series.
        List<Line> waiting = new ArrayList<>();
        Line stray = null;
        try (Lines lines = source.open()) {
            for (Line row = lines.next(); row != null; row = lines.next()) {
                if (row.number() <= header.number() || Asides.isComment(row, source.delimiter())) {
                    continue;
                }
                if (Period.of(row.text(year)) != Period.YEAR) {
                    boolean hasValues = parts.stream().map(row::text).allMatch(Numbers::isNumber)
                            && !row.texts().equals(header.texts());
                    stray = stray == null && hasValues ? row.copy() : stray;
                    continue;
                }
                check(row, stray);
                for (int part = 0; part < parts.size(); part++) {
                    waiting.add(cell(row, part));
                    if (CellKind.of(row.text(parts.get(part)), missing) != CellKind.MISSING) {
                        waiting.forEach(series::add);
                        waiting.clear();
                    }
                }
            }
        }
        series.setUnordered(List.of());
        series.note(source.notes());
        List<String> rest = IntStream.range(Collections.max(parts) + 1, header.usedWidth())
                .filter(column -> column != year)
                .mapToObj(header::text)
                .toList();
        series.note(List.of("Each row is a year with a column for each " + period + ", so they were read as one series"
                + (rest.isEmpty() ? "" : ", without " + Messages.list(rest))
                + (stray == null ? "" : ", up to the totals in line " + stray.number())
                + ". --turn no reads the table as it stands."));
        return series;
    }

    private void check(Line row, @Nullable Line stray) {
        if (stray != null) {
            throw Messages.refusal(
                    source.place(stray.number()),
                    Messages.quote(stray.text(year))
                            + " is not a year like the others. Correct it, or give --turn no.");
        }
        boolean mayHaveRemarks = source.omitsEmptyCells() || source.delimiter().equals(Delimiter.SPACE);
        if (!mayHaveRemarks && row.usedWidth() > header.size()) {
            throw Messages.refusal(
                    source.place(row.number()),
                    "this row has " + Figures.count(row.size(), "cell") + ", but the header has " + header.size()
                            + ". Put quotes around any cell that holds the delimiter, or give --delimiter.");
        }
    }

    private Line cell(Line row, int part) {
        Line line = new Line();
        line.start(row.number());
        line.add(
                row.text(year).substring(0, 4) + (parts.size() == 4 ? "-Q" : part < 9 ? "-0" : "-") + (part + 1),
                false);
        keys.forEach(column -> line.add(row.text(column), row.isStoredNumber(column)));
        line.add(row.text(parts.get(part)), row.isStoredNumber(parts.get(part)));
        return line;
    }
}
