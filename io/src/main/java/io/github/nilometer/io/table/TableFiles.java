package io.github.nilometer.io.table;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.TableSource;
import io.github.nilometer.io.layout.HeldTable;
import io.github.nilometer.io.source.Input;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Loads the tables that options name, such as coordinates and matrices, from files in any form that {@link SeriesTable}
 * reads. Each is loaded once. Thread-safe.
 *
 * <p>{@link ReadOptions} for one table follow its name, as in {@code sites.csv#decimal=comma#header=no}. A sheet needs
 * no key: {@code sites.xlsx#Stations}. Columns without a name are called column1, column2 and so on.
 */
public final class TableFiles implements TableSource {
    private final Path folder;
    private final Map<String, OptionTable> tables = new LinkedHashMap<>();
    private final Set<Path> files = new LinkedHashSet<>();

    private TableFiles(Path folder) {
        this.folder = folder;
    }

    /** Returns a source that resolves relative names against a folder. {@code Path.of("")} is the current one. */
    public static TableFiles relativeTo(Path folder) {
        return new TableFiles(folder);
    }

    @Override
    public synchronized Table load(String name) {
        return tables.computeIfAbsent(name, this::read);
    }

    /** Returns the files read so far, which no output may replace. */
    public synchronized List<Path> files() {
        return List.copyOf(files);
    }

    /** Returns what the user should know about how the tables were read so far. Each is one line, fit for a terminal. */
    public synchronized List<String> notes() {
        return tables.values().stream().flatMap(OptionTable::notes).toList();
    }

    private OptionTable read(String name) {
        int end = name.length();
        try {
            // A file or folder may have # in its own name, so the longest name that exists wins.
            while (!Files.exists(folder.resolve(name.substring(0, end))) && name.lastIndexOf('#', end - 1) > 0) {
                end = name.lastIndexOf('#', end - 1);
            }
            Path file = folder.resolve(name.substring(0, end));
            return Files.exists(file)
                    ? read(file, settings(name.substring(end)))
                    : read(folder.resolve(name), ReadSettings.NONE);
        } catch (InvalidPathException invalid) {
            throw Messages.refusal(
                    name, "this cannot be a file's name here. Rename it, or use a UTF-8 locale.", invalid);
        }
    }

    private static ReadSettings settings(String suffix) {
        ReadSettings settings = ReadSettings.NONE;
        for (String item : suffix.split("#", -1)) {
            String[] pair = item.split("=", 2);
            if (!item.isEmpty()) {
                settings = pair.length == 1 ? settings.with("sheet", item) : settings.with(pair[0], pair[1]);
            }
        }
        return settings;
    }

    private OptionTable read(Path file, ReadSettings settings) {
        String name = file.toString();
        try (Input input = Input.of(file, name);
                Source source = Source.of(input, settings)) {
            files.add(file);
            return new OptionTable(new HeldTable(source, name, settings));
        } catch (IOException failure) {
            throw Input.unreadable(name, failure);
        } catch (ConfigurationException refusal) {
            throw OptionTable.reworded(refusal, name);
        }
    }
}
