package io.github.nilometer.flink;

import com.google.common.base.Suppliers;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.flink.Rejection.Reason;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.stream.Watcher;
import java.io.IOException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives rows, already in order, to the current key's detector. */
final class KeyedDetectors {
    private static final Logger LOG = LoggerFactory.getLogger(KeyedDetectors.class);
    private static final int SECONDS_PER_DAY = 86_400;

    private final DetectorRecipe recipe;
    private final DetectorBuilder builder;

    /** A builder keeps the history that it is given, so keys without one must not share it. */
    private final Supplier<DetectorBuilder> builderForHistories;

    private final ValueState<KeyState> detectors;
    private final int series;
    private final int exogenous;

    KeyedDetectors(DetectorRecipe recipe, DetectorBuilder builder, RuntimeContext runtime) {
        this.recipe = recipe;
        builderForHistories = Suppliers.memoize(() -> recipe.builder().savesState(true));
        this.builder = builder;
        detectors = runtime.getState(new ValueStateDescriptor<>("detector", new KeyStateSerializer()));
        Detector sample = builder.build();
        series = sample.series().size();
        exogenous = sample.exogenous().size();
    }

    /** Returns the changes that the rows confirm. */
    List<ChangeAlert> take(List<Reading> readings, Consumer<Rejection> rejections) throws IOException {
        if (readings.isEmpty()) {
            return List.of();
        }
        List<ChangeAlert> alerts = new ArrayList<>();
        KeyState state = detectors.value();
        for (Reading reading : readings) {
            state = state == null ? start(reading.key) : state;
            Watcher watcher = state.watcher(builder);
            Consumer<String> bad = problem -> rejections.accept(Rejection.of(reading, Reason.BAD, problem));
            try {
                watcher.take(
                                usable(reading, rejections).toRow(),
                                reading.label,
                                refusal -> bad.accept(messageOf(refusal)))
                        .ifPresent(line -> alerts.add(ChangeAlert.of(line, reading)));
            } catch (ConfigurationException | PluginException failure) {
                // Failing the job would replay the same row for ever, and stop every other key too.
                rejections.accept(Rejection.of(reading, Reason.FAILED, messageOf(failure)));
                state = null;
            }
        }
        detectors.update(state);
        return alerts;
    }

    /** A history that the detector refuses costs its key only that history. */
    private KeyState start(String key) {
        KeyState state = new KeyState();
        List<Row> history = recipe.history(key);
        if (!history.isEmpty()) {
            try {
                state.watcher(builderForHistories.get().history(history));
            } catch (ConfigurationException | PluginException refusal) {
                LOG.warn("The key {} starts without its history. {}", SafeText.forTerminal(key), refusal.getMessage());
            }
        }
        return state;
    }

    void clear() {
        detectors.clear();
    }

    /** Returns the reading, or rejects it and returns a missing row in its place. */
    Reading usable(Reading reading, Consumer<Rejection> rejections) {
        String problem = reading.problem.isEmpty() ? misfit(reading) : reading.problem;
        if (problem.isEmpty()) {
            return reading;
        }
        rejections.accept(Rejection.of(reading, Reason.BAD, problem));
        Reading missing = reading.copy();
        missing.problem = "";
        missing.values = missingValues(series);
        missing.exogenous = missingValues(exogenous);
        if (!hasValidTime(missing)) {
            missing.epochDay = Reading.UNKNOWN;
            missing.hasTime = false;
        }
        return missing;
    }

    private static double[] missingValues(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Returns why a reading cannot become a row, or empty text. */
    private String misfit(Reading reading) {
        if (reading.values.length != series || reading.exogenous.length != exogenous) {
            return "The row has %s values and %s exogenous values, not %s and %s. Use NaN for a missing one."
                    .formatted(reading.values.length, reading.exogenous.length, series, exogenous);
        }
        return hasValidTime(reading) ? "" : "The row's epochDay or epochSecond is no date. Count them from 1970.";
    }

    private static boolean hasValidTime(Reading reading) {
        long day = reading.hasTime ? reading.epochSecond / SECONDS_PER_DAY : reading.epochDay;
        return day == Reading.UNKNOWN || ChronoField.EPOCH_DAY.range().isValidValue(day);
    }

    private static String messageOf(RuntimeException failure) {
        return String.valueOf(failure.getMessage());
    }
}
