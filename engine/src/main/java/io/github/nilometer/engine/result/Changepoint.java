package io.github.nilometer.engine.result;

import io.github.nilometer.api.data.RowTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A change between two segments. */
public interface Changepoint {
    /** Returns the first row of the new segment. */
    long index();

    /** Returns when the new segment began, if the rows have times. That may be at an absent row, before the index. */
    default Optional<RowTime> time() {
        return Optional.empty();
    }

    /**
     * Returns the posterior chance that the new segment began within 5 rows of the index. It is judged late in that
     * segment, given that no further change fell in the later half of it.
     */
    double confidence();

    /** Returns the first row of a 90% interval for the position, given that there was a change. */
    long earliest();

    /** Returns the last row of that interval. */
    long latest();

    /** Returns the segment that ended. */
    Segment before();

    /** Returns the segment that began. */
    Segment after();

    /**
     * Returns what clearly differs in a series between the two segments, which may be nothing. If nothing is clear in any
     * series, it gives the difference for which the change was reported.
     */
    Set<Aspect> changed(int series);

    /** Returns those of the models' own quantities that clearly differ in a series, such as a cycle's amplitude. */
    default List<QuantityChange> changedQuantities(int series) {
        return List.of();
    }

    /**
     * Returns an aspect of a series just before the change. A level is taken at the index, and no slope is 0. A series
     * that wanders far from its line gives where it stood instead, and the noise of its one-step errors.
     */
    default double valueBefore(int series, Aspect aspect) {
        return value(before(), series, aspect);
    }

    /** Returns the same just after the change. */
    default double valueAfter(int series, Aspect aspect) {
        return value(after(), series, aspect);
    }

    /**
     * Returns how large the change is in a series, for ranking: the jump in units of noise, plus the log ratio of the noise.
     * It is 0 where that is not finite.
     */
    default double size(int series) {
        double noiseBefore = valueBefore(series, Aspect.NOISE);
        double noiseAfter = valueAfter(series, Aspect.NOISE);
        double jump = Math.abs(valueAfter(series, Aspect.LEVEL) - valueBefore(series, Aspect.LEVEL));
        double size = jump / Math.hypot(noiseBefore, noiseAfter) + Math.abs(Math.log(noiseAfter / noiseBefore));
        return Double.isFinite(size) ? size : 0;
    }

    /**
     * Returns the evidence that a series changed, for ranking: its clearest difference, in standard errors. That may be
     * in an aspect or in a model's own quantity.
     */
    default double strength(int series) {
        return size(series);
    }

    private double value(Segment side, int series, Aspect aspect) {
        return switch (aspect) {
            case LEVEL -> side.levelAt(index(), series);
            case SLOPE -> Double.isNaN(side.slope(series)) ? 0 : side.slope(series);
            case NOISE -> side.noise(series);
        };
    }
}
