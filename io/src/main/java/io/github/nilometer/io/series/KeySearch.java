package io.github.nilometer.io.series;

import com.google.common.collect.ImmutableList;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.layout.Body;
import io.github.nilometer.io.layout.Distinctions;
import io.github.nilometer.io.layout.Grid;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.source.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds the key of a long table: the fewest columns that make each time unique. */
final class KeySearch {
    private static final int MOST_CELLS = 1 << 20;
    private static final int MOST_CANDIDATES = 24;

    private final Distinctions cells;
    private final List<Integer> time;

    private KeySearch(Distinctions cells, List<Integer> time) {
        this.cells = cells;
        this.time = time;
    }

    /** Returns the key's columns, or none if the table is not long. Those that the user chose as values are no key. */
    static List<Integer> find(Grid grid, Survey survey, Roles roles, List<Integer> chosen) throws IOException {
        List<Integer> time = roles.time.columns();
        List<Integer> words = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int column = 0; column < grid.names().size(); column++) {
            if (!time.contains(column)
                    && !roles.tag.columns().contains(column)
                    && !chosen.contains(column)
                    && words.size() + numbers.size() < MOST_CANDIDATES) {
                if (survey.kind(column) == CellKind.TEXT || roles.identifiers.contains(column)) {
                    words.add(column);
                } else if (survey.kind(column) == CellKind.NUMBER) {
                    numbers.add(column);
                }
            }
        }
        if (time.isEmpty() || (words.isEmpty() && numbers.size() + chosen.size() < 2)) {
            return List.of();
        }
        List<Integer> followed = join(time, join(words, numbers));
        Distinctions cells = new Distinctions(followed);
        try (Body rows = grid.rows()) {
            for (Line row; cells.rows() < MOST_CELLS / followed.size() && (row = rows.next()) != null; ) {
                if (!row.isBlank()) {
                    cells.add(row);
                }
            }
        }
        return new KeySearch(cells, time).among(words, numbers, !chosen.isEmpty());
    }

    private List<Integer> among(List<Integer> words, List<Integer> numbers, boolean hasOtherValues) {
        int times = cells.count(time);
        // A few repeats, as when clocks go back, do not make a table long.
        if (cells.rows() < 1.2 * times) {
            return List.of();
        }
        List<Integer> key = key(words);
        if (!key.isEmpty()) {
            return key;
        }
        // Small counts recur too. But only a key of numbers has a row for nearly every one of its values at every time.
        key = key(join(
                words,
                numbers.stream()
                        .filter(column ->
                                cells.count(join(time, List.of(column))) >= 0.8 * times * cells.count(List.of(column)))
                        .toList()));
        boolean leavesValues = hasOtherValues || !key.containsAll(numbers);
        return times >= 5 && leavesValues ? key : List.of();
    }

    private List<Integer> key(List<Integer> columns) {
        // A key's values recur at other times, which a commit or an order number does not.
        List<Integer> candidates = columns.stream()
                .filter(column -> cells.count(join(time, List.of(column))) >= 1.5 * cells.count(List.of(column)))
                .toList();
        // A few second values are mistakes in a long table, which the pivot points out.
        boolean isUnique = cells.count(join(time, candidates)) >= 0.98 * cells.rows() - (cells.rows() > 20 ? 1 : 0);
        return isUnique ? cells.needed(candidates, time) : List.of();
    }

    private static List<Integer> join(List<Integer> first, List<Integer> second) {
        return ImmutableList.<Integer>builder().addAll(first).addAll(second).build();
    }
}
