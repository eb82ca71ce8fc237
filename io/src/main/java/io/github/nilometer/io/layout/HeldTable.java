package io.github.nilometer.io.layout;

import io.github.nilometer.api.Table;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A table held in memory for a plugin's option. It leaves out blank rows, and columns with neither name nor text. */
public final class HeldTable implements Table {
    private final String name;
    private final Source source;
    private final Survey survey;
    private final List<Integer> used = new ArrayList<>();
    private final List<String> columns;
    private final NumberColumn[] numbers;
    private final List<Line> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Reads the whole of a source. */
    public HeldTable(Source source, String name, ReadSettings settings) throws IOException {
        this.name = name;
        this.source = source;
        Grid grid = new Grid(source, name, settings);
        survey = Survey.of(grid, settings);
        for (int column = 0; column < grid.names().size(); column++) {
            if (!grid.names().typed(column).isEmpty() || survey.kind(column) != CellKind.MISSING) {
                used.add(column);
            }
        }
        if (used.isEmpty()) {
            throw Messages.refusal(name, "the file is empty. Check that it was saved completely.");
        }
        columns = grid.names().get(used);
        numbers = new NumberColumn[used.size()];
        // In a list, a blank line is a missing value and keeps the later ones in their places.
        hold(grid, used.size() == 1);
        notes.addAll(0, grid.notes());
    }

    private void hold(Grid grid, boolean keepsGaps) throws IOException {
        long bytes = 0;
        try (Body lines = grid.rows()) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (keepsGaps || !line.isBlank()) {
                    rows.add(line.copy());
                    bytes += line.bytes();
                }
                if (bytes > Limits.heldBytes()) {
                    throw Messages.refusal(
                            source.place(line.number()),
                            "the table needs more than a third of the heap. Shorten it, or raise -Xmx in JAVA_OPTS.");
                }
            }
            notes.addAll(lines.notes());
        }
        while (!rows.isEmpty() && rows.get(rows.size() - 1).isBlank()) {
            rows.remove(rows.size() - 1);
        }
    }

    /** Returns the guesses made so far. Those about a column's numbers are made when it is first read. */
    public synchronized List<String> notes() {
        return Stream.concat(notes.stream(), survey.notes().stream()).toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public String text(int row, int column) {
        return rows.get(row).name(used.get(column));
    }

    @Override
    public double number(int row, int column) {
        return reader(column).read(rows.get(row));
    }

    /** Made on demand, since a column such as 1.100, 2.200 is not in doubt if it holds names. */
    private synchronized NumberColumn reader(int column) {
        if (numbers[column] == null) {
            numbers[column] = survey.numbers(used.get(column));
        }
        return numbers[column];
    }

    @Override
    public String place(int row) {
        return source.place(rows.get(row).number());
    }
}
