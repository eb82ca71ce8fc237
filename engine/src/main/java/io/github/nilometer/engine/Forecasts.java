package io.github.nilometer.engine;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.clock.Grid;
import io.github.nilometer.engine.forecast.Forecaster;
import io.github.nilometer.engine.forecast.FutureRows;
import io.github.nilometer.engine.outcome.RowForecast;
import io.github.nilometer.engine.prepare.Scaler;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A run's forecasts: where the rows ahead will lie, what the filter expects of them, and that in the input's units. */
final class Forecasts {
    private Forecasts() {}

    /** Returns one forecast for each of these rows, whose exogenous values and times are used. */
    static List<Forecast> of(Run run, List<Row> future, double coverage) {
        Clock clock = run.setup.clock;
        Optional<Grid> grid = run.grid();
        List<RowPosition> positions = new ArrayList<>();
        List<double[]> cells = new ArrayList<>();
        RowPosition latest = clock.latest();
        for (Row row : future) {
            RowTime before = latest == null ? null : latest.time();
            RowTime time = row.time()
                    .or(() -> before == null ? Optional.empty() : grid.map(times -> times.next(before)))
                    .orElse(null);
            latest = latest == null ? clock.position(time) : clock.after(latest, time);
            positions.add(latest);
            cells.add(run.setup.request.columns().cells(row));
        }
        return at(run, positions, cells, coverage);
    }

    /** Returns the forecasts of the next rows, given their positions and cells. */
    static List<Forecast> at(Run run, List<RowPosition> positions, List<double[]> cells, double coverage) {
        if (run.windows != null) {
            Segment last = run.windows.lastSegment();
            return positions.stream()
                    .<Forecast>map(position -> RowForecast.around(
                            last,
                            run.setup.request.columns().series().size(),
                            coverage,
                            position,
                            run.setup.transforms))
                    .toList();
        }
        Scaler scaler = run.setup.scaler;
        Transforms transforms = run.setup.transforms;
        FutureRows rows = rows(run, positions, cells);
        List<Forecast> forecasts = new ArrayList<>();
        for (Forecaster.Band band : run.filter
                .posterior()
                .lookAhead(
                        scaler.now(),
                        outlook -> Forecaster.forecast(
                                outlook, rows, coverage, run.universe.lags(), run.needs::isDiscrete, scaler.now()))) {
            forecasts.add(new RowForecast(positions.get(forecasts.size()), band, scaler.units(), transforms));
        }
        return List.copyOf(forecasts);
    }

    /** Returns what the models may know of the next rows. */
    static FutureRows rows(Run run, List<RowPosition> positions, List<double[]> cells) {
        Scaler scaler = run.setup.scaler;
        Transforms transforms = run.setup.transforms;
        int series = scaler.values().length;
        double[][] exogenous = new double[positions.size()][];
        List<BitSet> missing = new ArrayList<>();
        for (int step = 0; step < exogenous.length; step++) {
            double[] row = Arrays.copyOf(
                    cells.get(step),
                    cells.get(step).length + transforms.covariates().size());
            transforms.fillCovariates(row, positions.get(step));
            exogenous[step] = scaler.expectedExogenous(row, step == 0 ? scaler.exogenous() : exogenous[step - 1]);
            missing.add(new BitSet());
            for (int column = series; column < row.length; column++) {
                missing.get(step).set(column - series, Double.isNaN(row[column]));
            }
        }
        return new FutureRows(positions, List.of(exogenous), missing);
    }
}
