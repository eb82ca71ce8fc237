package io.github.nilometer.io.source;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Missing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Chooses the delimiter that turns the first lines of a file into the most even table of values. */
final class DelimiterGuess {
    private static final int FIRST_LINES = 4;
    private static final int LAST_LINES = 16;

    private final List<String> lines = new ArrayList<>();
    private final List<String> probe;
    private final Missing missing;

    DelimiterGuess(List<String> head, Missing missing) {
        this.missing = missing;
        for (String line : head) {
            if (!line.isBlank() && !isComment(line) && !line.startsWith("```")) {
                lines.add(line);
            }
        }
        // The first lines usually hold the header, and the last lie below any titles.
        probe = new ArrayList<>(lines);
        if (probe.size() > FIRST_LINES + LAST_LINES) {
            probe.subList(FIRST_LINES, probe.size() - LAST_LINES).clear();
        }
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") && !line.matches("#[0-9,;\t|].*");
    }

    Delimiter best() {
        Delimiter best = Delimiter.NONE;
        double bestScore = 0;
        for (Delimiter candidate : Delimiter.USUAL) {
            double score = score(candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        boolean mayBeInsideValues = best.equals(Delimiter.COMMA) || best.equals(Delimiter.SPACE);
        return mayBeInsideValues && isOneColumn(best) ? Delimiter.NONE : best;
    }

    /** Returns the share of lines with the usual width, plus the share of the text that lies in values. */
    private double score(Delimiter candidate) {
        List<Line> split = new ArrayList<>();
        List<Integer> widths = new ArrayList<>();
        for (String text : probe) {
            if (text.indexOf(candidate.sign()) >= 0) {
                split.add(candidate.split(text));
                widths.add(width(split.get(split.size() - 1), candidate));
            }
        }
        int usual = 0;
        for (int width : widths) {
            usual = Math.max(usual, width > 1 ? Collections.frequency(widths, width) : 0);
        }
        double inValues = 0;
        for (Line line : split) {
            inValues += line.size() > 1 ? shareInValues(line) / probe.size() : 0;
        }
        // Names hold spaces, so only values show that spaces separate.
        boolean isPlausible = candidate.equals(Delimiter.SPACE)
                ? inValues > 0.2 && 2 * usual > probe.size()
                : 2 * split.size() > probe.size() || (usual > 1 && inValues > 0.1);
        return isPlausible ? (double) usual / probe.size() + inValues : 0;
    }

    /** Where spaces separate, a remark may follow the values of some rows. */
    private int width(Line line, Delimiter candidate) {
        int width = line.size();
        while (candidate.equals(Delimiter.SPACE) && width > 0 && isRemark(line.text(width - 1))) {
            width--;
        }
        return width < 2 ? line.size() : width;
    }

    private boolean isRemark(String cell) {
        return cell.equals("*") || CellKind.of(cell, missing) == CellKind.TEXT;
    }

    private double shareInValues(Line line) {
        double all = 0;
        double inValues = 0;
        for (int cell = 0; cell < Math.min(line.size(), 8); cell++) {
            String text = line.text(cell);
            all += text.length();
            inValues += CellKind.of(text, missing) == CellKind.TEXT ? 0 : text.length();
        }
        return all == 0 ? 1 : inValues / all;
    }

    /** Returns whether each line is one value such as 1,5 or 1 234, and something shows that it is not two. */
    private boolean isOneColumn(Delimiter delimiter) {
        int first = 0;
        while (first < lines.size()
                && !CellKind.of(lines.get(first).strip(), missing).isValue()) {
            if (++first > FIRST_LINES + LAST_LINES) {
                return false;
            }
        }
        if (first > 0 && delimiter.split(lines.get(first - 1)).size() > 1) {
            return false;
        }
        int whole = 0;
        boolean isFractions = delimiter.equals(Delimiter.COMMA) && lines.size() > 2;
        boolean hasLeadingZero = false;
        int others = 0;
        for (String line : lines.subList(first, lines.size())) {
            Line cells = delimiter.split(line);
            whole += cells.size() == 1 ? 1 : 0;
            isFractions &= cells.text(0).equals("0");
            hasLeadingZero |= cells.text(1).startsWith("0")
                    && cells.text(1).length() > 1
                    && Character.isDigit(cells.text(1).charAt(1));
            if (CellKind.of(line.strip(), missing) == CellKind.TEXT && ++others > 1) {
                return false;
            }
        }
        // Without a header, one short line is likelier a damaged row of two columns.
        return first < lines.size() && (first > 0 || whole > 1 || isFractions || hasLeadingZero);
    }
}
