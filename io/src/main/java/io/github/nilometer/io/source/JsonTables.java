package io.github.nilometer.io.source;

import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.source.JsonNode.Items;
import io.github.nilometer.io.source.JsonNode.Members;
import io.github.nilometer.io.source.JsonNode.Scalar;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the tables inside a JSON document, by the shape of its values alone. Each method knows one shape. */
final class JsonTables {
    /** Puts a table with a time before one without, and then the one with more numbers. */
    static final Comparator<JsonTable> BY_MERIT = Comparator.comparing(JsonTable::hasTime)
            .thenComparingLong(table -> (long) table.rows() * table.valueNames().size());

    private JsonTables() {}

    /** Returns the tables of numbers in a value. */
    static List<JsonTable> in(JsonNode node, String path) {
        List<JsonTable> tables = node instanceof Items array
                ? inArray(array, path)
                : node instanceof Members object ? inObject(object, path) : List.of();
        return tables.stream().filter(table -> !table.valueNames().isEmpty()).toList();
    }

    private static List<JsonTable> inArray(Items array, String path) {
        if (array.holdsOnly(Scalar.class)) {
            return List.of(parallel(Map.of("value", array), path));
        }
        if (isMatrix(array)) {
            return List.of(matrix(array, Map.of(), path));
        }
        if (array.holdsOnly(Members.class)) {
            boolean holdsSeries = array.items().stream().anyMatch(JsonTables::isSeries);
            return List.of(holdsSeries ? labelled(array.items(), path) : records(array.items(), path));
        }
        List<JsonTable> tables = new ArrayList<>();
        array.children().forEach((key, child) -> tables.addAll(in(child, JsonNode.join(path, key))));
        return tables;
    }

    private static List<JsonTable> inObject(Members object, String path) {
        Map<String, JsonNode> members = object.members();
        if (isByColumn(object)) {
            return List.of(byColumn(members, path));
        }
        if (indexRank(members.keySet()) > 0 || isGrid(object)) {
            return List.of(byRow(members, path));
        }
        List<JsonTable> tables = new ArrayList<>();
        Map<Integer, Map<String, JsonNode>> listsBySize = new LinkedHashMap<>();
        members.forEach((key, child) -> {
            if (child instanceof Items list && list.holdsOnly(Scalar.class)) {
                listsBySize
                        .computeIfAbsent(list.items().size(), size -> new LinkedHashMap<>())
                        .put(key, list);
            } else if (child instanceof Items rows && isMatrix(rows)) {
                tables.add(matrix(rows, members, JsonNode.join(path, key)));
            } else {
                tables.addAll(in(child, JsonNode.join(path, key)));
            }
        });
        boolean areAlike = tables.size() > 1
                && tables.stream().allMatch(table -> table.hasTime() && !table.isKeyed)
                && tables.stream().map(JsonTable::names).distinct().count() == 1;
        if (areAlike) {
            int start = path.isEmpty() ? 0 : path.length() + 1;
            List<String> labels =
                    tables.stream().map(table -> table.path.substring(start)).toList();
            return List.of(stacked(tables, labels, path));
        }
        if (members.values().stream().noneMatch(child -> child instanceof Items rows && isMatrix(rows))) {
            listsBySize.values().forEach(lists -> tables.add(parallel(lists, path)));
        }
        return tables;
    }

    /** {@code [{"t": 1, "v": 5}, {"t": 2, "v": 6}]} */
    private static JsonTable records(Collection<JsonNode> objects, String path) {
        JsonTable table = new JsonTable(path);
        for (JsonNode object : objects) {
            int row = table.rows();
            object.flatten("", true).forEach((name, cell) -> table.put(row, name, cell));
        }
        return table;
    }

    /** {@code {"t": [1, 2], "v": [5, 6]}} */
    private static JsonTable parallel(Map<String, JsonNode> lists, String path) {
        JsonTable table = new JsonTable(path);
        lists.forEach((name, list) -> putColumn(table, name, list));
        table.nameTimeAmong(List.of("index"));
        return table;
    }

