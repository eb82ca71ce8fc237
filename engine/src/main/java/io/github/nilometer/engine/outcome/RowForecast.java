package io.github.nilometer.engine.outcome;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.forecast.Forecaster;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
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
        this(
                position,
                unscaled(band.mean, units),
                unscaled(band.lower, units),
                unscaled(band.upper, units),
                transforms);
    }

    private static double[] unscaled(double[] values, Units units) {
        double[] converted = new double[values.length];
        Arrays.setAll(converted, series -> units.toInput(series, values[series]));
        return converted;
    }

    private RowForecast(RowPosition position, double[] mean, double[] lower, double[] upper, Transforms transforms) {
        index = position.index();
        time = position.time();
        this.mean = mean;
        this.lower = lower;
        this.upper = upper;
        for (double[] values : List.of(mean, lower, upper)) {
            Arrays.setAll(values, series -> transforms.undo(series, values[series], position));
        }
    }

    /** Returns a segment's level, with the interval of a normal distribution whose deviation is the segment's noise. */
    public static RowForecast around(
            Segment segment, int seriesCount, double coverage, RowPosition position, Transforms transforms) {
        double reach = Math.sqrt(2) * Erf.erfInv(coverage);
        double[] mean = new double[seriesCount];
        double[] lower = new double[seriesCount];
        double[] upper = new double[seriesCount];
        for (int series = 0; series < seriesCount; series++) {
            mean[series] = segment.level(series);
            lower[series] = mean[series] - reach * segment.noise(series);
            upper[series] = mean[series] + reach * segment.noise(series);
        }
        return new RowForecast(position, mean, lower, upper, transforms);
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
