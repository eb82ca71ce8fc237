package io.github.nilometer.io.layout;

import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Recognises the lines that people put in and around a table, but that are not rows of it. */
public final class Asides {
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "grand total",
            "sum",
            "average",
            "mean",
            "summe",
            "gesamt",
            "totale",
            "totaal",
            "合计",
            "合計");
    private static final Set<String> UNITS = Set.of(
            "unit", "units", "-", "mm", "cm", "m", "km", "ft", "in", "g", "kg", "t", "l", "s", "ms", "sec", "min", "h",
            "yr", "a", "c", "f", "k", "degc", "deg", "v", "w", "kw", "kwh", "mw", "pa", "hpa", "kpa", "bar", "mbar",
            "hz", "db", "ppm", "ppb", "m3", "pcs", "usd", "eur", "gbp", "utc", "ts", "volts", "deg c");

    private Asides() {}

    /** Returns whether a line is a comment or a Markdown fence. Errors such as #DIV/0! are cells. */
    public static boolean isComment(Line line, Delimiter delimiter) {
        if (line.isEmpty(0) || (line.chars()[0] != '#' && line.chars()[0] != '`' && line.chars()[0] != '/')) {
            return false;
        }
        String first = line.text(0);
        if (first.equals("#") || first.equals("//")) {
            return delimiter.equals(Delimiter.SPACE) || line.filled() == 1;
        }
        if (first.startsWith("# ") || first.startsWith("```") || first.startsWith("// ")) {
            return true;
        }
        return first.startsWith("#")
                && !isSheetError(first)
                && line.texts().stream().noneMatch(Numbers::isNumber);
    }

    /** Returns whether a cell is what a spreadsheet shows in place of a number, such as #DIV/0! or ####. */
    static boolean isSheetError(String cell) {
        return cell.startsWith("#") && cell.matches("#([A-Z/0]+[!?]|(?i:n/a|na|nv)|#{2,14})");
    }

    /** Returns whether a line is a row of units that says only that there are none, such as ",-,-". */
    public static boolean isEmptyUnits(Line line, int firstColumn) {
        return line.isEmpty(firstColumn)
                && !line.isBlank()
                && line.texts().stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"));
    }

    /** Returns whether a line only underlines a header, as in Markdown or a database's output. */
    static boolean isRuler(Line line) {
        int length = line.to(line.size());
        for (int i = 0; i < length; i++) {
            if ("-=+: ".indexOf(line.chars()[i]) < 0) {
                return false;
            }
        }
        return length >= 3 * line.filled() && length > 0;
    }

    /** Returns whether most of some words are units rather than names. */
    public static boolean isUnits(List<String> cells) {
        Set<String> seen = new HashSet<>();
        int lead = 0;
        for (String cell : cells) {
            String text = cell.toLowerCase(Locale.ROOT);
            boolean isUnit = UNITS.contains(text)
                    || !seen.add(text)
                    || text.matches("[(\\[].*|.{0,5}[/%°$€£µ²³].{0,5}|.*yy.*|hh:.*|\\d+[sdn]");
            lead += text.isEmpty() ? 0 : isUnit && !isSheetError(cell) ? 1 : -1;
        }
        return lead > 0;
    }

    /** Returns whether a cell labels a row of totals. */
    public static boolean isTotal(String cell) {
        return TOTALS.contains(cell.replace(":", "").toLowerCase(Locale.ROOT));
    }
}
