package io.github.nilometer.io.table;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.arrange.Layouts;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.series.ParsedTable;
import io.github.nilometer.io.series.SeriesReader;
import io.github.nilometer.io.source.Input;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The time series in a file. The file is parsed and checked once, and its rows can then be iterated any number of times,
 * oldest first. Many rows are kept in a temporary file, not in memory, so close the table. Thread-safe.
 *
 * <p>An index counts rows from 0, in the order of iteration. Names and labels are the user's text: escape them
 * before output. Descriptions, notes and places are already fit for a terminal.
 */
public final class SeriesTable implements Iterable<Row>, AutoCloseable {
    private final Input input;
    private final Source source;
    private final ParsedTable content;
    /** The table that this is one key of, which owns the input. */
    private final @Nullable KeyedTable whole;

    SeriesTable(Input input, Source source, ParsedTable content, @Nullable KeyedTable whole) {
        this.input = input;
        this.source = source;
        this.content = content;
        this.whole = whole;
    }

    /**
     * Reads a file. A header alone gives a table of no rows.
     *
     * @throws ConfigurationException if it is missing, empty, damaged or ambiguous
     */
    public static SeriesTable read(Path file, ReadOptions options) {
        try {
            return read(Input.of(file, file.toString()), options);
        } catch (IOException failure) {
            throw Input.unreadable(file.toString(), failure);
        }
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param name what messages call it, such as "standard input"
     * @throws ConfigurationException if it is empty, damaged or ambiguous
     */
    public static SeriesTable read(InputStream stream, String name, ReadOptions options) {
        try {
            return read(Input.of(stream, name), options);
        } catch (IOException failure) {
            throw Input.unreadable(name, failure);
        }
    }

    private static SeriesTable read(Input input, ReadOptions options) throws IOException {
        try (Source file = Source.of(input, options.settings())) {
            if (options.hasKeys()) {
                throw new ConfigurationException(
                        "--by and --separately give many tables, and one is wanted here. Leave them out.");
            }
            Source source = Layouts.arrange(file, input.name(), options.settings());
            return new SeriesTable(input, source, SeriesReader.read(source, input.name(), options.settings()), null);
        } catch (IOException | RuntimeException failure) {
            input.close();
            throw failure;
        }
    }

    /** Returns what messages call the input. */
    public String name() {
        return input.name();
    }

    /** Returns the names of the series, of which there is at least one. */
    public List<String> series() {
        return content.series();
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return content.exogenous();
    }

    /** Returns the name of the time column, if there is one. The names of several are joined by commas. */
    public Optional<String> timeColumn() {
        return content.time().isEmpty() ? Optional.empty() : Optional.of(content.time());
    }

    /** Returns the number of rows, with the {@link #trailingEmptyRows}. */
    public long rows() {
        return content.rows().size();
    }

    /** Returns the number of rows at the end whose series are all missing. They may hold future exogenous values. */
    public long trailingEmptyRows() {
        return content.rows().trailingEmptyRows();
    }

    /** Returns the number of missing cells in the series. */
    public long missingCells() {
        return content.rows().missingCells();
    }

    /** Returns every row, oldest first. A row has a time if the time column gives one. */
    @Override
    public Iterator<Row> iterator() {
        return content.rows().iterator();
    }

    /** Returns a row's time as it was typed, if there is a time column. Nearby indices are the cheapest. */
    public Optional<String> label(long index) {
        return content.time().isEmpty()
                ? Optional.empty()
                : Optional.of(content.rows().label(index));
    }

    /** Returns a row's time, if it has a place in the calendar. */
    public Optional<RowTime> time(long index) {
        return content.rows().time(index);
    }

    /** Returns the name of the column of text that the option {@code label} chose, if there is one. */
    public Optional<String> tagColumn() {
        return LiveRow.present(content.tag());
    }

    /** Returns a row's text in the {@link #tagColumn}, such as its commit, if it has any. */
    public Optional<String> tag(long index) {
        return content.tag().isEmpty()
                ? Optional.empty()
                : LiveRow.present(content.rows().tag(index));
    }

    /** Returns the line of the file, or the row of the sheet, in which a row starts, counting from 1. */
    public long line(long index) {
        return content.rows().line(index);
    }

    /** Returns where a row is, for messages, such as "nile.csv, line 7". */
    public String place(long index) {
        return SafeText.forTerminal(source.place(line(index)));
    }

    /**
     * Returns the SHA-256 of the input's bytes in hexadecimal. Each call reads them again.
     *
     * @throws ConfigurationException if the file can no longer be read
     */
    public String sha256() {
        try {
            return whole == null ? input.sha256() : whole.sha256();
        } catch (IOException failure) {
            throw Input.unreadable(input.name(), failure);
        }
    }

    /** Returns one line on how the input was read: its rows, format, time column, series and missing cells. */
    public String description() {
        return content.description();
    }

    /** Returns what else the user should know, such as columns left out and times that repeat. Each is one line. */
    public List<String> notes() {
        return content.notes();
    }

    /** Frees the temporary files. */
    @Override
    public void close() {
        Input owned = whole == null ? input : null;
        try (owned) {
            content.rows().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
