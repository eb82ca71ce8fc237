package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Product;
import io.github.nilometer.cli.command.Progress;
import io.github.nilometer.cli.command.StandardOutput;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.Data;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.json.JsonObject.Written;
import io.github.nilometer.io.result.CsvResult;
import io.github.nilometer.io.result.JsonResult;
import io.github.nilometer.io.result.KeyFindings;
import io.github.nilometer.io.result.KeyNotes;
import io.github.nilometer.io.result.Ranking;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.universe.KeySettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code detect} with {@code --by} or {@code --separately}: a run for each key, and one result for all. */
final class KeyedDetection {
    private final Configuration configuration;
    private final KeyedTable table;
    private final List<String> keys;
    private final KeySettings settings;
    /** The observers that all keys share, which they can only do in turn. */
    private final List<Observer> shared;

    private final Console console;
    private final String format;
    private final int threads;
    private final Ranking ranking;

    private final List<CsvResult> csv = new ArrayList<>();
    private final @Nullable KeysReportFile report;
    private long done;

    /** What is left of a key's run once its table and detector are gone. */
    private sealed interface Outcome {}

    private record Skipped(String key, String reason) implements Outcome {}

    private record Done(
            KeyFindings findings,
            String description,
            @Nullable CsvResult csv,
            @Nullable Written json,
            @Nullable Written sketch)
            implements Outcome {}

    private KeyedDetection(
            Arguments arguments, Configuration configuration, KeyedTable table, List<Observer> shared, Console console)
            throws IOException {
        this.configuration = configuration;
        this.table = table;
        this.shared = shared;
        this.console = console;
        keys = table.keys();
        if (keys.isEmpty()) {
            throw new ConfigurationException(table.name() + ": there are no rows, and so no keys. Check the export.");
        }
        settings = new KeySettings(configuration.universe(), keys);
        format = StepsFile.takesStandardOutput(arguments)
                ? "none"
                : configuration.universe().result().format();
        threads = shared.isEmpty() ? Math.min(configuration.threads(), keys.size()) : 1;
        ranking = new Ranking(table);
        report = arguments.has(ReportFile.REPORT) ? new KeysReportFile(arguments, configuration, table) : null;
    }

    static void run(Arguments arguments, Configuration configuration, List<Observer> shared, Console console)
            throws IOException {
        try (KeyedTable table = configuration.readKeys(arguments.operand().orElseThrow(), console)) {
            KeyedDetection detection = new KeyedDetection(arguments, configuration, table, shared, console);
            KeysReportFile report = detection.report;
            try (report) {
                detection.run();
            }
        }
    }

    private void run() throws IOException {
        try (InOrder<String, Outcome> outcomes = new InOrder<>(keys, threads, this::outcome);
                Progress progress = console.progress(keys.size(), "keys")) {
            // Reading this iterator is what runs the keys and records them.
            PeekingIterator<Done> runs = Iterators.peekingIterator(
                    Iterators.filter(Iterators.transform(outcomes, outcome -> record(outcome, progress)), Done.class));
            start(runs);
            try {
                if (format.equals("json")) {
                    writeJson(runs);
                }
            } catch (StandardOutput.Failure closed) {
                // A reader that stops early must not make a failed check pass.
                if (configuration.universe().result().failOnChange().isPresent()) {
                    runs.forEachRemaining(run -> {});
                    judge();
                }
                throw closed;
            }
            runs.forEachRemaining(run -> {});
        }
        finish();
    }

    /** Waits for the first key that can be run. If there is none, the fault is not one key's. */
    private void start(PeekingIterator<Done> runs) {
        boolean anyRuns = runs.hasNext();
        configuration.noteTables(console);
        if (!anyRuns) {
            Map.Entry<String, String> first =
                    ranking.skipped().entrySet().iterator().next();
            throw new ConfigurationException(
                    "No key could be run. For '%s': %s".formatted(first.getKey(), first.getValue()));
        }
        if (configuration.universe().reading().values().containsKey("by")) {
            Done first = requireNonNull(runs.peek());
            console.note("'" + first.findings().key() + "': " + first.description());
        }
        if (report != null) {
            report.open();
        }
    }

    private void writeJson(Iterator<Done> runs) throws IOException {
        ranking.writeJson(
                () -> Iterators.transform(runs, run -> requireNonNull(run.json())),
                configuration.universe().withAbsolutePaths(configuration.plugins()),
                Product.version(),
                console.out());
    }

    private void finish() throws IOException {
        shared.forEach(Observer::finish);
        if (report != null) {
            report.write(ranking, threads, this::runKey);
        }
        ranking.notes().forEach(console::note);
        if (!ranking.skipped().isEmpty() && !format.equals("text")) {
            KeyNotes reasons = new KeyNotes();
            ranking.skipped().forEach((key, reason) -> reasons.add(key, List.of("Not run. " + reason)));
            reasons.lines().forEach(console::note);
        }
        judge();
        switch (format) {
            case "csv" -> CsvResult.write(csv, console.out());
            case "text", "markdown" -> ranking.write(console.out(), format.equals("markdown"));
            default -> {}
        }
    }

    private void judge() {
        if (ranking.hasFailed()) {
            console.failCheck(ranking.verdict().orElseThrow());
        }
    }

    /** Runs on any thread. */
    private Outcome outcome(String key) {
        List<Observer> observers = new ArrayList<>(shared);
        KeysReportFile.Sketcher sketcher = report == null ? null : report.new Sketcher();
        if (sketcher != null) {
            observers.add(sketcher);
        }
        try {
            return runKey(key, observers, result -> {
                KeyFindings findings = KeyFindings.of(key, result);
                return new Done(
                        findings,
                        result.table().description(),
                        format.equals("csv") ? new CsvResult(key, result, isKeyedBySeries()) : null,
                        format.equals("json")
                                ? new Written(new JsonObject()
                                        .put("key", key)
                                        .putAll(JsonResult.of(result))
                                        .toAscii())
                                : null,
                        sketcher == null ? null : sketcher.sketch().finish(result, findings));
            });
        } catch (ConfigurationException | PluginException failure) {
            return new Skipped(key, String.valueOf(failure.getMessage()));
        }
    }

    private <T> T runKey(String key, List<Observer> observers, Function<RunResult, T> whileOpen) {
        try (Data data = new Data(table.open(key))) {
            Configuration own = configuration.narrowedTo(
                    settings.of(key, data.table().series()), configuration.threads() / threads);
            try {
                return whileOpen.apply(
                        Detection.prepare(key, own, data, observers).run(observers, rows -> {}));
            } catch (RowException refusal) {
                throw data.explain(refusal);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean isKeyedBySeries() {
        return "yes".equals(configuration.universe().reading().values().get("separately"));
    }

    private Outcome record(Outcome outcome, Progress progress) {
        progress.update(++done);
        if (outcome instanceof Skipped skipped) {
            ranking.skip(skipped.key(), skipped.reason());
        } else if (outcome instanceof Done run) {
            ranking.add(run.findings());
            if (run.csv() != null) {
                csv.add(run.csv());
            }
            if (report != null) {
                report.add(run.findings().key(), requireNonNull(run.sketch()));
            }
        }
        return outcome;
    }
}