    private static void putColumn(JsonTable table, String name, JsonNode list) {
        int row = 0;
        for (JsonNode cell : ((Items) list).items()) {
            table.put(row++, name, (Scalar) cell);
        }
    }

    private static boolean isMatrix(Items array) {
        return !array.items().isEmpty()
                && array.items().stream().allMatch(row -> row instanceof Items cells && cells.holdsOnly(Scalar.class));
    }

    /** {@code [[1, 5], [2, 6]]}, beside which may stand a list of the columns' names, and an index. */
    private static JsonTable matrix(Items rows, Map<String, JsonNode> beside, String path) {
        int width = rows.items().get(0).children().size();
        JsonTable table = new JsonTable(path);
        List<Scalar> header = new ArrayList<>();
        beside.forEach((key, node) -> {
            if (node instanceof Items list && list.holdsOnly(Scalar.class)) {
                if (key.equals("index") && list.items().size() == rows.items().size()) {
                    putColumn(table, key, list);
                } else if (header.isEmpty() && list.items().size() == width) {
                    header.addAll(list.flatten("", true).values());
                }
            }
        });
        for (int row = 0; row < rows.items().size(); row++) {
            List<JsonNode> cells = ((Items) rows.items().get(row)).items();
            for (int column = 0; column < cells.size(); column++) {
                String name = column < header.size() ? header.get(column).text() : "column" + (column + 1);
                table.put(row, name, (Scalar) cells.get(column));
            }
        }
        table.nameTimeAmong(header.isEmpty() ? table.names() : List.of("index"));
        if (header.isEmpty() && width == 2 && table.hasTime()) {
            table.rename(name -> name.equals("time") ? name : "value");
        }
        return table;
    }

    /** Returns 2 for keys that are times, 1 for other numbers, and 0 for names. */
    private static int indexRank(Set<String> keys) {
        if (keys.size() < 2 || !keys.stream().allMatch(key -> Numbers.isNumber(key) || JsonTable.isDate(key))) {
            return 0;
        }
        return keys.stream().anyMatch(key -> JsonTable.isDate(key) || JsonTable.isEpoch(key)) ? 2 : 1;
    }

    /** Returns whether an object holds several objects of scalars that all have the same keys. */
    private static boolean isGrid(Members object) {
        Collection<JsonNode> inner = object.members().values();
        return inner.size() > 1
                && inner.stream().allMatch(each -> each instanceof Members cells && cells.holdsOnly(Scalar.class))
                && inner.stream()
                                .map(each -> each.children().keySet())
                                .distinct()
                                .count()
                        == 1;
    }

    /** Of two levels of keys, the one that is more like a time runs down the table, or else the longer one. */
    private static boolean isByColumn(Members object) {
        Collection<JsonNode> inner = object.members().values();
        if (inner.isEmpty()
                || !inner.stream().allMatch(each -> each instanceof Members cells && cells.holdsOnly(Scalar.class))) {
            return false;
        }
        Set<String> keys = inner.iterator().next().children().keySet();
        int lead = indexRank(keys) - indexRank(object.members().keySet());
        return lead > 0 || (lead == 0 && isGrid(object) && keys.size() > inner.size());
    }

    /** {@code {"v": {"2024-01-01": 5, "2024-01-02": 6}}} */
    private static JsonTable byColumn(Map<String, JsonNode> columns, String path) {
        Map<String, Map<String, JsonNode>> cells = new LinkedHashMap<>();
        columns.forEach((name, column) -> column.children()
                .forEach((key, cell) -> cells.computeIfAbsent(key, absent -> new LinkedHashMap<>())
                        .put(name, cell)));
        Map<String, JsonNode> rows = new LinkedHashMap<>();
        cells.forEach((key, row) -> rows.put(key, new Members(row)));
        return byRow(rows, path);
    }

