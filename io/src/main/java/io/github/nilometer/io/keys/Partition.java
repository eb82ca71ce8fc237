package io.github.nilometer.io.keys;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.io.layout.Body;
import io.github.nilometer.io.layout.Grid;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import io.github.nilometer.io.source.Store;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A long table's lines, parted by key in one pass and in bounded memory. The cells are not yet parsed: each key is a
 * source of its own, so it reads exactly as its rows would in a file alone, and on any thread.
 */
public final class Partition implements Closeable {
    private static final int MOST_BUFFERED = 16 << 20;

    private final Source whole;
    private final Store store = new Store();
    private final Map<String, PackedLines> lines = new LinkedHashMap<>();
    private final Line header = new Line();
    private final List<String> notes = new ArrayList<>();
    private final List<String> keyNames;
    private final List<Integer> otherKeyColumns;
    private long rows;
    private long firstLineWithoutKey;

    /** Reads a source to its end, or until it has too many keys. */
    public Partition(Source source, String name, ReadSettings settings) throws IOException {
        whole = source;
        Grid grid = new Grid(source, name, settings);
        if (grid.names().size() == 0) {
            throw Messages.refusal(name, "the file is empty: it has 0 rows. Check the export.");
        }
        List<Integer> columns = grid.names().listedBy(ReadSettings.BY, settings);
        keyNames = grid.names().get(columns);
        otherKeyColumns = source.keyColumns().stream()
                .filter(column -> !columns.contains(column))
                .toList();
        for (int column = 0; column < grid.names().size(); column++) {
            header.add(grid.names().typed(column), false);
        }
        try (Body body = grid.rows()) {
            read(body, columns);
            notes.addAll(grid.notes());
            notes.addAll(body.notes());
        } catch (IOException | RuntimeException failure) {
            store.close();
            throw failure;
        }
    }

    private void read(Lines body, List<Integer> columns) throws IOException {
        boolean[] isKey = new boolean[header.size()];
        columns.forEach(column -> isKey[column] = true);
        long buffered = 0;
        for (Line line = body.next(); line != null; line = body.next()) {
            if (!line.isBlank()) {
                rows++;
                buffered += linesOf(Keys.of(line, columns), line).add(line, isKey);
                if (buffered > MOST_BUFFERED) {
                    storeAll();
                    buffered = 0;
                }
            }
        }
        storeAll();
    }

    private PackedLines linesOf(String key, Line line) {
        PackedLines known = lines.get(key);
        if (known != null) {
            return known;
        }
        if (key.length() > Keys.LONGEST) {
            throw Messages.refusal(whole.place(line.number()), Keys.tooLong());
        }
        if (lines.size() == Keys.MOST) {
            throw Messages.refusal(
                    whole.place(line.number()),
                    "there are more than " + Figures.grouped(Keys.MOST)
                            + " keys, which is the limit. Check that --by names the right columns, or split the file.");
        }
        firstLineWithoutKey = key.isEmpty() ? line.number() : firstLineWithoutKey;
        PackedLines fresh = new PackedLines();
        lines.put(key, fresh);
        return fresh;
    }

    private void storeAll() {
        lines.values().forEach(packed -> packed.moveTo(store));
    }

    /** Returns the keys in the order of their first rows. The empty key stands for the rows that have none. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(lines.keySet());
    }

    /** Returns the names of the key's columns. */
    public List<String> keyNames() {
        return keyNames;
    }

    /** Returns the number of rows of all keys. */
    public long rows() {
        return rows;
    }

    /** Returns the guesses that the user should know of. */
    public List<String> notes() {
        return notes;
    }

    /** Returns a key's lines, under their numbers in the whole file. */
    public Source source(String key) {
        if (key.isEmpty()) {
            throw Messages.refusal(
                    whole.place(firstLineWithoutKey),
                    "this row has no key in " + Messages.list(keyNames) + ". Fill it in, and in any others like it.");
        }
        return new KeySource(requireNonNull(lines.get(key)));
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private final class KeySource implements Source {
        private final PackedLines packed;

        KeySource(PackedLines packed) {
            this.packed = packed;
        }

        @Override
        public Lines open() {
            return packed.open(header, store);
        }

        @Override
        public String format() {
            return whole.format();
        }

        @Override
        public String place(long line) {
            return whole.place(line);
        }

        @Override
        public Delimiter delimiter() {
            return whole.delimiter();
        }

        @Override
        public boolean omitsEmptyCells() {
            return whole.omitsEmptyCells();
        }

        @Override
        public boolean isUnordered() {
            return whole.isUnordered();
        }

        @Override
        public List<Integer> keyColumns() {
            return otherKeyColumns;
        }

        @Override
        public boolean startsWithNames() {
            return true;
        }

        @Override
        public List<String> notes() {
            return List.of();
        }
    }
}
