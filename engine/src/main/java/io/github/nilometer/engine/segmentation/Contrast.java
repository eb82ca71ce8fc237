package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.result.Aspect;
import org.jspecify.annotations.Nullable;

/**
 * How one series differs between two segments, in the models' units and in standard errors. The errors allow for the
 * memory that a model reports, and otherwise take the values to be independent.
 */
public record Contrast(MapSegment before, MapSegment after, int series) {
    /**
     * A difference of fewer standard errors may be chance, whatever its size. A change that the filter finds in normal
     * noise has more, so this removes only those that skewed or heavy-tailed noise has faked.
     */
    public static final double CLEAR = 3.5;

    /** A jump rests on a single error, whose tails are seldom normal, so it must be twice as clear. */
    private static final double CLEAR_JUMP = 2 * CLEAR;

    private static final double FEW_VALUES = 30;

    /** In standard deviations. */
    private static final double USUAL_RANGE = 3;

    /** Returns the aspect that differs by at least a size and beyond chance, or null if none does. */
    public @Nullable Aspect reason(double size) {
        if (furthestApart() >= Math.max(size, CLEAR * meansError())) {
            return standardErrors(Aspect.SLOPE) > standardErrors(Aspect.LEVEL) ? Aspect.SLOPE : Aspect.LEVEL;
        }
        if (jumps() && Math.abs(jump()) >= size) {
            return Aspect.LEVEL;
        }
        if (hasMemory()
                && standardErrors(Aspect.SLOPE) >= CLEAR
                && Math.abs(after.rise(series) - before.rise(series))
                                * (double) shorter().length()
                        >= size) {
            return Aspect.SLOPE;
        }
        return noiseDiffers(size) ? Aspect.NOISE : null;
    }

    /** Returns by how many standard errors an aspect differs at the change, or NaN if that cannot be told. */
    public double standardErrors(Aspect aspect) {
        return switch (aspect) {
            case LEVEL ->
                jumps()
                        ? Math.abs(jump()) / jumpError()
                        : Math.abs(gapAt((double) after.start())) / Math.hypot(endError(before), endError(after));
            case SLOPE ->
                Math.abs(after.rise(series) - before.rise(series)) / Math.hypot(slopeError(before), slopeError(after));
            // The log of a standard deviation from n values has variance 1 / 2(n − 1).
            case NOISE -> Math.abs(logNoiseRatio()) / Math.sqrt(0.5 / freedom(before) + 0.5 / freedom(after));
        };
    }

    /** Returns how many standard errors make an aspect's difference clear. */
    public double clearFrom(Aspect aspect) {
        // A line's error is itself estimated. This is the first term by which Student's quantile exceeds the normal
        // one.
        return aspect == Aspect.NOISE
                ? CLEAR
                : CLEAR * (1 + (CLEAR * CLEAR + 1) / (4 * (freedom(before) + freedom(after))));
    }

    /**
     * Returns whether the series jumps at the change while its levels are too unsure to show that. Where they could show
     * it and do not, the jump has faded. Noise that returns to its level has such jumps of its own, within its usual range.
     */
    public boolean jumps() {
        double jump = Math.abs(jump());
        MapSegment longer = before.length() < after.length() ? after : before;
        boolean wanders = 2 * levelError(longer) > longer.noise(series);
        return jump >= CLEAR_JUMP * jumpError()
                && jump < 2 * CLEAR * Math.hypot(endError(before), endError(after))
                && (wanders || jump >= USUAL_RANGE * longer.noise(series));
    }

    private double jump() {
        CorrelatedNoise first = memory(before);
        CorrelatedNoise second = memory(after);
        return first == null || second == null ? Double.NaN : second.opening() - first.closing() - before.rise(series);
    }

    private double jumpError() {
        CorrelatedNoise first = memory(before);
        CorrelatedNoise second = memory(after);
        return first == null || second == null ? Double.NaN : Math.hypot(first.closingError(), second.openingError());
    }

    /** Returns the log ratio of the noise, after to before. With memory, one-step errors tell it far better. */
    public double logNoiseRatio() {
        CorrelatedNoise first = memory(before);
        CorrelatedNoise second = memory(after);
        return Math.log(
                first == null || second == null
                        ? after.noise(series) / before.noise(series)
                        : second.stepNoise() / first.stepNoise());
    }

    boolean noiseDiffers(double size) {
        double logRatio = logNoiseRatio();
        double wider = (logRatio > 0 ? after : before).noise(series);
        // The band of one standard deviation on either side widens by twice the change of noise. The variance of the
        // log is taken twice, which allows for heavier tails.
        return 2 * wider * (1 - Math.exp(-Math.abs(logRatio))) >= size
                && Math.abs(logRatio) >= CLEAR * Math.sqrt(1 / before.values(series) + 1 / after.values(series));
    }

    /** Returns how far the later line lies above the earlier one at a row. */
    double gapAt(double row) {
        return after.levelAt(row, series) - before.levelAt(row, series);
    }

    /** Returns the greatest distance between the two lines over the shorter segment, where both can be trusted. */
    private double furthestApart() {
        MapSegment shorter = shorter();
        return Math.max(Math.abs(gapAt((double) shorter.start())), Math.abs(gapAt((double) (shorter.end() - 1))));
    }

    private MapSegment shorter() {
        return before.length() < after.length() ? before : after;
    }

    /** Returns the standard error of the difference between the two levels. A lone value counts as exact. */
    double meansError() {
        double first = levelError(before);
        double second = levelError(after);
        return Math.hypot(Double.isNaN(first) ? 0 : first, Double.isNaN(second) ? 0 : second);
    }

    private boolean hasMemory() {
        return memory(before) != null || memory(after) != null;
    }

    private @Nullable CorrelatedNoise memory(MapSegment segment) {
        return segment.summary().correlatedNoise(series);
    }

    private double freedom(MapSegment segment) {
        return Math.max(1, segment.values(series) - 1);
    }

    private double levelError(MapSegment segment) {
        CorrelatedNoise memory = memory(segment);
        return memory != null
                ? memory.levelError() * widening(segment, memory)
                : segment.noise(series) / Math.sqrt(segment.values(series));
    }

    /** A few values say little of their own noise, so the shorter segment's is taken as no less than the longer's. */
    private double widening(MapSegment segment, CorrelatedNoise own) {
        CorrelatedNoise longer = memory(before.length() < after.length() ? after : before);
        return longer != null && segment.values(series) < FEW_VALUES
                ? Math.max(1, longer.stepNoise() / own.stepNoise())
                : 1;
    }

    private double slopeError(MapSegment segment) {
        CorrelatedNoise memory = memory(segment);
        if (Double.isNaN(segment.slope(series))) {
            return 0;
        }
        return memory != null
                ? memory.slopeError() * widening(segment, memory)
                : levelError(segment) * Math.sqrt(12) / (double) segment.length();
    }

    /** With independent values, a fitted line is twice as uncertain at its end as at its middle. */
    private double endError(MapSegment segment) {
        return Math.hypot(levelError(segment), slopeError(segment) * (double) segment.length() / 2);
    }
}
