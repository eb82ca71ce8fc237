package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.options.Data;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.safe.OutputFile;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.report.Report;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code --report}: the run as one HTML page. */
final class ReportFile implements Observer {
    static final Flag REPORT = Flag.of("report", "FILE", "Write the run as one HTML page, with plots.");

    private static final int LONGEST_FUTURE = 1000;

    private final Arguments arguments;
    private @Nullable OutputFile file;
    private @Nullable Report report;

    private ReportFile(Arguments arguments) {
        this.arguments = arguments;
    }

    /** Returns the observer, if the flags ask for it. */
    static List<Observer> requested(Arguments arguments) {
        return arguments.path(REPORT).isPresent() ? List.of(new ReportFile(arguments)) : List.of();
    }

    @Override
    public void start(Detection detection) {
        file = detection.configuration().output(arguments.path(REPORT).orElseThrow());
        Data data = detection.data();
        SeriesTable table = data.table();
        ResultOptions options = detection.configuration().universe().result();
        Report started = Report.of(detection.detector(), data.rows())
                .title(table.name())
                .command(command())
                .fact("Input", table.description())
                .fact("SHA-256", table.sha256())
                .interval(options.interval())
                .future(data.future((int) Math.min(data.futureRows(), LONGEST_FUTURE)));
        table.notes().forEach(note -> started.fact("Note", note));
        table.timeColumn()
                .ifPresent(name -> started.times(name, row -> table.label(row).orElseThrow()));
        options.horizon().ifPresent(started::horizon);
        detection.comparison().firstPair().ifPresent(pair -> started.compare(pair.get(0), pair.get(1)));
        report = started;
    }

    /** Returns the command as a POSIX shell would take it. */
    private String command() {
        StringJoiner words = new StringJoiner(" ").add("nilometer detect");
        String operand = arguments.operand().orElseThrow();
        words.add(quoted(operand.startsWith("-") && operand.length() > 1 ? "./" + operand : operand));
        for (FlagGroup group : new DetectCommand().flags()) {
            for (Flag flag : group.flags()) {
                if (!flag.label().isEmpty()) {
                    arguments
                            .all(flag.key())
                            .forEach(value -> words.add(flag.name()).add(quoted(value)));
                } else if (arguments.has(flag)) {
                    words.add(flag.name());
                }
            }
        }
        return words.toString();
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    @Override
    public void before(Row row) {
        requireNonNull(report).beforeRow(row);
    }

    @Override
    public void row(Row row, Step step) {
        requireNonNull(report).afterRow(step);
    }

    @Override
    public void finish(RunResult result) {
        OutputFile page = requireNonNull(file);
        try {
            requireNonNull(report).write(page.writer());
        } catch (IOException failure) {
            throw page.failure(failure);
        }
        page.commit();
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
