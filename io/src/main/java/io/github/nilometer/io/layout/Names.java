package io.github.nilometer.io.layout;

import io.github.nilometer.api.Option;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names of a table's columns, made complete and distinct, and the columns that options mean by them. */
public final class Names {
    private final List<String> typed = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> renamed = new ArrayList<>();
    private final String place;

    /** Names {@code width} columns. One without a name becomes column3, and a repeat gets a number. */
    public Names(List<String> header, int width, String place) {
        this.place = place;
        for (int column = 0; column < width; column++) {
            typed.add(column < header.size() ? Line.asName(header.get(column)) : "");
        }
        Set<String> taken = new HashSet<>(typed);
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < width; column++) {
            String name = typed.get(column);
            if (name.isEmpty() || !seen.add(name)) {
                name = (name.isEmpty() ? "column" : name + "_") + (column + 1);
                while (!taken.add(name)) {
                    name += "_";
                }
                if (!typed.get(column).isEmpty()) {
                    renamed.add(name);
                }
            }
            names.add(name);
        }
    }

    /** Returns the number of columns. */
    public int size() {
        return names.size();
    }

    /** Returns a column's name. */
    public String get(int column) {
        return names.get(column);
    }

    /** Returns some columns' names. */
    public List<String> get(List<Integer> columns) {
        List<String> some = new ArrayList<>();
        for (int column : columns) {
            some.add(names.get(column));
        }
        return List.copyOf(some);
    }

    /** Returns a column's name as typed, which may be empty. */
    public String typed(int column) {
        return typed.get(column);
    }

    /** Returns a note if repeated names were changed. */
    public List<String> notes() {
        return renamed.isEmpty()
                ? List.of()
                : List.of("Repeated column names got their column's number: " + Messages.list(renamed) + ".");
    }

    /** Returns the columns that an option lists, by name in any letter case or by number from 1. */
    public List<Integer> listedBy(Option<String> option, ReadSettings settings) {
        int whole = indexOf(settings.text(option).orElse(""));
        if (whole >= 0) {
            return List.of(whole); // The name may hold a comma.
        }
        List<Integer> columns = new ArrayList<>();
        for (String wanted : settings.list(option)) {
            int column = indexOf(wanted);
            if (column < 0 && wanted.matches("[0-9]{1,5}") && Integer.parseInt(wanted) <= size()) {
                column = Integer.parseInt(wanted) - 1;
            }
            if (column < 0 || columns.contains(column)) {
                String cause = column < 0
                        ? ", but there is no such column. The columns are " + Messages.list(names) + "."
                        : " twice. Name it once.";
                throw Messages.refusal(place, "--" + option.key() + " names " + Messages.quote(wanted) + cause);
            }
            columns.add(column);
        }
        return columns;
    }

    /** Returns the column with this name, or else -1. An exact match comes before one in another letter case. */
    public int indexOf(String wanted) {
        String name = Line.asName(wanted.strip());
        int found = names.indexOf(name);
        for (int column = 0; found < 0 && column < names.size(); column++) {
            found = names.get(column).equalsIgnoreCase(name) ? column : -1;
        }
        return found;
    }
}
