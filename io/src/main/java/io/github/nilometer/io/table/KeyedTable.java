package io.github.nilometer.io.table;

import com.google.common.base.Suppliers;
import com.google.common.io.Closer;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.arrange.Layouts;
import io.github.nilometer.io.keys.Keys;
import io.github.nilometer.io.keys.Partition;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.series.ParsedTable;
import io.github.nilometer.io.series.SeriesReader;
import io.github.nilometer.io.series.Spool;
import io.github.nilometer.io.source.Input;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A file of many independent tables: one for each key of the option {@code by}, one for each series with {@code
 * separately}, or one for each series of each key with both. Rows are kept in a temporary file, so close it.
 * Thread-safe.
 *
 * <pre>{@code
 * try (KeyedTable hosts = KeyedTable.read(file, ReadOptions.defaults().with("by", "host"))) {
 *     for (String host : hosts.keys()) {
 *         try (SeriesTable table = hosts.open(host)) { ... }
 *     }
 * }
 * }</pre>
 */
public final class KeyedTable implements AutoCloseable {
    private final Input input;
    private final Source source;
    private final Closer resources;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Supplier<String> sha256 = Suppliers.memoize(this::hash);
    private final String keyName;
    private final long rows;
    private final String description;
    private final List<String> notes;

    /** The way to one key's rows. */
    private interface Part {
        ParsedTable read() throws IOException;
    }

    private KeyedTable(Input input, Source source, ReadSettings settings, Closer resources) throws IOException {
        this.input = input;
        this.source = source;
        this.resources = resources;
        if (settings.text(ReadSettings.BY).isEmpty()) {
            ParsedTable whole = SeriesReader.read(source, name(), settings);
            WideTable wide = resources.register(new WideTable(whole));
            for (String series : whole.series()) {
                int column = parts.size();
                parts.put(series, () -> wide.only(column));
            }
            keyName = "series";
            rows = whole.rows().size();
            description = whole.description();
            notes = whole.notes();
            return;
        }
        Partition partition = resources.register(new Partition(source, name(), settings));
        boolean separately = settings.is(ReadSettings.SEPARATELY, "yes");
        for (String key : partition.keys()) {
            Part part = () -> SeriesReader.read(partition.source(key), name(), settings);
            if (separately) {
                addEachSeries(partition.keyNames().size() == 1 ? Keys.part(key) : key, part);
            } else {
                parts.put(key, part);
            }
        }
        keyName = String.join(",", partition.keyNames()) + (separately ? ",series" : "");
        rows = partition.rows();
        description = "Read " + Figures.count(rows, "row") + " from " + SafeText.forTerminal(name()) + " ("
                + source.format() + "): " + Figures.count(partition.keys().size(), "key") + " in "
                + Messages.list(partition.keyNames()) + ".";
        notes = partition.notes().stream().map(SafeText::forTerminal).toList();
    }

    private void addEachSeries(String key, Part all) throws IOException {
        List<String> series;
        try {
            ParsedTable table = all.read();
            table.rows().close();
            series = table.series();
        } catch (ConfigurationException givenAgainOnOpening) {
            parts.put(key, all);
            return;
        }
        for (String name : series) {
            parts.put(key + "," + Keys.part(name), () -> {
                ParsedTable table = all.read();
                try (Spool every = table.rows()) {
                    int column = table.series().indexOf(name);
                    return table.only(column, every.split(column, column + 1).get(0));
                }
            });
        }
        if (parts.size() > Keys.MOST) {
            throw Messages.refusal(
                    name(),
                    "the keys have more than " + Figures.grouped(Keys.MOST)
                            + " series in all, which is the limit. Choose fewer with --columns, or split the file.");
        }
    }

    /**
     * Reads a file. With neither option, each series is a key.
     *
     * @throws ConfigurationException if it is missing, empty or damaged, or has more than 100,000 keys
     */
    public static KeyedTable read(Path file, ReadOptions options) {
        try {
            return read(Input.of(file, file.toString()), options.settings());
        } catch (IOException failure) {
            throw Input.unreadable(file.toString(), failure);
        }
    }

    /**
     * Reads a stream to its end, and leaves it open.
     *
     * @param name what messages call it, such as "standard input"
     */
    public static KeyedTable read(InputStream stream, String name, ReadOptions options) {
        try {
            return read(Input.of(stream, name), options.settings());
        } catch (IOException failure) {
            throw Input.unreadable(name, failure);
        }
    }

    private static KeyedTable read(Input input, ReadSettings settings) throws IOException {
        Closer resources = Closer.create();
        resources.register(input);
        try (Source file = Source.of(input, settings)) {
            return new KeyedTable(input, Layouts.arrange(file, input.name(), settings), settings, resources);
        } catch (IOException | RuntimeException failure) {
            resources.close();
            throw failure;
        }
    }

    /** Returns the keys, in the order of their first rows. The parts of a key are joined by commas, as in CSV. */
    public List<String> keys() {
        return List.copyOf(parts.keySet());
    }

    /**
     * Reads one key's rows, as if they were a file of their own. Close the table.
     *
     * @throws ConfigurationException if there is no such key, or its rows cannot be read
     */
    public SeriesTable open(String key) {
        Part part = parts.get(key);
        if (part == null) {
            throw Messages.refusal(name(), "there is no key " + Messages.quote(key) + ". Choose one of its keys.");
        }
        try {
            return new SeriesTable(input, source, part.read(), this);
        } catch (IOException failure) {
            throw Input.unreadable(name(), failure);
        }
    }

    /** Returns what messages call the input. */
    public String name() {
        return input.name();
    }

    /** Returns what a key is called: the names of its columns, joined by commas. */
    public String keyName() {
        return keyName;
    }

    /** Returns the number of rows in the file. */
    public long rows() {
        return rows;
    }

    /** Returns the SHA-256 of the input's bytes in hexadecimal. */
    public String sha256() {
        return sha256.get();
    }

    private String hash() {
        try {
            return input.sha256();
        } catch (IOException failure) {
            throw Input.unreadable(name(), failure);
        }
    }

    /** Returns one line on how the file was read, fit for a terminal. */
    public String description() {
        return description;
    }

    /** Returns what else the user should know about the whole file. Each key's table has its own notes. */
    public List<String> notes() {
        return notes;
    }

    /** Frees the temporary files. */
    @Override
    public void close() {
        try {
            resources.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
