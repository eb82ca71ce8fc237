package io.github.nilometer.io.source;

import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.source.JsonNode.Scalar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Rows that were found inside a JSON document, column by column. */
final class JsonTable {
    private static final Scalar EMPTY = new Scalar("", false, 0);
    private static final Pattern TIME_NAME = Pattern.compile("(?i)t|ts|x|dt|.*(time|date).*");

    /** Where the rows are, as keys joined by dots. */
    final String path;

    /** Whether the rows are those of several series, which the first column names. */
    boolean isKeyed;

    private final Map<String, List<Scalar>> columns = new LinkedHashMap<>();
    private int rows;

    JsonTable(String path) {
        this.path = path;
    }

    void put(int row, String name, Scalar cell) {
        List<Scalar> column = columns.computeIfAbsent(name, absent -> new ArrayList<>());
        while (column.size() <= row) {
            column.add(EMPTY);
        }
        column.set(row, cell);
        rows = Math.max(rows, row + 1);
        if (columns.size() > Limits.COLUMNS || 8L * rows * columns.size() > Limits.heldBytes()) {
            throw new TooWide();
        }
    }

    /** Thrown where rows share so few of their keys that they make no table. */
    static final class TooWide extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Scalar get(int row, String name) {
        List<Scalar> column = columns.getOrDefault(name, List.of());
        return row < column.size() ? column.get(row) : EMPTY;
    }

    int rows() {
        return rows;
    }

    List<String> names() {
        return List.copyOf(columns.keySet());
    }

    void rename(UnaryOperator<String> names) {
        Map<String, List<Scalar>> before = new LinkedHashMap<>(columns);
        columns.clear();
        before.forEach((name, cells) -> {
            String wanted = names.apply(name);
            columns.put(before.containsKey(wanted) || columns.containsKey(wanted) ? name : wanted, cells);
        });
    }

    /** Calls the first of these columns "time" that holds dates, or epoch times in order. */
    void nameTimeAmong(List<String> unnamed) {
        unnamed.stream()
                .filter(name ->
                        isDate(get(0, name).text()) || (isEpoch(get(0, name).text()) && isInOrder(name)))
                .findFirst()
                .ifPresent(time -> rename(name -> name.equals(time) ? "time" : name));
    }

    private boolean isInOrder(String name) {
        double turns = 0;
        for (int row = 1; row < rows; row++) {
            turns += Math.signum(Numbers.parse(get(row, name).text(), '.')
                    - Numbers.parse(get(row - 1, name).text(), '.'));
        }
        return Math.abs(turns) == rows - 1;
    }

    boolean hasTime() {
        return columns.keySet().stream().anyMatch(name -> isTime(name, get(0, name)));
    }

    /** Returns the columns that hold numbers and are not the time. */
    List<String> valueNames() {
        return columns.keySet().stream()
                .filter(name -> !isTime(name, get(0, name)))
                .filter(name -> columns.getOrDefault(name, List.of()).stream()
                        .limit(200)
                        .anyMatch(cell -> Numbers.isNumber(cell.text())))
                .toList();
    }

    static boolean isTime(String name, Scalar cell) {
        return isDate(cell.text())
                || (isEpoch(cell.text()) && TIME_NAME.matcher(name).matches());
    }

    static boolean isDate(String text) {
        return text.length() >= 7 && !Numbers.isNumber(text) && DateParser.isTime(text);
    }

    static boolean isEpoch(String text) {
        return Numbers.parse(text, '.') >= 1e8;
    }
}
