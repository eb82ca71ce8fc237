package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.Ranking;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.safe.OutputFile;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.report.keys.KeysReport;
import io.github.nilometer.report.keys.Sketch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code --report} for many keys. Which keys lead is known only at the end, so those are run again for their reports. */
final class KeysReportFile implements AutoCloseable {
    private final Path path;
    private final String command;
    private final Configuration configuration;
    private final KeyedTable table;
    private final int keys;
    private final KeysReport page = new KeysReport();
    private @Nullable OutputFile file;

    /** The way to run a key. */
    interface Runner {
        <T> T run(String key, List<Observer> observers, Function<RunResult, T> whileOpen);
    }

    /** Sketches one key. */
    final class Sketcher implements Observer {
        private @Nullable Sketch sketch;

        @Override
        public void start(Detection detection) {
            sketch = new Sketch(
                    keys, detection.detector().series().size(), detection.data().rows());
        }

        @Override
        public void row(Row row, Step step) {
            sketch().add(step);
        }

        Sketch sketch() {
            return requireNonNull(sketch);
        }
    }

    KeysReportFile(Arguments arguments, Configuration configuration, KeyedTable table) throws IOException {
        this.configuration = configuration;
        this.table = table;
        keys = table.keys().size();
        path = arguments.path(ReportFile.REPORT).orElseThrow();
        command = ReportFile.command(arguments);
    }

    /** Opens the file. Call it once a detector has been built, and so the tables that it reads are known. */
    void open() {
        file = configuration.output(path);
    }

    void add(String key, JsonObject.Written sketch) {
        page.add(key, sketch);
    }

    void write(Ranking ranking, int threads, Runner runner) {
        List<String> candidates = page.candidates(ranking);
        try (InOrder<String, String> reports = new InOrder<>(candidates, threads, key -> wholeReport(key, runner))) {
            for (String key : candidates) {
                if (!page.addWhole(key, reports.next())) {
                    break;
                }
            }
        }
        requireNonNull(file).commit(out -> page.write(table, ranking, command, out));
    }

    private String wholeReport(String key, Runner runner) {
        Reporter reporter = new Reporter(command);
        return runner.run(key, List.of(reporter), result -> {
            try {
                return page.pack(reporter.report());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
