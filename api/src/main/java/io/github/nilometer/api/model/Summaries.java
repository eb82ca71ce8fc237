package io.github.nilometer.api.model;

import org.jspecify.annotations.Nullable;

/** The optional ability of {@link Segments} to describe a segment to people. */
@FunctionalInterface
public interface Summaries {
    /**
     * Describes an open slot's segment so far. The engine asks about one slot after most rows, so this should be cheap.
     * Each array has one entry per series, and starts as NaN, which means unknown.
     *
     * @param level the segment's mean level, which for a line is its height at the middle row
     * @param slope the change of level per row, for a model that has one
     * @param noise the standard deviation of the values around what the model explains
     */
    void summarise(int slot, double[] level, double[] slope, double[] noise);

    /**
     * Measures the model's {@link Model#quantities} in an open slot's segment so far, as often as it is summarised.
     * Each array has one entry per quantity, and starts as NaN, which means unknown. By default they stay so.
     */
    default void measure(int slot, double[] values, double[] standardErrors) {}

    /**
     * Describes a series in an open slot's segment so far, if its noise has memory, as often as it is summarised. By
     * default it returns null, and the host's standard errors then take the values to be independent.
     */
    default @Nullable CorrelatedNoise correlatedNoise(int slot, int series) {
        return null;
    }
}
