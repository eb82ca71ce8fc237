package io.github.nilometer.engine.outcome;

import com.google.common.collect.ImmutableListMultimap;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;
import io.github.nilometer.engine.prepare.Units;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.Segment;
import java.util.List;

/** A segment in the input's units. */
final class FoundSegment implements Segment {
    final MapSegment source;
    private final double[] summary; // level, slope and noise of each series in turn
    private final ImmutableListMultimap<Integer, Measurement> measurements;
    final Units units;
    final int seriesCount;

    FoundSegment(MapSegment segment, Units units, int seriesCount) {
        source = segment;
        summary = new double[3 * seriesCount];
        this.units = units;
        this.seriesCount = seriesCount;
        for (int series = 0; series < seriesCount; series++) {
            summary[3 * series] = units.toInput(series, segment.level(series));
            summary[3 * series + 1] = units.unit(series) * segment.slope(series);
            summary[3 * series + 2] = units.unit(series) * segment.noise(series);
        }
        SegmentSummary own = segment.summary();
        ImmutableListMultimap.Builder<Integer, Measurement> bySeries = ImmutableListMultimap.builder();
        for (int i = 0; i < own.quantities().size(); i++) {
            Quantity quantity = own.quantities().get(i);
            bySeries.put(quantity.series(), inInputUnits(quantity, own.value(i), own.standardError(i)));
        }
        measurements = bySeries.build();
    }

    private Measurement inInputUnits(Quantity quantity, double value, double standardError) {
        double factor = switch (quantity.unit()) {
            case LEVEL, SIZE -> units.unit(quantity.series());
            case COEFFICIENT -> units.unit(quantity.series()) / units.unit(seriesCount + quantity.column());
            case NONE -> 1;
        };
        boolean isLevel = quantity.unit() == Quantity.Unit.LEVEL;
        return new Measurement(
                quantity, isLevel ? units.toInput(quantity.series(), value) : factor * value, factor * standardError);
    }

    @Override
    public List<Measurement> measurements(int series) {
        return measurements.get(series).stream()
                .filter(measured -> !Double.isNaN(measured.value()))
                .toList();
    }

    /** Returns a quantity as its model measured it, or else with its usual value. */
    Measurement measurement(Quantity quantity) {
        return measurements.get(quantity.series()).stream()
                .filter(measured -> measured.quantity().equals(quantity))
                .findFirst()
                .orElseGet(() -> inInputUnits(quantity, quantity.usualValue(), 0));
    }

    @Override
    public long start() {
        return source.start();
    }

    @Override
    public long end() {
        return source.end();
    }

    @Override
    public String model() {
        return source.model();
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

    @Override
    public String toString() {
        return "Segment[start=" + start() + ", end=" + end() + ", model=" + model() + "]";
    }
}
