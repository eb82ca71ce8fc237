package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.QuantityChange;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A change between segments of windows, in rows. */
record PlacedChange(double confidence, long earliest, long latest, PlacedSegment before, PlacedSegment after)
        implements Changepoint {
    /** A clear difference is this many standard errors. It is high, since neighbouring windows are not independent. */
    private static final double CLEAR = 4.5;

    /** A level must also move by this share of the spread, and a quantity by this share of itself. */
    private static final double LEAST_LEVEL = 0.1;

    private static final double LEAST_QUANTITY = 0.02;

    @Override
    public long index() {
        return after.start();
    }

    @Override
    public Set<Aspect> changed(int series) {
        double error =
                Math.hypot(before.totals().levelError(series), after.totals().levelError(series));
        double least = LEAST_LEVEL * Math.min(before.noise(series), after.noise(series));
        return Math.abs(after.level(series) - before.level(series)) > Math.max(CLEAR * error, least)
                ? Set.of(Aspect.LEVEL)
                : Set.of();
    }

    @Override
    public List<QuantityChange> changedQuantities(int series) {
        return IntStream.range(0, after.measured().size())
                .mapToObj(which -> new QuantityChange(
                        before.measured().get(which), after.measured().get(which)))
                .filter(change -> change.after().quantity().series() == series && isClear(change))
                .toList();
    }

    private static boolean isClear(QuantityChange change) {
        double least = Math.max(
                change.after().quantity().smallestChange(),
                LEAST_QUANTITY * Math.abs(change.before().value()));
        return change.standardErrors() > CLEAR
                && Math.abs(change.after().value() - change.before().value()) > least;
    }
}
