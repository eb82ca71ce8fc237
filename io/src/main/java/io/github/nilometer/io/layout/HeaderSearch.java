package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/**
 * Finds the header among the first lines of a file. It finds the first row of data, then looks upwards for names. In
 * doubt a line counts as data, because a bad row is then refused, whereas a lost row would shift every position.
 */
final class HeaderSearch {
    private static final int LONGEST_PREAMBLE = 40;

    private final List<Line> sample;
    private final Delimiter delimiter;
    /** The lines that are neither blank nor comments. */
    private final List<Line> lines;

    private final Shape shape;
    private final List<String> notes = new ArrayList<>();

    private HeaderSearch(List<Line> sample, List<Line> lines, Delimiter delimiter, ReadSettings settings) {
        this.sample = sample;
        this.lines = lines;
        this.delimiter = delimiter;
        shape = new Shape(lines, settings.missing());
    }

    static Header find(List<Line> sample, Delimiter delimiter, ReadSettings settings) {
        List<Line> lines = new ArrayList<>();
        for (Line line : sample) {
            if (!line.isBlank() && !Asides.isComment(line, delimiter) && !(lines.size() < 3 && Asides.isRuler(line))) {
                lines.add(line);
            }
        }
        if (lines.isEmpty() || settings.is(ReadSettings.HEADER, "no")) {
            return new Header(List.of(), 0, List.of());
        }
        HeaderSearch search = new HeaderSearch(sample, lines, delimiter, settings);
        return settings.is(ReadSettings.HEADER, "yes") ? search.header(0, 0) : search.guess();
    }

    private Header guess() {
        int data = firstData();
        if (data == lines.size()) {
            return ofWordsAlone();
        }
        HeaderStack stack = new HeaderStack(lines, data, shape);
        if (stack.exists()) {
            noteTitles(stack.top());
            notes.add(stack.note());
            return new Header(stack.names(), sample.indexOf(lines.get(data - 1)) + 1, notes);
        }
        int nearest = data - 1;
        while (nearest >= 0 && !shape.isPartlyNames(lines.get(nearest))) {
            nearest--;
        }
        boolean isBelowNames = nearest >= 0 && isAdjacent(nearest + 1) && isFullHeader(lines.get(nearest));
        if (!isBelowNames && NumberedHeader.matches(lines.get(data), lines.subList(data + 1, lines.size()), shape)) {
            notes.add("The numbers in line " + lines.get(data).number()
                    + " were read as column names. If they are data, give --header no.");
            return header(data, data);
        }
        return nearest < 0 ? withoutHeader(data) : choose(nearest);
    }

    /** Returns the first row of data. A line such as "Rows,21" is none if it comes before a wider header. */
    private int firstData() {
        boolean isBelowHeader = false;
        for (int i = belowSummary(); i < lines.size(); i++) {
            Line line = lines.get(i);
            isBelowHeader |= isFullHeader(line);
            if (shape.isData(line) && (isBelowHeader || !comesBeforeHeader(i))) {
                return i;
            }
        }
        return lines.size();
    }

    /** Some exports start with a header and one row of details, then a blank line and the real table. */
    private int belowSummary() {
        boolean hasSummary = lines.size() > 3
                && !shape.isOneColumn()
                && !isAdjacent(2)
                && isFullHeader(lines.get(2))
                && lines.get(0).usedWidth() != lines.get(2).usedWidth();
        return hasSummary ? 2 : 0;
    }

    private boolean comesBeforeHeader(int index) {
        for (int i = index; i < Math.min(lines.size(), index + LONGEST_PREAMBLE); i++) {
            if (isFullHeader(lines.get(i))) {
                return !shape.isOneColumn();
            }
            if (lines.get(i).usedWidth() >= shape.width() && i + 1 < lines.size() && isAdjacent(i + 1)) {
                return false;
            }
        }
        return false;
    }

    private boolean isFullHeader(Line line) {
        return line.usedWidth() >= shape.width() && shape.isAllNames(line);
    }

    /** Returns whether no blank line parts this line from the one before. */
    private boolean isAdjacent(int index) {
        return index > 0 && !sample.get(sample.indexOf(lines.get(index)) - 1).isBlank();
    }

