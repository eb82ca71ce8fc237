package io.github.nilometer.engine.outcome;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.forecast.Forecaster;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Forecast;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row's forecast in the input's units. */
public final class RowForecast implements Forecast {
    private final long index;
    private final @Nullable RowTime time;
    private final double[] mean;
    private final double[] lower;
    private final double[] upper;

    /** Converts a band from the models' units. The transforms are increasing, so the interval keeps its coverage. */
    public RowForecast(RowPosition position, Forecaster.Band band, Units units, Transforms transforms) {
        index = position.index();
        time = position.time();
        mean = band.mean.clone();
        lower = band.lower.clone();
        upper = band.upper.clone();
        for (double[] values : List.of(mean, lower, upper)) {
            Arrays.setAll(values, series -> transforms.undo(series, units.toInput(series, values[series]), position));
        }
    }

    @Override
    public Optional<RowTime> time() {
        return Optional.ofNullable(time);
    }

    @Override
    public long index() {
        return index;
    }

    @Override
    public double mean(int series) {
        return mean[series];
    }

    @Override
    public double lower(int series) {
        return lower[series];
    }

    @Override
    public double upper(int series) {
        return upper[series];
    }

    @Override
    public String toString() {
        return "Forecast[index=%s, mean=%s, lower=%s, upper=%s]"
                .formatted(index, Arrays.toString(mean), Arrays.toString(lower), Arrays.toString(upper));
    }
}
