package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Flags;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What each column holds, and how its numbers and dates are written. It reads the first rows, and reads on only for the
 * columns that are still in doubt.
 */
public final class Survey {
    private static final int ENOUGH_CELLS = 20;

    /** After so many rows, a later number that contradicts the guess is refused rather than awaited. */
    private static final int PATIENCE = 20_000;

    private final Names names;
    private final ReadSettings settings;
    private final Delimiter delimiter;
    private final LongFunction<String> places;
    private final Missing missing;
    private final List<Column> columns = new ArrayList<>();
    private final List<Line> sample = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean isLive;
    private int marksShown;

    private static final class Column {
        final MarkEvidence marks = new MarkEvidence();

        @Nullable
        OrderEvidence orders;

        int numbers;
        int times;
        int texts;
        String firstText = "";

        OrderEvidence orders() {
            if (orders == null) {
                orders = new OrderEvidence();
            }
            return orders;
        }
    }

    private Survey(Names names, ReadSettings settings, Delimiter delimiter, LongFunction<String> places) {
        this.names = names;
        this.settings = settings;
        this.delimiter = delimiter;
        this.places = places;
        missing = settings.missing();
        for (int column = 0; column < names.size(); column++) {
            columns.add(new Column());
        }
    }

    /** Surveys a file. */
    public static Survey of(Grid grid, ReadSettings settings) throws IOException {
        Survey survey = new Survey(grid.names(), settings, grid.delimiter(), grid.source()::place);
        try (Lines rows = grid.rows()) {
            survey.read(rows);
        }
        return survey;
    }

    /** Surveys a live stream, of which only one row may be known. */
    public static Survey ofRow(
            Names names, Line row, ReadSettings settings, Delimiter delimiter, LongFunction<String> places) {
        Survey survey = new Survey(names, settings, delimiter, places);
        survey.isLive = true;
        survey.sample.add(row.copy());
        for (int column = 0; column < names.size(); column++) {
            survey.add(row, column);
        }
        return survey;
    }