    /** The nearest line of words may be the header, its units, or a first row with a mistake in it. */
    private Header choose(int nearest) {
        int names = nearest;
        int last = nearest;
        while (isAdjacent(names) && mayName(lines.get(names - 1), lines.get(names))) {
            Line lower = lines.get(names);
            Line upper = lines.get(names - 1);
            int first = shape.firstColumn();
            boolean upperNamesAll = upper.filled() >= lower.filled() && !repeatsName(upper);
            boolean mayBeBadRow = shape.values(lower) > 0
                    || (shape.valueColumns().size() == 1
                            && !upper.text(shape.valueColumns().get(0)).contains(" ")
                            && !upper.text(first).contains(":"));
            // Where spaces separate, a row of units has no cell for a column without one.
            boolean isShortUnits =
                    delimiter.equals(Delimiter.SPACE) && lower.size() < upper.size() && upper.size() == shape.width();
            if (upperNamesAll
                    && shape.values(lower) == 0
                    && (lower.isEmpty(first) || isShortUnits || shape.isUnits(lower))) {
                names--;
            } else if (upperNamesAll && mayBeBadRow) {
                last = --names;
            } else {
                break;
            }
        }
        if (last + 1 < lines.size() && Asides.isEmptyUnits(lines.get(last + 1), shape.firstColumn())) {
            last++;
        }
        if (last > names) {
            notes.add("Line " + lines.get(last).number() + " was taken for units and passed over."
                    + " If it is data, give --header yes.");
        }
        return header(names, last);
    }

    private boolean mayName(Line upper, Line lower) {
        return shape.values(lower) == 0 ? isFullHeader(upper) : shape.isPartlyNames(upper);
    }

    private static boolean repeatsName(Line line) {
        return repeatsName(line.texts());
    }

    static boolean repeatsName(List<String> cells) {
        List<String> names = new ArrayList<>(cells);
        names.removeAll(List.of(""));
        return new HashSet<>(names).size() < names.size();
    }

    /** Where nothing tells names from data, the first line of full width is the header. */
    private Header ofWordsAlone() {
        int first = 0;
        while (lines.get(first).usedWidth() < shape.width()) {
            first++;
        }
        boolean hasWords = false;
        for (int column = 0; column < lines.get(first).size(); column++) {
            hasWords |= shape.kind(lines.get(first), column) == CellKind.TEXT;
        }
        return hasWords ? header(first, first) : withoutHeader(0);
    }

    private Header withoutHeader(int data) {
        int first = data;
        while (first > 0 && !isPreamble(lines.get(first - 1))) {
            first--;
        }
        noteTitles(first);
        int start = sample.indexOf(lines.get(first));
        // NumPy and gnuplot put the names in a comment.
        if (start > 0 && Asides.isComment(sample.get(start - 1), delimiter)) {
            List<String> names = new ArrayList<>(sample.get(start - 1).texts());
            names.set(0, names.get(0).substring(1).strip());
            if (delimiter.equals(Delimiter.SPACE)) {
                names.remove("");
            }
            if (names.size() == lines.get(first).size()
                    && sample.get(start - 1).text(0).startsWith("#")) {
                return new Header(names, start, notes);
            }
        }
        return new Header(List.of(), first == 0 ? 0 : start, notes);
    }

    private boolean isPreamble(Line line) {
        return shape.isTitle(line) && (line.size() == 1 || shape.kind(line, line.firstFilled()) == CellKind.TEXT);
    }

    private Header header(int index, int last) {
        Line line = lines.get(index);
        List<String> names = new ArrayList<>(line.texts());
        boolean isGrouped = repeatsName(line) && isAdjacent(index) && shape.isAllNames(lines.get(index - 1));
        if (isGrouped) {
            addGroups(names, lines.get(index - 1));
        }
        if (last + 1 < lines.size() && lacksFirstName(line, lines.get(last + 1))) {
            names.add(0, "");
        }
        noteTitles(isGrouped ? index - 1 : index);
        int start = sample.indexOf(lines.get(last)) + 1;
        return new Header(names, start < sample.size() && Asides.isRuler(sample.get(start)) ? start + 1 : start, notes);
    }

    /** Tells equal names apart by the group above them, whose merged cell holds its text at the left. */
    private static void addGroups(List<String> names, Line groups) {
        String group = "";
        for (int column = 0; column < names.size(); column++) {
            group = groups.isEmpty(column) ? group : groups.text(column);
            names.set(column, names.get(column).isEmpty() ? "" : (group + " " + names.get(column)).strip());
        }
    }

    /** R gives its row numbers no name, and spaces split a date from its time of day. */
    private boolean lacksFirstName(Line header, Line row) {
        return (delimiter.equals(Delimiter.SPACE) || delimiter.equals(Delimiter.TAB))
                && row.size() == header.size() + 1
                && row.usedWidth() == row.size()
                && (row.text(0).equals("1") || (DateParser.isTime(row.text(0)) && DateParser.isTime(row.text(1))));
    }

    private void noteTitles(int count) {
        if (count > 0) {
            notes.add("Passed over " + Figures.count(count, "line") + " above the table, starting "
                    + Messages.quote(lines.get(0).text(lines.get(0).firstFilled()))
                    + ". If that is wrong, give --skip-lines and --header.");
        }
    }
}
