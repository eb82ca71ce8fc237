package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.QuantityChange;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A change between segments of windows, in rows.
 *
 * @param threshold by how many standard errors something must differ to be named
 */
record PlacedChange(
        double confidence, long earliest, long latest, PlacedSegment before, PlacedSegment after, double threshold)
        implements Changepoint {
    /** A clear difference is this many standard errors. It is high, since neighbouring windows are not independent. */
    private static final double CLEAR = 4.5;

    /** If nothing is clear, the largest difference is named, provided that it is this many. */
    private static final double LIKELY = 2.5;

    /** A level must also move by this share of the spread, and a quantity by this share of itself. */
    private static final double LEAST_LEVEL = 0.1;

    private static final double LEAST_QUANTITY = 0.02;

    static PlacedChange of(double confidence, Place place, PlacedSegment before, PlacedSegment after, int series) {
        PlacedChange change = new PlacedChange(confidence, place.earliest(), place.latest(), before, after, CLEAR);
        double strongest =
                IntStream.range(0, series).mapToDouble(change::strength).max().orElse(0);
        return strongest > CLEAR
                ? change
                : new PlacedChange(
                        confidence, place.earliest(), place.latest(), before, after, Math.max(LIKELY, strongest));
    }

    @Override
    public long index() {
        return after.start();
    }

    @Override
    public Set<Aspect> changed(int series) {
        return levelErrors(series) >= threshold ? Set.of(Aspect.LEVEL) : Set.of();
    }

    @Override
    public List<QuantityChange> changedQuantities(int series) {
        return quantities(series).filter(change -> errors(change) >= threshold).toList();
    }

    @Override
    public double strength(int series) {
        return quantities(series).mapToDouble(PlacedChange::errors).reduce(levelErrors(series), Math::max);
    }

    private Stream<QuantityChange> quantities(int series) {
        return IntStream.range(0, after.measured().size())
                .filter(which -> after.measured().get(which).quantity().series() == series)
                .mapToObj(which -> new QuantityChange(
                        before.measured().get(which), after.measured().get(which)));
    }

    /** Returns a difference in standard errors, or 0 if it is unknown or too small to matter. */
    private static double errors(double difference, double error, double least) {
        return Math.abs(difference) > least && error >= 0 ? Math.min(1e9, Math.abs(difference) / error) : 0;
    }

    private double levelErrors(int series) {
        return errors(
                after.level(series) - before.level(series),
                Math.hypot(before.totals().levelError(series), after.totals().levelError(series)),
                LEAST_LEVEL * Math.min(before.noise(series), after.noise(series)));
    }

    private static double errors(QuantityChange change) {
        return errors(
                change.after().value() - change.before().value(),
                Math.hypot(change.before().standardError(), change.after().standardError()),
                Math.max(
                        change.after().quantity().smallestChange(),
                        LEAST_QUANTITY * Math.abs(change.before().value())));
    }
}
