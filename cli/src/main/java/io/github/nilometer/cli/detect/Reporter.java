package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.cli.options.Data;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.TableTimes;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.report.Report;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records a run for its report. */
class Reporter implements Observer {
    private static final int LONGEST_FUTURE = 1000;

    private final String command;
    private @Nullable Report report;

    /** Takes the command that repeats the run. */
    Reporter(String command) {
        this.command = command;
    }

    @Override
    public void start(Detection detection) {
        Data data = detection.data();
        SeriesTable table = data.table();
        ResultOptions options = detection.configuration().universe().result();
        boolean isAlone = detection.key().isEmpty();
        Report started = (isAlone
                        ? Report.of(detection.detector(), data.rows())
                        : Report.brief(detection.detector(), data.rows()))
                .title(isAlone ? table.name() : detection.key())
                .command(command)
                .fact("Input", table.description())
                .fact("SHA-256", table.sha256())
                .interval(options.interval())
                .future(data.future((int) Math.min(data.futureRows(), LONGEST_FUTURE)));
        table.notes().forEach(note -> started.fact("Note", note));
        if (table.timeColumn().isPresent()) {
            started.times(table.timeColumn().get(), row -> table.label(row).orElseThrow());
            TableTimes times = new TableTimes(table);
            started.timesBetween((row, time) -> times.at(row, Optional.of(time)).orElse(""));
            table.tagColumn()
                    .ifPresent(name -> started.labels(row -> table.tag(row).orElse("")));
        } else {
            table.tagColumn()
                    .ifPresent(name -> started.times(name, row -> table.tag(row).orElse("")));
        }
        detection.configuration().universe().assumptions().forEach(started::assumption);
        options.horizon().ifPresent(started::horizon);
        detection.comparison().firstPair().ifPresent(pair -> started.compare(pair.get(0), pair.get(1)));
        report = started;
    }

    @Override
    public void before(Row row) {
        report().beforeRow(row);
    }

    @Override
    public void row(Row row, Step step) {
        report().afterRow(step);
    }

    Report report() {
        return requireNonNull(report);
    }
}
