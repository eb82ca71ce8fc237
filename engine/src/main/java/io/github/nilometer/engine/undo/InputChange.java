package io.github.nilometer.engine.undo;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.QuantityChange;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A change in the input's rows and units. What changed, and its size in noise, stay as the models saw them. */
record InputChange(Changepoint found, long earliest, long latest, InputSegment before, InputSegment after)
        implements Changepoint {
    @Override
    public long index() {
        return after.start();
    }

    @Override
    public double confidence() {
        return found.confidence();
    }

    @Override
    public Set<Aspect> changed(int series) {
        return found.changed(series);
    }

    @Override
    public List<QuantityChange> changedQuantities(int series) {
        return found.changedQuantities(series).stream()
                .map(change ->
                        new QuantityChange(before.inInputUnits(change.before()), after.inInputUnits(change.after())))
                .toList();
    }

    @Override
    public double valueBefore(int series, Aspect aspect) {
        return before.atChange(series, aspect, found.valueBefore(series, aspect));
    }

    @Override
    public double valueAfter(int series, Aspect aspect) {
        return after.atChange(series, aspect, found.valueAfter(series, aspect));
    }

    @Override
    public double strength(int series) {
        return found.strength(series);
    }

    @Override
    public double size(int series) {
        return found.size(series);
    }

    @Override
    public Optional<RowTime> time() {
        return after.time();
    }

    @Override
    public String toString() {
        return "Changepoint[index=" + index() + ", confidence=" + confidence() + "]";
    }
}
