package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.source.Delimiter;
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

/** The table inside a source: its columns' names, and any number of passes over its rows. */
public final class Grid {
    /** The most lines that a guess is made from. */
    static final int SAMPLE_LINES = 200;

    /** The most memory that they may take. */
    static final int SAMPLE_BYTES = 8 * Limits.LINE_LENGTH;

    private final Source source;
    private final ReadSettings settings;
    private final Header header;
    private final Names names;
    private final RowWidth width;

    private final Missing missing;
    private final List<Line> firstRows;

    /** Finds the table in a source. */
    public Grid(Source source, String name, ReadSettings settings) throws IOException {
        this.source = source;
        this.settings = settings;
        List<Line> sample = sample(source);
        header = source.startsWithNames()
                ? new Header(sample.get(0).texts(), 1, List.of())
                : HeaderSearch.find(sample, source.delimiter(), settings);
        List<Line> body = sample.subList(header.bodyStart(), sample.size());
        List<Integer> sizes = new ArrayList<>();
        int used = 0;
        for (Line line : body) {
            if (!line.isBlank() && !Asides.isComment(line, source.delimiter())) {
                sizes.add(line.size());
                used = Math.max(used, line.usedWidth());
            }
        }
        Collections.sort(sizes);
        int columns = header.names().size();
        if (source.omitsEmptyCells()) {
            columns = Math.max(columns, used);
        } else if (columns == 0 && !sizes.isEmpty()) {
            columns = sizes.get(sizes.size() / 2);
        }
        names = new Names(header.names(), columns, name);
        width = new RowWidth(names, source.omitsEmptyCells() ? 0 : used, source.delimiter(), source.omitsEmptyCells());
        missing = settings.missing();
        firstRows = List.copyOf(body.subList(0, Math.min(body.size(), 5)));
    }

    /** Returns the first lines. Blank lines and comments count only towards the memory. */
    private static List<Line> sample(Source source) throws IOException {
        List<Line> sample = new ArrayList<>();
        try (Lines lines = source.open()) {
            int bytes = 0;
            int count = 0;
            for (Line line; count < SAMPLE_LINES && bytes < SAMPLE_BYTES && (line = lines.next()) != null; ) {
                sample.add(line.copy());
                bytes += line.bytes();
                count += line.isBlank() || Asides.isComment(line, source.delimiter()) ? 0 : 1;
            }
        }
        return sample;
    }

    /** Returns the columns' names. */
    public Names names() {
        return names;
    }

    /** Returns whether the file names its columns. */
    public boolean hasHeader() {
        return !header.names().isEmpty();
    }

    /** Returns the source. */
    public Source source() {
        return source;
    }

    /** Returns what separates the cells. */
    public Delimiter delimiter() {
        return source.delimiter();
    }

    /** Returns the format in a few words. */
    public String format() {
        return source.format() + (hasHeader() ? "" : ", no header");
    }

    /** Returns what the user should know about the guesses, after a full pass. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(source.notes());
        notes.addAll(header.notes());
        notes.addAll(names.notes());
        return notes;
    }

    /** Starts a pass over the rows. */
    public Body rows() throws IOException {
        Lines lines = source.open();
        for (int skipped = 0; skipped < header.bodyStart(); skipped++) {
            lines.next();
        }
        return new Body(
                lines,
                this,
                header.names(),
                !settings.pivots() && settings.text(ReadSettings.BY).isEmpty());
    }

    boolean isMissing(String text) {
        return missing.matches(text);
    }

    /** Returns whether a column holds a number or time in the first row that has it. */
    boolean holdsValues(int column) {
        return firstRows.stream()
                .filter(row -> !row.isEmpty(column))
                .limit(1)
                .anyMatch(row -> CellKind.of(row.text(column), missing).isValue());
    }

    void checkWidth(Line line) {
        if (!width.fits(line)) {
            throw Messages.refusal(source.place(line.number()), width.misfit(line));
        }
    }
}
