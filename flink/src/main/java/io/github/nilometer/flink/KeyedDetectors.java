package io.github.nilometer.flink;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.flink.Rejection.Reason;
import io.github.nilometer.io.series.BlankRows;
import io.github.nilometer.io.stream.Watcher;
import java.io.IOException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;

/** Gives rows, already in order, to the current key's detector. */
final class KeyedDetectors {
    private final DetectorBuilder builder;
    private final ValueState<KeyState> detectors;
    private final Row blank;

    KeyedDetectors(DetectorBuilder builder, RuntimeContext runtime) {
        this.builder = builder;
        detectors = runtime.getState(new ValueStateDescriptor<>("detector", new KeyStateSerializer()));
        Detector sample = builder.build();
        blank = BlankRows.of(sample.series().size(), sample.exogenous().size());
    }

    /** Returns the changes that the rows confirm. */
    List<ChangeAlert> take(List<Reading> readings, Consumer<Rejection> rejections) throws IOException {
        if (readings.isEmpty()) {
            return List.of();
        }
        List<ChangeAlert> alerts = new ArrayList<>();
        KeyState saved = detectors.value();
        KeyState state = saved == null ? new KeyState() : saved;
        for (Reading reading : readings) {
            Watcher watcher = state.watcher(builder);
            Consumer<String> bad = problem -> rejections.accept(Rejection.of(reading, Reason.BAD, problem));
            try {
                watcher.take(row(reading, bad), reading.label, refusal -> bad.accept(messageOf(refusal)))
                        .ifPresent(line -> alerts.add(ChangeAlert.of(line, reading)));
            } catch (ConfigurationException | PluginException failure) {
                // Failing the job would replay the same row for ever, and stop every other key too.
                rejections.accept(Rejection.of(reading, Reason.FAILED, messageOf(failure)));
                state = new KeyState();
            }
        }
        detectors.update(state);
        return alerts;
    }

    private Row row(Reading reading, Consumer<String> bad) {
        String problem = reading.problem.isEmpty() ? misfit(reading) : reading.problem;
        if (problem.isEmpty()) {
            return reading.toRow();
        }
        bad.accept(problem);
        return blank;
    }

    /** Returns why a reading cannot become a row, or empty text. */
    private String misfit(Reading reading) {
        if (reading.values.length != blank.size() || reading.exogenous.length != blank.exogenousSize()) {
            return "The row has %s values and %s exogenous values, not %s and %s. Use NaN for a missing one."
                    .formatted(reading.values.length, reading.exogenous.length, blank.size(), blank.exogenousSize());
        }
        boolean isDay = reading.epochDay == Reading.UNKNOWN
                || ChronoField.EPOCH_DAY.range().isValidValue(reading.epochDay);
        return isDay ? "" : "The row's epochDay of %s is no date. Count days since 1970.".formatted(reading.epochDay);
    }

    private static String messageOf(RuntimeException failure) {
        return String.valueOf(failure.getMessage());
    }
}
