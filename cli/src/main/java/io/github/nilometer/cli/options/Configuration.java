package io.github.nilometer.cli.options;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Table;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Operand;
import io.github.nilometer.cli.command.Progress;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.safe.OutputFile;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.table.TableFiles;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.io.universe.UniverseFile;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** What the {@link SharedFlags} and the universe file ask for, and the files that one run reads and writes. */
public final class Configuration {
    /** The operand of a command that reads a whole table. */
    public static final Operand TABLE = new Operand(
            "FILE", "The table: delimited text, xlsx or JSON Lines, gzipped or not. - is standard input.", true);

    /** What messages call standard input. */
    public static final String STANDARD_INPUT = "standard input";

    private final Plugins plugins;
    private final UniverseFile universe;
    private final int threads;
    private final FilesInUse files;

    private record FilesInUse(TableFiles tables, List<Path> inputs, Set<Path> outputs, List<String> notes) {}

    private Configuration(Plugins plugins, UniverseFile universe, int threads, FilesInUse files) {
        this.plugins = plugins;
        this.universe = universe;
        this.threads = threads;
        this.files = files;
    }

    /** Checks the flags, finds the plugins and reads the universe file. */
    public static Configuration of(Arguments arguments) {
        UniverseFile flags = fromFlags(arguments);
        int threads = arguments
                .get(SharedFlags.THREADS)
                .orElse(Math.min(1024, Runtime.getRuntime().availableProcessors()));
        Plugins plugins = Installation.find(arguments).checked();
        Optional<Path> file = arguments.path(SharedFlags.UNIVERSE);
        FilesInUse files = new FilesInUse(
                TableFiles.relativeTo(Path.of("")), new ArrayList<>(), new HashSet<>(), new ArrayList<>());
        file.ifPresent(files.inputs()::add);
        if (file.isEmpty()) {
            return new Configuration(plugins, flags, threads, files);
        }
        UniverseFile written = UniverseFile.read(file.get(), plugins);
        List<String> unused = written.values().keySet().stream()
                .filter(key -> !key.equals("version") && !arguments.declares(key))
                .toList();
        if (!unused.isEmpty()) {
            files.notes()
                    .add("This command has no use for these keys of %s: %s."
                            .formatted(file.get(), String.join(", ", unused)));
        }
        return new Configuration(plugins, written.overriddenBy(flags), threads, files);
    }

    private static UniverseFile fromFlags(Arguments arguments) {
        Settings settings = Settings.none();
        for (Setting setting : Setting.values()) {
            for (String value : arguments.all(setting.key())) {
                settings = settings.with(setting, value);
            }
        }
        ReadOptions reading = ReadOptions.defaults();
        for (Option<?> option : ReadOptions.declared()) {
            for (String value : arguments.all(option.key())) {
                reading = reading.with(option.key(), value);
            }
        }
        ResultOptions result = ResultOptions.defaults();
        for (Option<?> option : ResultOptions.declared()) {
            for (String value : arguments.all(option.key())) {
                result = result.with(option.key(), value);
            }
        }
        return UniverseFile.of(settings, reading, result);
    }

    /** Returns the installed plugins, none of which has a problem. */
    public Plugins plugins() {
        return plugins;
    }

    /** Returns the universe file's settings, overridden by the flags. */
    public UniverseFile universe() {
        return universe;
    }

    /** Returns a builder with the settings, plugins, tables and threads. It still needs the columns. */
    public DetectorBuilder builder() {
        return Detector.builder()
                .plugins(plugins)
                .tables(files.tables())
                .threads(threads)
                .settings(universe.settings());
    }

    /** Returns the most threads to use. */
    public int threads() {
        return threads;
    }

    /** Returns a builder that also has a table's columns, and sees its rows ahead. */
    public DetectorBuilder builder(Data data) {
        return builder()
                .series(data.table().series())
                .exogenous(data.table().exogenous())
                .data(data, data.rows());
    }

    /** Returns the configuration of one key's run, which shares the files of this one. */
    public Configuration narrowedTo(UniverseFile own, int ownThreads) {
        return new Configuration(plugins, own, ownThreads, files);
    }

    /** Reads the {@link #TABLE}, and says on standard error how it was read. */
    public Data read(String operand, Console console) {
        SeriesTable table = read(
                operand, console, SeriesTable::read, (in, options) -> SeriesTable.read(in, STANDARD_INPUT, options));
        console.note(table.description());
        table.notes().forEach(console::note);
        return new Data(table);
    }

    private <T> T read(
            String operand,
            Console console,
            BiFunction<Path, ReadOptions, T> ofFile,
            BiFunction<InputStream, ReadOptions, T> ofStream) {
        if (operand.equals("-")) {
            // Standard input may be redirected from a file, which no output may replace.
            files.inputs().add(Path.of("/dev/stdin"));
            return ofStream.apply(console.in(), universe.reading());
        }
        Path file = Arguments.toPath(operand, TABLE.label());
        files.inputs().add(file);
        Progress waiting = console.waiting("Reading");
        try (waiting) {
            return ofFile.apply(file, universe.reading());
        }
    }

    /** Reads the {@link #TABLE} key by key, and says on standard error how it was read. */
    public KeyedTable readKeys(String operand, Console console) {
        KeyedTable table =
                read(operand, console, KeyedTable::read, (in, options) -> KeyedTable.read(in, STANDARD_INPUT, options));
        console.note(table.description());
        table.notes().forEach(console::note);
        return table;
    }

    /** Says on standard error which keys went unused, and what was guessed about tables. Call it once a detector is built. */
    public void noteTables(Console console) {
        files.notes().forEach(console::note);
        files.tables().notes().forEach(console::note);
    }

    /** Returns a small table that a flag names. */
    public Table table(String name) {
        return files.tables().load(name);
    }

    /** Starts an output file that is no input and no other output. Call it once a detector is built. */
    public OutputFile output(Path target) {
        boolean isDevice = Files.exists(target) && !Files.isRegularFile(target);
        if (!isDevice && !files.outputs().add(target.toAbsolutePath().normalize())) {
            throw new ConfigurationException("Two outputs are both " + target + ". Give each its own file.");
        }
        List<Path> read = new ArrayList<>(files.inputs());
        read.addAll(files.tables().files());
        return OutputFile.create(target, read);
    }
}
