package io.github.nilometer.io.source;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which of a file's tables is read: the one that {@code --table} names, or else the likeliest, with a note. */
public final class TableChoice {
    private static final int LONGEST_LIST = 8;

    private final int index;
    private final List<String> notes;

    /** Chooses among tables that are each described in a few words, or refuses a number that none has. */
    public TableChoice(List<String> tables, int likeliest, ReadSettings settings, String name) {
        String count = "has " + (tables.size() == 1 ? "one table: " : tables.size() + " tables: ")
                + IntStream.range(0, Math.min(tables.size(), LONGEST_LIST))
                        .mapToObj(i -> "(" + (i + 1) + ") " + tables.get(i))
                        .collect(Collectors.joining(", "))
                + (tables.size() > LONGEST_LIST ? " and more" : "");
        index = settings.text(ReadSettings.TABLE).map(Integer::parseInt).orElse(likeliest + 1) - 1;
        if (index >= tables.size()) {
            throw Messages.refusal(
                    name, "there is no table " + (index + 1) + ". The file " + count + ". Check --table.");
        }
        notes = tables.size() == 1 || settings.text(ReadSettings.TABLE).isPresent()
                ? List.of()
                : List.of("The file " + count + ". Table " + (index + 1) + " was read; --table chooses another.");
    }

    /** Returns the chosen table's place in the list. */
    public int index() {
        return index;
    }

    /** Returns a note that names the other tables, unless the user chose. */
    public List<String> notes() {
        return notes;
    }
}
