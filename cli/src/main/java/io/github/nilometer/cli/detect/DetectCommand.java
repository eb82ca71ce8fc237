package io.github.nilometer.cli.detect;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Operand;
import io.github.nilometer.cli.command.Progress;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.Data;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.io.result.CsvResult;
import io.github.nilometer.io.result.JsonResult;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.result.TextResult;
import io.github.nilometer.io.universe.ResultOptions;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code nilometer detect FILE}. */
public final class DetectCommand implements Command {
    @Override
    public String summary() {
        return "Finds the changes, segments, models and forecast of a table.";
    }

    @Override
    public Optional<Operand> operand() {
        return Optional.of(Configuration.TABLE);
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(
                SharedFlags.result(),
                FlagGroup.of("More output", ReportFile.REPORT, StepsFile.STEPS, StepsFile.WITH),
                SharedFlags.detector(),
                SharedFlags.reading(),
                SharedFlags.running());
    }

    @Override
    public List<String> examples() {
        return List.of(
                "nilometer detect nile.csv",
                "nilometer detect nile.csv --model bar:lags=1..3 --hazard constant:mean=250 --format json",
                "nilometer detect sensors.xlsx --columns north,south --preset forecast --horizon 12",
                "nilometer detect runs.csv --by benchmark --min-change 5% --fail-on-change 10 --worse up");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        List<Observer> observers = new ArrayList<>(StepsFile.requested(arguments, console));
        Configuration configuration = Configuration.of(arguments);
        ResultOptions options = configuration.universe().result();
        if (options.failOnChange().isEmpty() && !options.worse().isEmpty()) {
            throw new ConfigurationException(
                    "--worse says which changes fail the check, but there is none. Add --fail-on-change ROWS.");
        }
        try {
            if (configuration.universe().reading().hasKeys()) {
                KeyedDetection.run(arguments, configuration, observers, console);
            } else {
                observers.addAll(ReportFile.requested(arguments));
                observers.addAll(TerminalChart.suited(console.terminal()));
                runOne(arguments, configuration, observers, console);
            }
        } finally {
            observers.forEach(Observer::close);
        }
    }

    private static void runOne(
            Arguments arguments, Configuration configuration, List<Observer> observers, Console console)
            throws IOException {
        try (Data data = configuration.read(arguments.operand().orElseThrow(), console)) {
            RunResult result;
            try (Progress progress = console.progress(data.rows(), "rows")) {
                result = prepare(arguments, configuration, data, observers, console)
                        .run(observers, progress::update);
            } catch (RowException refusal) {
                throw data.explain(refusal);
            }
            result.notes().forEach(console::note);
            observers.forEach(Observer::finish);
            if (!result.failures().isEmpty()) {
                console.failCheck(
                        result.check().orElseThrow().verdict(result.failures().size()));
            }
            if (!StepsFile.takesStandardOutput(arguments)) {
                write(result, observers, console.out());
            }
        }
    }

    private static Detection prepare(
            Arguments arguments, Configuration configuration, Data data, List<Observer> observers, Console console) {
        try {
            Detection detection = Detection.prepare("", configuration, data, observers);
            noteUnshown(configuration.universe().result(), arguments, console);
            return detection;
        } finally {
            // A wrong guess about a table, such as its encoding, may be why the models cannot be built.
            configuration.noteTables(console);
        }
    }

    private static void noteUnshown(ResultOptions options, Arguments arguments, Console console) {
        boolean isOnlyOutput = !arguments.has(ReportFile.REPORT) && !arguments.has(StepsFile.STEPS);
        boolean asksForMore =
                options.horizon().orElse(0) > 0 || !options.bayesFactors().isEmpty();
        if (options.format().equals("csv") && isOnlyOutput && asksForMore) {
            console.note("A CSV result holds the segments alone. For forecasts and Bayes factors, give --format json.");
        }
    }

    private static void write(RunResult result, List<Observer> observers, Writer out) throws IOException {
        switch (result.universe().result().format()) {
            case "json" -> JsonResult.of(result).writeDocument(out);
            case "csv" -> CsvResult.write(List.of(new CsvResult("", result, false)), out);
            case "markdown" -> TextResult.writeMarkdown(result, out);
            default -> {
                List<String> chart = new ArrayList<>();
                for (Observer observer : observers) {
                    chart.addAll(observer.chart(result));
                }
                TextResult.write(result, chart, out);
            }
        }
    }
}
