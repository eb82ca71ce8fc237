package io.github.nilometer.io.result;

import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lines up cells for a terminal. Cells may hold users' text. A column that is empty in every row is left out. */
public final class TextTable {
    private static final String GAP = "  ";
    private static final int LONGEST_MARKDOWN_CELL = 200;

    private final List<Line> lines = new ArrayList<>();
    private final List<Integer> widths = new ArrayList<>();
    private final List<Boolean> filled = new ArrayList<>();

    private record Line(List<String> cells, boolean spans) {}

    /** Adds the names of the columns. */
    public void heading(List<String> names) {
        add(names, false);
    }

    /** Adds a row. */
    public void row(List<String> cells) {
        add(cells, true);
    }

    /** Adds a line that runs across the columns. */
    public void remark(String text) {
        lines.add(new Line(List.of(SafeText.forTerminal(text)), true));
    }

    private void add(List<String> cells, boolean isContent) {
        List<String> safe = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            String cell = SafeText.forTerminal(cells.get(column));
            if (column == widths.size()) {
                widths.add(0);
                filled.add(false);
            }
            widths.set(column, Math.max(widths.get(column), width(cell)));
            filled.set(column, filled.get(column) || (isContent && !cell.isEmpty()));
            safe.add(cell);
        }
        lines.add(new Line(safe, false));
    }

    /** Counts terminal cells: none for a combining mark, and two for East Asian writing and emoji. */
    private static int width(String text) {
        int width = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int point = text.codePointAt(at);
            boolean isWide =
                    (point >= 0x2E80 && point <= 0xD7A3) || (point >= 0xFF01 && point <= 0xFF60) || point >= 0x1F300;
            width += Character.getType(point) == Character.NON_SPACING_MARK ? 0 : isWide ? 2 : 1;
        }
        return width;
    }

    /** Writes the table, indented. */
    public void write(Writer out) throws IOException {
        for (Line line : lines) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < line.cells().size(); column++) {
                String cell = line.cells().get(column);
                if (line.spans()) {
                    text.append(GAP).append(cell);
                } else if (filled.get(column)) {
                    text.append(GAP).append(cell).append(" ".repeat(widths.get(column) - width(cell)));
                }
            }
            out.write(text.toString().stripTrailing() + "\n");
        }
    }

    /** Writes the table in GitHub's Markdown, with its first line as the heading, and then the remarks as a list. */
    void writeMarkdown(Writer out) throws IOException {
        boolean hasHeading = false;
        for (Line line : lines) {
            if (!line.spans()) {
                for (int column = 0; column < line.cells().size(); column++) {
                    String cell = SafeText.shortened(line.cells().get(column), LONGEST_MARKDOWN_CELL);
                    out.write(filled.get(column) ? "| " + SafeText.forMarkdown(cell) + " " : "");
                }
                out.write(hasHeading ? "|\n" : "|\n" + "| --- ".repeat(Collections.frequency(filled, true)) + "|\n");
                hasHeading = true;
            }
        }
        String gap = hasHeading ? "\n" : "";
        for (Line line : lines) {
            if (line.spans()) {
                out.write(gap + "- " + SafeText.forMarkdown(line.cells().get(0)) + "\n");
                gap = "";
            }
        }
    }
}
