package io.github.nilometer.io.series;

import io.github.nilometer.api.Option;
import io.github.nilometer.io.layout.Names;
import io.github.nilometer.io.series.HeldRows.Held;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers a long table's lines of (time, key, values) into a row per time, and a series per key and column of values. */
final class Pivot {
    /** Marks a cell that no line has filled. No cell can hold it, since infinite values are refused. */
    private static final double UNSET = Double.POSITIVE_INFINITY;

    /** Numbers the keys. Key k has its values in the cells from k * width. */
    private final Map<List<String>, Integer> keys = new LinkedHashMap<>();

    private final Map<Object, Held> byTime = new HashMap<>();
    private final HeldRows held;
    private final Source source;
    private final List<Integer> keyColumns;
    private final List<String> valueNames;
    private final int width;
    private final List<Integer> chosen = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private List<String> series = List.of();
    private List<String> exogenous = List.of();

    Pivot(Roles roles, Names names, HeldRows held, Source source, String name) {
        if (!roles.time.exists()) {
            throw Messages.refusal(name, "--pivot needs a time column, and none was found. Name it with --time.");
        }
        this.held = held;
        this.source = source;
        keyColumns = roles.keys;
        valueNames = names.get(roles.series);
        width = valueNames.size();
    }

    void add(Line line, Stamp stamp, double[] values) {
        List<String> key = keyColumns.stream()
                .map(column -> line.name(column).replace('\u00A0', ' '))
                .toList();
        keys.putIfAbsent(key, keys.size());
        if (name(key).isEmpty() || keys.size() * width > Limits.COLUMNS) {
            throw Messages.refusal(
                    source.place(line.number()),
                    name(key).isEmpty()
                            ? "this row names no series in the --pivot column. Fill it in."
                            : "the long table has more than " + Limits.COLUMNS
                                    + " series, which is the limit for one run. --by runs each key on its own.");
        }
        Object time = Double.isNaN(stamp.time) ? stamp.label() : Double.valueOf(stamp.time);
        Held row = byTime.computeIfAbsent(time, absent -> held.add(stamp, new double[0]));
        int start = width * keys.getOrDefault(key, 0);
        int size = row.values.length;
        if (start + width > size) {
            int larger = Math.max(keys.size() * width, size + size / 4);
            held.reserve(8L * (larger - size), line.number());
            row.values = Arrays.copyOf(row.values, larger);
            Arrays.fill(row.values, size, larger, UNSET);
        }
        if (row.values[start] != UNSET && !Arrays.equals(row.values, start, start + width, values, 0, width)) {
            throw Messages.refusal(
                    source.place(line.number()),
                    Messages.quote(name(key)) + " has a second value for " + Messages.quote(stamp.label())
                            + ". Keep one row for each time and series, or check --time and --pivot."
                            + " --pivot none reads each row as one step.");
        }
        System.arraycopy(values, 0, row.values, start, width);
    }

    private static String name(List<String> key) {
        return String.join(" ", key).strip();
    }

    /** Names the series, and lets --columns and --exogenous choose among them. */
    void choose(ReadSettings settings, String name) {
        List<Integer> measured =
                IntStream.range(0, width).filter(this::varies).boxed().toList();
        List<Integer> columns =
                measured.isEmpty() ? IntStream.range(0, width).boxed().toList() : measured;
        if (columns.size() < width) {
            List<String> constant = new ArrayList<>(valueNames);
            columns.forEach(column -> constant.remove(valueNames.get(column)));
            notes.add("Left out " + Messages.list(constant) + ", where each key has one value throughout.");
        }
        List<Integer> cells = new ArrayList<>();
        List<List<String>> parts = new ArrayList<>();
        keys.forEach((key, number) -> columns.forEach(column -> {
            cells.add(number * width + column);
            parts.add(List.of(name(key), valueNames.get(column)));
        }));
        List<String> typed = parts.stream()
                .map(pair -> columns.size() == 1 ? pair.get(0) : name(pair))
                .toList();
        Names names = new Names(typed, typed.size(), name);
        List<Integer> outside = listed(ReadSettings.EXOGENOUS, settings, names, parts);
        List<Integer> inside = listed(ReadSettings.COLUMNS, settings, names, parts);
        if (inside.isEmpty()) {
            IntStream.range(0, cells.size()).forEach(inside::add);
        }
        inside.removeAll(outside);
        if (inside.isEmpty()) {
            throw Messages.refusal(name, "no series is left to analyse. Check --columns and --exogenous.");
        }
        series = names.get(inside);
        exogenous = names.get(outside);
        inside.forEach(index -> chosen.add(cells.get(index)));
        outside.forEach(index -> chosen.add(cells.get(index)));
    }

    /** A column that no key ever changes describes the keys, as their coordinates do. */
    private boolean varies(int column) {
        for (int cell = column; cell < keys.size() * width; cell += width) {
            double first = Double.NaN;
            for (Held row : held.rows) {
                double value = value(row, cell);
                if (Math.abs(value - first) > 0) {
                    return true;
                }
                first = Double.isNaN(first) ? value : first;
            }
        }
        return false;
    }

    /** An option may name series one by one, or all those of some keys or columns of values. */
    private static List<Integer> listed(
            Option<String> option, ReadSettings settings, Names names, List<List<String>> parts) {
        List<Integer> listed = new ArrayList<>();
        for (String wanted : settings.list(option)) {
            List<Integer> matches = IntStream.range(0, parts.size())
                    .filter(index -> parts.get(index).stream().anyMatch(wanted::equalsIgnoreCase))
                    .boxed()
                    .toList();
            if (names.indexOf(wanted) >= 0 || matches.isEmpty()) {
                return new ArrayList<>(names.listedBy(option, settings));
            }
            matches.stream().filter(index -> !listed.contains(index)).forEachOrdered(listed::add);
        }
        return listed;
    }

    List<String> series() {
        return series;
    }

    List<String> exogenous() {
        return exogenous;
    }

    List<String> notes() {
        return notes;
    }

    /** Returns a row's chosen values. */
    double[] values(Held row) {
        double[] values = new double[chosen.size()];
        Arrays.setAll(values, index -> value(row, chosen.get(index)));
        return values;
    }

    private static double value(Held row, int cell) {
        return cell < row.values.length && row.values[cell] != UNSET ? row.values[cell] : Double.NaN;
    }
}
