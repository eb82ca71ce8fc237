package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Period;
import io.github.nilometer.io.source.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A header of several lines that each give one property of the columns, with its label above the time. It ends in a line
 * that has a label and nothing above the values, such as the name of a data frame's index.
 */
final class HeaderStack {
    /** A deeper stack holds details of the export, and its last label does not name the time. */
    private static final int DEEPEST_INDEX = 4;

    private final List<Line> lines;
    private final Shape shape;
    private final int data;
    private final int corner;
    private int top;

    /** Looks above the first row of data. */
    HeaderStack(List<Line> lines, int data, Shape shape) {
        this.lines = lines;
        this.data = data;
        this.shape = shape;
        Line row = lines.get(data);
        corner = shape.valueColumns().stream()
                .filter(column -> Period.of(row.text(column)) != Period.NONE)
                .findFirst()
                .orElse(shape.firstColumn());
        top = data - 1;
        if (data >= 2 && shape.kind(row, corner).isValue() && isLabelAlone(lines.get(top))) {
            while (top > 0 && belongs(lines.get(top - 1), lines.get(top))) {
                top--;
            }
            while (top < data - 1 && isLabelAlone(lines.get(top))) {
                top++;
            }
        }
    }

    private boolean isLabelAlone(Line line) {
        return shape.valueColumns().size() > 1
                && shape.kind(line, corner) == CellKind.TEXT
                && shape.valueColumns().stream().allMatch(column -> column == corner || line.isEmpty(column));
    }

    private boolean belongs(Line line, Line below) {
        return !shape.isData(line) && (line.number() + 1 == below.number() || line.size() == below.size());
    }

    /** Under a single line of names, a lone label is more likely a bad row, unless those names leave its place empty. */
    boolean exists() {
        return top < data - 1
                && shape.isAllNames(lines.get(top))
                && (top < data - 2 || lines.get(top).isEmpty(corner));
    }

    /** Returns the index of its first line. */
    int top() {
        return top;
    }

    /** Names the columns by the top line, and by as many below it as it takes to tell them apart. */
    List<String> names() {
        int width = IntStream.range(top, data)
                .map(level -> lines.get(level).size())
                .max()
                .orElseThrow();
        List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
        for (int level = top; level == top || (level < data - 1 && HeaderSearch.repeatsName(names)); level++) {
            String group = "";
            for (int column = 0; column < width; column++) {
                // A merged cell holds its text at the left.
                boolean isMerged = level == top && lines.get(level).isEmpty(column) && column < shape.width();
                group = column == corner
                        ? ""
                        : isMerged ? group : lines.get(level).text(column);
                names.set(column, (names.get(column) + " " + group).strip());
            }
        }
        names.set(corner, data - top <= DEEPEST_INDEX ? lines.get(data - 1).text(corner) : "time");
        return names;
    }

    String note() {
        return "The columns were named from line " + lines.get(top).number() + ", and the lines below it up to line "
                + lines.get(data - 1).number()
                + " were taken to describe them. If that is wrong, give --skip-lines and --header.";
    }
}