    /** {@code {"2024-01-01": {"v": 5}, "2024-01-02": {"v": 6}}}, or with the values alone. */
    private static JsonTable byRow(Map<String, JsonNode> rows, String path) {
        JsonTable table = new JsonTable(path);
        rows.forEach((key, node) -> {
            int row = table.rows();
            table.put(row, "index", new Scalar(key, Numbers.isNumber(key), 0));
            node.flatten(node instanceof Scalar ? "value" : "", true)
                    .forEach((name, cell) -> table.put(row, name, cell));
        });
        if (indexRank(rows.keySet()) == 2) {
            table.rename(name -> name.equals("index") ? "time" : name);
        }
        return table;
    }

    /** Returns whether an object is no row, but holds the timed rows of a series. */
    static boolean isSeries(JsonNode object) {
        return timedTable(object).isPresent()
                && object.children().entrySet().stream()
                        .noneMatch(member -> member.getValue() instanceof Scalar cell
                                && member.getKey().matches("(?i)t|ts|date|time|timestamp|datetime")
                                && JsonTable.isTime(member.getKey(), cell));
    }

    private static Optional<JsonTable> timedTable(JsonNode object) {
        return in(object, "").stream().filter(JsonTable::hasTime).max(BY_MERIT);
    }

    /** {@code [{"host": "a", "points": [[1, 5], [2, 6]]}, ...]}. The labels that differ name the series. */
    private static JsonTable labelled(List<JsonNode> objects, String path) {
        List<JsonTable> tables = new ArrayList<>();
        List<Map<String, Scalar>> labels = new ArrayList<>();
        for (JsonNode object : objects) {
            timedTable(object).ifPresent(table -> {
                tables.add(table);
                labels.add(object.flatten("", false));
            });
        }
        if (tables.size() == 1) {
            JsonTable only = tables.get(0);
            List<String> values = only.valueNames();
            labels.get(0).values().stream()
                    .filter(label -> !label.isNumber() && values.size() == 1 && !only.isKeyed)
                    .findFirst()
                    .ifPresent(label -> only.rename(name -> name.matches("(?i)values?") ? label.text() : name));
            return only;
        }
        return stacked(tables, differences(labels), path);
    }

    private static List<String> differences(List<Map<String, Scalar>> labels) {
        Set<String> differing = new LinkedHashSet<>();
        Map<String, String> first = new HashMap<>();
        labels.get(0).forEach((key, label) -> first.put(key, label.text()));
        for (Map<String, Scalar> each : labels) {
            first.keySet().stream().filter(key -> !each.containsKey(key)).forEach(differing::add);
            each.forEach((key, label) -> {
                if (!label.text().equals(first.get(key))) {
                    differing.add(key);
                }
            });
        }
        List<String> names = new ArrayList<>();
        for (Map<String, Scalar> each : labels) {
            String name = each.entrySet().stream()
                    .filter(label -> differing.contains(label.getKey()))
                    .map(label -> label.getValue().text())
                    .collect(Collectors.joining(" "));
            names.add(name.isBlank() ? "series" + (names.size() + 1) : name);
        }
        return names;
    }

    /** Puts tables below one another, as a long table. */
    private static JsonTable stacked(List<JsonTable> tables, List<String> labels, String path) {
        JsonTable all = new JsonTable(path);
        all.isKeyed = true;
        for (int i = 0; i < tables.size(); i++) {
            JsonTable table = tables.get(i);
            List<String> names = table.names();
            for (int row = 0; row < table.rows(); row++) {
                int target = all.rows();
                String inner = table.isKeyed ? " " + table.get(row, "series").text() : "";
                all.put(target, "series", new Scalar(labels.get(i) + inner, false, 0));
                for (String name : names) {
                    if (!name.equals("series")) {
                        all.put(target, name, table.get(row, name));
                    }
                }
            }
        }
        return all;
    }
}
