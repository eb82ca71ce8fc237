package io.github.nilometer.engine.outcome;

import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.QuantityChange;
import io.github.nilometer.engine.result.Segment;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A change, with a plain comparison of the segments on either side. */
record FoundChange(Certainty certainty, FoundSegment before, FoundSegment after) implements Changepoint {
    /** A difference is clear when it is this many standard errors. */
    private static final double CLEAR = 3.5;

    private static final double ROUNDING = 1e-13;

    @Override
    public long index() {
        return after.start();
    }

    @Override
    public double confidence() {
        return certainty.confidence();
    }

    @Override
    public long earliest() {
        return certainty.earliest();
    }

    @Override
    public long latest() {
        return certainty.latest();
    }

    @Override
    public Set<Aspect> changed(int series) {
        Set<Aspect> aspects = EnumSet.noneOf(Aspect.class);
        if (differs(series, Aspect.LEVEL, Math.hypot(endError(before, series), endError(after, series)))) {
            aspects.add(Aspect.LEVEL);
        }
        if (differs(series, Aspect.SLOPE, Math.hypot(slopeError(before, series), slopeError(after, series)))) {
            aspects.add(Aspect.SLOPE);
        }
        // The log of a standard deviation from n values has variance 1 / 2(n − 1).
        double logRatio = Math.log(after.noise(series) / before.noise(series));
        if (Math.abs(logRatio) > CLEAR * Math.sqrt(0.5 / freedom(before, series) + 0.5 / freedom(after, series))) {
            aspects.add(Aspect.NOISE);
        }
        return Collections.unmodifiableSet(aspects);
    }

    @Override
    public List<QuantityChange> changedQuantities(int series) {
        // Without standard errors, any difference beyond rounding counts.
        return Stream.concat(before.measurements(series).stream(), after.measurements(series).stream())
                .map(Measurement::quantity)
                .distinct()
                .map(quantity -> new QuantityChange(before.measurement(quantity), after.measurement(quantity)))
                .filter(change ->
                        Math.abs(change.after().value() - change.before().value())
                                > ROUNDING * Math.abs(change.before().value()))
                .filter(change -> !(change.standardErrors() <= CLEAR))
                .toList();
    }

    private boolean differs(int series, Aspect aspect, double error) {
        double first = valueBefore(series, aspect);
        double second = valueAfter(series, aspect);
        // Exact lines have no error, and still differ by rounding.
        double size =
                Math.abs(first) + Math.abs(second) + (aspect == Aspect.LEVEL ? Math.abs(before.level(series)) : 0);
        // The error is itself estimated. This is the first term by which Student's quantile exceeds the normal one.
        double clear = CLEAR * (1 + (CLEAR * CLEAR + 1) / (4 * (freedom(before, series) + freedom(after, series))));
        return Math.abs(second - first) > Math.max(clear * error, ROUNDING * size);
    }

    private static double freedom(FoundSegment segment, int series) {
        return Math.max(1, segment.values(series) - 1);
    }

    private static double rows(Segment segment) {
        return (double) (segment.end() - segment.start());
    }

    /** A fitted line is twice as uncertain at its end as at its middle. */
    private static double endError(FoundSegment segment, int series) {
        return (Double.isNaN(segment.slope(series)) ? 1 : 2)
                * segment.noise(series)
                / Math.sqrt(segment.values(series));
    }

    private static double slopeError(FoundSegment segment, int series) {
        return Double.isNaN(segment.slope(series))
                ? 0
                : segment.noise(series) * Math.sqrt(12 / segment.values(series)) / rows(segment);
    }

    @Override
    public String toString() {
        return "Changepoint[index=" + index() + ", confidence=" + confidence() + "]";
    }
}
