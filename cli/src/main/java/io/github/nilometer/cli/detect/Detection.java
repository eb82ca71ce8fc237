package io.github.nilometer.cli.detect;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Product;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.Data;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.BuildCheck;
import io.github.nilometer.io.result.ModelComparison;
import io.github.nilometer.io.result.ResultUnits;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.result.TableTimes;
import io.github.nilometer.io.universe.ResultOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** One run of a detector over a table, or over one key of it. Without keys, the key is empty. */
record Detection(
        String key,
        Configuration configuration,
        Data data,
        Detector detector,
        ModelComparison comparison,
        Optional<BuildCheck> check,
        int horizon) {
    private static final int LONGEST_DEFAULT_HORIZON = 1000;

    /** Checks everything that can be checked before the first row. */
    static Detection prepare(String key, Configuration configuration, Data data, List<Observer> observers) {
        DetectorBuilder builder = configuration.builder(data);
        for (Observer observer : observers) {
            observer.configure(builder);
        }
        ResultOptions options = configuration.universe().result();
        int horizon = horizon(options, data);
        Detector detector = builder.interval(options.interval()).build();
        // Of many keys, only a JSON result has room for the forecasts.
        boolean showsForecast = key.isEmpty() || options.format().equals("json");
        return new Detection(
                key,
                configuration,
                data,
                detector,
                new ModelComparison(options.bayesFactors(), detector),
                BuildCheck.of(options, detector),
                showsForecast ? horizon : 0);
    }

    private static int horizon(ResultOptions options, Data data) {
        List<String> exogenous = data.table().exogenous();
        if (exogenous.isEmpty()) {
            return options.horizon().orElse(1);
        }
        int horizon = options.horizon().orElse((int) Math.min(data.futureRows(), LONGEST_DEFAULT_HORIZON));
        if (horizon > data.futureRows()) {
            throw new ConfigurationException(
                    "%s: a horizon of %s needs as many future values of %s, and there are %s. Add rows at the end that hold them, with the series empty, or lower --horizon."
                            .formatted(data.table().name(), horizon, String.join(", ", exogenous), data.futureRows()));
        }
        return horizon;
    }

    /** Runs the detector, and tells how many rows are done after each. */
    RunResult run(List<Observer> observers, LongConsumer progress) throws IOException {
        for (Observer observer : observers) {
            observer.start(this);
        }
        for (Row row : data) {
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).before(row);
            }
            Step step = detector.update(row);
            comparison.add(step);
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).row(row, step);
            }
            progress.accept(step.index() + 1);
        }
        detector.endWarmUp();
        return new RunResult(
                data.table(),
                new TableTimes(data.table()),
                new ResultUnits(detector),
                detector,
                detector.segmentation(),
                forecast(),
                comparison,
                check,
                configuration.universe().withSettings(detector.settings()).withAbsolutePaths(configuration.plugins()),
                Product.version());
    }

    private List<Forecast> forecast() {
        if (horizon == 0 || !detector.canForecast()) {
            return List.of();
        }
        double interval = configuration.universe().result().interval();
        return detector.exogenous().isEmpty()
                ? detector.forecast(horizon, interval)
                : detector.forecast(data.future(horizon), interval);
    }
}
