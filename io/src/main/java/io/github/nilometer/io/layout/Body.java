package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table's rows, blank ones included. It leaves out comments, repeats of the header, and the totals and
 * footnotes at the very end. It refuses a ragged row.
 */
public final class Body implements Lines {
    private static final int LONGEST_FOOTER = 30;

    private final Lines lines;
    private final Grid grid;
    private final Delimiter delimiter;
    private final List<String> header;
    private final boolean mayHaveTotals;
    private final boolean mayHaveAsides;
    /** Lines that looked like a footer until more rows followed. */
    private final Deque<Line> held = new ArrayDeque<>();

    private boolean isAfterBlank;
    private List<String> notes = List.of();

    Body(Lines lines, Grid grid, List<String> header, boolean mayHaveTotals) {
        this.lines = lines;
        this.grid = grid;
        this.header = header;
        this.mayHaveTotals = mayHaveTotals;
        delimiter = grid.delimiter();
        mayHaveAsides = !grid.source().startsWithNames();
    }

    @Override
    public @Nullable Line next() throws IOException {
        Line line = held.isEmpty() ? nextUnlessFooter() : held.remove();
        if (line != null) {
            grid.checkWidth(line);
            isAfterBlank = line.isBlank();
        }
        return line;
    }

    private @Nullable Line nextUnlessFooter() throws IOException {
        Line line = nextUnlessAside();
        if (line == null || !mayHaveAsides || !isFooter(line)) {
            return line;
        }
        Line first = line.copy();
        int count = 1;
        while ((line = nextUnlessAside()) != null) {
            if (held.size() < LONGEST_FOOTER || !line.isBlank()) {
                held.add(line.copy());
            }
            isAfterBlank |= line.isBlank();
            if (!line.isBlank() && (!isFooter(line) || ++count > LONGEST_FOOTER)) {
                return first;
            }
        }
        held.clear();
        notes = List.of(
                "Passed over " + Figures.count(count, "line") + " of totals or remarks below the table, from line "
                        + first.number() + ": " + Messages.quote(first.text(first.firstFilled())) + ".");
        return null;
    }

    private @Nullable Line nextUnlessAside() throws IOException {
        Line line = lines.next();
        while (line != null && mayHaveAsides && (Asides.isComment(line, delimiter) || repeatsHeader(line, header))) {
            line = lines.next();
        }
        return line;
    }

    /** Returns whether a line is the header again, as where files were joined. */
    public static boolean repeatsHeader(Line line, List<String> header) {
        int first = line.firstFilled();
        return line.size() == header.size()
                && startsWithLetter(line, first)
                && line.text(first).equals(header.get(first))
                && line.texts().equals(header);
    }

    private static boolean startsWithLetter(Line line, int cell) {
        return !line.isEmpty(cell) && line.chars()[line.from(cell)] >= 'A';
    }

    private boolean isFooter(Line line) {
        for (int cell = 0; cell < line.size() && mayHaveTotals; cell++) {
            if (startsWithLetter(line, cell) && Asides.isTotal(line.text(cell)) && isLabel(line, cell)) {
                return true;
            }
        }
        return !line.isBlank() && !Character.isDigit(line.chars()[0]) && isRemark(line);
    }

    /** In a row that has its time, "mean" or "total" is only a word in a column of text. */
    private boolean isLabel(Line line, int cell) {
        List<String> texts = line.texts();
        return grid.holdsValues(cell)
                || (line.firstFilled() == cell
                        && texts.stream().anyMatch(Numbers::isNumber)
                        && texts.stream().noneMatch(text -> !Numbers.isNumber(text) && DateParser.isTime(text)));
    }

    /** A remark has words and no value. It stands apart from the rows, or reads as a phrase. */
    private boolean isRemark(Line line) {
        char first = line.chars()[0];
        if (first == '-'
                || first == '+'
                || (line.filled() > 1
                        && !isAfterBlank
                        && line.size() == grid.names().size())) {
            return false;
        }
        String text = String.join(" ", line.texts()).strip();
        if (Numbers.isNumber(text) || DateParser.isTime(text) || grid.isMissing(text)) {
            return false;
        }
        boolean isPhrase = text.contains(": ") || text.matches("\\(\\d+ rows?( affected)?\\)");
        if (grid.names().size() == 1) {
            return isPhrase;
        }
        boolean hasValue = line.texts().stream().anyMatch(Numbers::isNumber);
        boolean isShort = line.size() < grid.names().size() && !grid.source().omitsEmptyCells();
        return hasValue
                ? isPhrase && (line.size() != grid.names().size() || grid.holdsValues(0))
                : isPhrase || (isAfterBlank && line.filled() == 1) || (isShort && text.contains(" "));
    }

    /** Returns what was passed over at the end, once the pass is complete. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
