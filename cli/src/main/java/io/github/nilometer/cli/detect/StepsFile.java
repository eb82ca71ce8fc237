package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.engine.Detail;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.StepLines;
import io.github.nilometer.io.safe.OutputFile;
import io.github.nilometer.io.table.SeriesTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --steps}: one JSON line for each row. */
final class StepsFile implements Observer {
    static final Flag STEPS = Flag.of(
            "steps", "FILE", "Write one JSON line per row. With -, they go to standard output in place of the result.");
    static final Flag WITH = Flag.of(
                    "steps-with",
                    "run-lengths|intervals",
                    "Add the run-length distributions, or each prediction's interval, to the steps.")
            .repeatable();

    private final Arguments arguments;
    private final Console console;
    private final List<Detail> details = new ArrayList<>();
    private @Nullable OutputFile file;
    private @Nullable StepLines lines;
    private @Nullable SeriesTable table;

    private StepsFile(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        for (String words : arguments.all(WITH.key())) {
            for (String word : words.split(",", -1)) {
                details.add(detail(word));
            }
        }
    }

    /** Returns the observer, if the flags ask for it. */
    static List<Observer> requested(Arguments arguments, Console console) {
        if (arguments.has(WITH) && !arguments.has(STEPS)) {
            throw new ConfigurationException("--steps-with adds to the steps, but none are written. Add --steps FILE.");
        }
        return arguments.has(STEPS) ? List.of(new StepsFile(arguments, console)) : List.of();
    }

    static boolean takesStandardOutput(Arguments arguments) {
        return arguments.all(STEPS.key()).contains("-");
    }

    private static Detail detail(String word) {
        return switch (word) {
            case "run-lengths" -> Detail.RUN_LENGTHS;
            case "intervals" -> Detail.INTERVALS;
            default ->
                throw new ConfigurationException(
                        "--steps-with cannot be '%s'. It takes run-lengths or intervals.".formatted(word));
        };
    }

    @Override
    public void configure(DetectorBuilder builder) {
        details.forEach(builder::detail);
    }

    @Override
    public void start(Detection detection) throws IOException {
        table = detection.data().table();
        // The keys of a table take turns at one file.
        if (file == null && !takesStandardOutput(arguments)) {
            file = detection.configuration().output(arguments.path(STEPS).orElseThrow());
        }
        lines = new StepLines(
                file == null ? console.out() : file.writer(),
                detection.key(),
                table.series().size(),
                detection.comparison());
    }

    @Override
    public void row(Row row, Step step) throws IOException {
        try {
            requireNonNull(lines).write(step, requireNonNull(table).label(step.index()));
        } catch (IOException failure) {
            if (file != null) {
                throw file.failure(failure);
            }
            throw failure;
        }
    }

    @Override
    public void finish() {
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