    private void read(Lines rows) throws IOException {
        List<Integer> open = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            open.add(column);
        }
        long count = 0;
        int bytes = 0;
        for (Line row; !open.isEmpty() && (row = rows.next()) != null; ) {
            if (row.isBlank()) {
                continue;
            }
            if (count < Grid.SAMPLE_LINES && bytes < Grid.SAMPLE_BYTES) {
                sample.add(row.copy());
                bytes += row.bytes();
            }
            for (int column : open) {
                add(row, column);
            }
            if (++count % Grid.SAMPLE_LINES == 0) {
                countMarks();
                open = stillOpen(open, count);
            }
        }
        countMarks();
    }

    private void add(Line row, int index) {
        if (row.isEmpty(index)) {
            return;
        }
        Column column = columns.get(index);
        String text = row.text(index);
        if (missing.matches(text) || (isLive && Asides.isSheetError(text))) {
            return;
        }
        if (column.times == 0 && column.marks.add(row, index, text)) {
            column.numbers++;
        } else if (column.orders().add(text)) {
            column.times++;
        } else if (column.times > 0 && column.marks.add(row, index, text)) {
            column.numbers++;
        } else if (row.isStoredNumber(index) || column.marks.add(row, index, Flags.bare(text))) {
            column.numbers++;
        } else if (column.texts++ == 0) {
            column.firstText = Messages.quote(text) + " in line " + row.number();
        }
    }

    /** Counts the columns that show a decimal point, less those that show a comma. */
    private void countMarks() {
        marksShown = 0;
        for (Column column : columns) {
            char shown = column.marks.shown();
            marksShown += shown == 0 || column.numbers < column.texts ? 0 : shown == '.' ? 1 : -1;
        }
    }

    private List<Integer> stillOpen(List<Integer> open, long count) {
        List<Integer> still = new ArrayList<>();
        for (int index : open) {
            Column column = columns.get(index);
            String doubtful = column.marks.doubtful();
            boolean markIsOpen = kind(index) == CellKind.NUMBER
                    && column.marks.shown() == 0
                    && marksShown == 0
                    && settings.decimalMark().isEmpty()
                    && (doubtful.isEmpty() || count < PATIENCE)
                    && (!delimiter.equals(Delimiter.COMMA) || doubtful.contains(","));
            boolean orderIsOpen = column.times > 0
                    && settings.dateOrder().isEmpty()
                    && column.orders().isOpen();
            if (column.numbers + column.times + column.texts < ENOUGH_CELLS || markIsOpen || orderIsOpen) {
                still.add(index);
            }
        }
        return still;
    }

    /** Returns the columns' names. */
    public Names names() {
        return names;
    }

    /** Returns the first rows that are not blank. */
    public List<Line> sample() {
        return sample;
    }

    /** Returns whether only the first row is known. */
    public boolean isLive() {
        return isLive;
    }

    /** Returns what most of a column's cells are, or MISSING if it has none. A tie goes to numbers. */
    public CellKind kind(int index) {
        Column column = columns.get(index);
        if (column.numbers > 0 && column.numbers >= Math.max(column.times, column.texts)) {
            return CellKind.NUMBER;
        }
        if (column.times > 0 && column.times >= column.texts) {
            return CellKind.TIME;
        }
        return column.texts > 0 ? CellKind.TEXT : CellKind.MISSING;
    }

    /** Returns a column's first cell of words with its line, or else the empty text. */
    public String firstText(int index) {
        return columns.get(index).firstText;
    }

    /** Returns what a column's dates show of their order. */
    public OrderEvidence orders(int index) {
        return columns.get(index).orders();
    }

    /** Returns the place of a cell, for messages. */
    public String place(long line, int index) {
        return places.apply(line) + ", column " + Messages.quote(names.get(index));
    }

    /** Returns the reader of a column's numbers, or refuses a column that reads in two ways. */
    public NumberColumn numbers(int index) {
        boolean adapts = isLive && settings.decimalMark().isEmpty();
        return new NumberColumn(this, index, mark(index), adapts, missing);
    }

    private char mark(int index) {
        MarkEvidence marks = columns.get(index).marks;
        if (settings.decimalMark().isPresent() || marks.shown() != 0) {
            return settings.decimalMark().orElse(marks.shown());
        }
        String doubtful = marks.doubtful();
        if (marksShown != 0 || doubtful.isEmpty()) {
            return marksShown < 0 ? ',' : '.';
        }
        // Each mark is the decimal one where that is its usual job: the comma between semicolons, the point elsewhere.
        boolean hasComma = doubtful.contains(",");
        boolean semicolons = delimiter.equals(Delimiter.SEMICOLON);
        boolean commas = delimiter.equals(Delimiter.COMMA);
        boolean groups = commas ? hasComma : marks.showsGroups() || (hasComma && !semicolons && marks.hasHundreds());
        if (!groups && !commas && (marks.hasHundreds() || (hasComma && !semicolons))) {
            throw Messages.refusal(
                    place(marks.doubtfulLine(), index),
                    "the mark in " + Messages.quote(doubtful) + " could be a decimal mark or group thousands, and no"
                            + " other number shows which. Give --decimal point or --decimal comma.");
        }
        char mark = hasComma == groups ? '.' : ',';
        if ((hasComma || semicolons || groups) && notes.isEmpty()) {
            notes.add("The mark in numbers such as " + Messages.quote(doubtful) + " was read as "
                    + (groups ? "grouping thousands" : "a decimal mark") + ". If that is wrong, give --decimal "
                    + (mark == '.' ? "comma." : "point."));
        }
        return mark;
    }

    /** Returns the guesses that {@link #numbers} has had to make. */
    public List<String> notes() {
        return notes;
    }
}
