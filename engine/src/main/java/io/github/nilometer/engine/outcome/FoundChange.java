package io.github.nilometer.engine.outcome;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.QuantityChange;
import io.github.nilometer.engine.segmentation.Contrast;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change, with a plain comparison of the segments on either side. */
record FoundChange(Certainty certainty, FoundSegment before, FoundSegment after) implements Changepoint {
    private static final double ROUNDING = 1e-13;

    /** A difference of this many standard errors is named if nothing else can be. */
    private static final double LIKELY = 2.5;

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

    private Contrast contrast(int series) {
        return new Contrast(before.source, after.source, series);
    }

    @Override
    public Set<Aspect> changed(int series) {
        Set<Aspect> aspects = clearAspects(series);
        if (aspects.isEmpty()) {
            Aspect reason = reason(series);
            if (reason != null && exceedsRounding(series, reason) && nothingIsClear()) {
                aspects.add(reason);
            }
        }
        return Collections.unmodifiableSet(aspects);
    }

    /**
     * Two lines can be clearly apart although neither their gap at the change nor their slopes are. And a difference that
     * was clear may be a little less so once later rows are joined to the segment.
     */
    private @Nullable Aspect reason(int series) {
        Contrast contrast = contrast(series);
        Aspect reason = contrast.reason(before.source.summary().smallestChange(series));
        if (reason != null) {
            return reason;
        }
        return Stream.of(Aspect.values())
                .filter(aspect -> contrast.standardErrors(aspect) > LIKELY)
                .max(Comparator.comparingDouble(contrast::standardErrors))
                .orElse(null);
    }

    private boolean nothingIsClear() {
        return IntStream.range(0, before.seriesCount)
                .allMatch(series -> clearAspects(series).isEmpty()
                        && changedQuantities(series).isEmpty());
    }

    private Set<Aspect> clearAspects(int series) {
        Contrast contrast = contrast(series);
        Set<Aspect> aspects = EnumSet.noneOf(Aspect.class);
        for (Aspect aspect : Aspect.values()) {
            if (contrast.standardErrors(aspect) > contrast.clearFrom(aspect) && exceedsRounding(series, aspect)) {
                aspects.add(aspect);
            }
        }
        return aspects;
    }

    /** Exact lines have no error, and still differ by rounding. */
    private boolean exceedsRounding(int series, Aspect aspect) {
        double first = valueBefore(series, aspect);
        double second = valueAfter(series, aspect);
        double size =
                Math.abs(first) + Math.abs(second) + (aspect == Aspect.LEVEL ? Math.abs(before.level(series)) : 0);
        return Math.abs(second - first) > ROUNDING * size;
    }

    @Override
    public double valueBefore(int series, Aspect aspect) {
        CorrelatedNoise memory = before.source.summary().correlatedNoise(series);
        return memory != null && linesMislead(series, aspect)
                ? local(series, aspect, memory.closing(), memory.stepNoise())
                : Changepoint.super.valueBefore(series, aspect);
    }

    @Override
    public double valueAfter(int series, Aspect aspect) {
        CorrelatedNoise memory = after.source.summary().correlatedNoise(series);
        return memory != null && linesMislead(series, aspect)
                ? local(series, aspect, memory.opening(), memory.stepNoise())
                : Changepoint.super.valueAfter(series, aspect);
    }

    /** A wandering series lies far from its line, and its spread around that grows with the segment. */
    private boolean linesMislead(int series, Aspect aspect) {
        return switch (aspect) {
            case LEVEL -> contrast(series).jumps();
            case SLOPE -> false;
            case NOISE -> {
                double logRatio = contrast(series).logNoiseRatio();
                yield Math.abs(Math.log(after.noise(series) / before.noise(series)) - logRatio) > Math.abs(logRatio) / 2
                        && contrast(series).standardErrors(aspect) > Contrast.CLEAR;
            }
        };
    }

    private double local(int series, Aspect aspect, double level, double stepNoise) {
        return aspect == Aspect.LEVEL ? before.units.toInput(series, level) : before.units.unit(series) * stepNoise;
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
                .filter(change -> !(change.standardErrors() <= Contrast.CLEAR))
                .toList();
    }

    @Override
    public double strength(int series) {
        double strongest = 0;
        for (Aspect aspect : Aspect.values()) {
            double errors = contrast(series).standardErrors(aspect);
            strongest = errors > strongest && exceedsRounding(series, aspect) ? errors : strongest;
        }
        for (QuantityChange change : changedQuantities(series)) {
            strongest = Math.max(
                    strongest, Double.isNaN(change.standardErrors()) ? Contrast.CLEAR : change.standardErrors());
        }
        return Math.min(strongest, Double.MAX_VALUE);
    }

    @Override
    public String toString() {
        return "Changepoint[index=" + index() + ", confidence=" + confidence() + "]";
    }
}
