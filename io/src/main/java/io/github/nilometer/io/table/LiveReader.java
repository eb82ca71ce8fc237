package io.github.nilometer.io.table;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.series.LiveSeries;
import io.github.nilometer.io.source.Input;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * Reads delimited text or JSON Lines from a live stream, and returns each row as soon as its line is complete. The
 * columns are settled by the header and the first row. Memory does not grow with the stream. For one thread at a time.
 */
public final class LiveReader {
    private final LiveSeries stream;
    private final String name;

    private LiveReader(LiveSeries stream, String name) {
        this.stream = stream;
        this.name = name;
    }

    /**
     * Waits for the first row or the end of the stream. The caller keeps the duty to close the stream.
     *
     * @param name what messages call it, such as "standard input"
     * @throws ConfigurationException if the columns cannot be settled, or an option needs a whole file
     */
    public static LiveReader open(InputStream stream, String name, ReadOptions options) {
        return open(stream, name, options, false);
    }

    /**
     * Opens a stream whose options name its series and its column of dates or numbers, as when it is resumed. First
     * lines without such a time are then bad rows, and do not decide how the rest is read.
     */
    public static LiveReader resume(InputStream stream, String name, ReadOptions options) {
        return open(stream, name, options, true);
    }

    private static LiveReader open(InputStream stream, String name, ReadOptions options, boolean isTimed) {
        try {
            return new LiveReader(new LiveSeries(stream, name, options.settings(), isTimed), name);
        } catch (IOException failure) {
            throw Input.unreadable(name, failure);
        }
    }

    /** Returns the names of the series. There are none only if the stream ended without a header or a readable row. */
    public List<String> series() {
        return stream.series();
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return stream.exogenous();
    }

    /** Returns the name of the time column, if there is one. */
    public Optional<String> timeColumn() {
        return LiveRow.present(stream.time());
    }

    /** Returns the names of the columns that the option {@code by} chose. */
    public List<String> keyColumns() {
        return stream.keyColumns();
    }

    /** Returns one line on how the stream is read, fit for a terminal. */
    public String description() {
        return stream.description();
    }

    /** Returns what else the user should know, such as columns left out. Each is one line, fit for a terminal. */
    public List<String> notes() {
        return stream.notes();
    }

    /**
     * Waits for the next row, and returns nothing at the end of the stream. A bad line is a row with a problem.
     *
     * @throws ConfigurationException if the stream itself fails
     */
    public Optional<LiveRow> next() {
        try {
            return Optional.ofNullable(stream.next()).map(LiveRow::new);
        } catch (IOException failure) {
            throw Input.unreadable(name, failure);
        }
    }
}
