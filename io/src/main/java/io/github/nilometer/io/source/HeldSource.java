package io.github.nilometer.io.source;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A table that was put together in memory, from a file that does not give each time a line. */
public final class HeldSource implements Source {
    private final String format;
    private final Delimiter delimiter;
    private final LongFunction<String> places;
    private final List<Line> lines = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private List<Integer> keyColumns = List.of();
    private boolean isUnordered;
    private long bytes;

    /** Starts a table with these names. The delimiter is that of the file, which hints at its decimal mark. */
    public HeldSource(List<String> names, String format, Delimiter delimiter, LongFunction<String> places) {
        this.format = format;
        this.delimiter = delimiter;
        this.places = places;
        Line header = new Line();
        header.start(1);
        names.forEach(name -> header.add(name, false));
        add(header);
    }

    /** Adds a copy of a row. */
    public void add(Line row) {
        bytes += row.bytes();
        if (row.overflowed() || bytes > Limits.heldBytes()) {
            throw Messages.refusal(place(row.number()), row.overflowed() ? row.overflow() : Limits.tooLargeToHold());
        }
        lines.add(row.copy());
    }

    /** Adds to the {@link #notes}. */
    public void note(List<String> more) {
        notes.addAll(more);
    }

    /** Says that the rows are in no particular order, and which columns name their series, if any do. */
    public void setUnordered(List<Integer> keys) {
        isUnordered = true;
        keyColumns = List.copyOf(keys);
    }

    @Override
    public Lines open() {
        Iterator<Line> rows = lines.iterator();
        return new Lines() {
            @Override
            public @Nullable Line next() {
                return rows.hasNext() ? rows.next() : null;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public String place(long line) {
        return places.apply(line);
    }

    @Override
    public Delimiter delimiter() {
        return delimiter;
    }

    @Override
    public boolean startsWithNames() {
        return true;
    }

    @Override
    public boolean isUnordered() {
        return isUnordered;
    }

    @Override
    public List<Integer> keyColumns() {
        return keyColumns;
    }

    @Override
    public List<String> notes() {
        return notes;
    }
}
