package io.github.nilometer.engine.windows;

import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.Segment;
import java.util.List;
import java.util.stream.IntStream;

/** A segment of windows, in rows. Its noise is the spread of its values, since no model explains single rows. */
record PlacedSegment(long start, long end, String model, Totals totals, List<Measurement> measured) implements Segment {
    static PlacedSegment of(long start, long end, String model, Totals totals, int series, List<Quantity> quantities) {
        List<Measurement> measured = IntStream.range(0, quantities.size())
                .mapToObj(which -> new Measurement(
                        quantities.get(which),
                        totals.mean(2 * series + which),
                        totals.standardError(2 * series + which)))
                .toList();
        return new PlacedSegment(start, end, model, totals, measured);
    }

    @Override
    public double level(int series) {
        return totals.level(series);
    }

    @Override
    public double slope(int series) {
        return Double.NaN;
    }

    @Override
    public double noise(int series) {
        return totals.spread(series);
    }

    @Override
    public List<Measurement> measurements(int series) {
        return measured.stream()
                .filter(one -> one.quantity().series() == series && !Double.isNaN(one.value()))
                .toList();
    }
}
