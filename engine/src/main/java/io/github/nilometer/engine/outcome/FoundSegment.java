package io.github.nilometer.engine.outcome;

import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Segment;
import java.util.Arrays;

/** A segment in the input's units. */
final class FoundSegment implements Segment {
    private final long start;
    private final long end;
    private final String model;
    private final double[] summary; // level, slope and noise of each series in turn
    private final double[] values;

    FoundSegment(MapSegment stretch, Units units, int seriesCount) {
        start = stretch.start();
        end = stretch.end();
        model = stretch.model();
        summary = new double[3 * seriesCount];
        values = new double[seriesCount];
        Arrays.setAll(values, stretch::values);
        for (int series = 0; series < seriesCount; series++) {
            summary[3 * series] = units.toInput(series, stretch.level(series));
            summary[3 * series + 1] = units.unit(series) * stretch.slope(series);
            summary[3 * series + 2] = units.unit(series) * stretch.noise(series);
        }
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public long end() {
        return end;
    }

    @Override
    public String model() {
        return model;
    }

    @Override
    public double level(int series) {
        return summary[3 * series];
    }

    @Override
    public double slope(int series) {
        return summary[3 * series + 1];
    }

    @Override
    public double noise(int series) {
        return summary[3 * series + 2];
    }

    /** Returns how many values of a series it has. */
    double values(int series) {
        return values[series];
    }

    @Override
    public String toString() {
        return "Segment[start=" + start + ", end=" + end + ", model=" + model + "]";
    }
}
