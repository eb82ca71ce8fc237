package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Summaries;
import io.github.nilometer.engine.path.SegmentSummary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks a model to describe a segment. */
final class SegmentSummariser {
    private static final double[] NO_MEASURES = {};

    private final @Nullable Summaries summaries;
    private final List<Quantity> quantities;
    private final double[] level;
    private final double[] slope;
    private final double[] noise;
    private final double[] values;
    private final double[] standardErrors;

    SegmentSummariser(@Nullable Summaries summaries, List<Quantity> quantities, FilterOptions options) {
        this.summaries = summaries;
        this.quantities = List.copyOf(quantities);
        for (Quantity quantity : quantities) {
            if (quantity.series() >= options.series() || quantity.column() >= options.exogenous()) {
                throw new IllegalArgumentException("The quantity " + quantity + " names a column that is not there.");
            }
        }
        level = new double[options.series()];
        slope = new double[level.length];
        noise = new double[level.length];
        values = new double[quantities.size()];
        standardErrors = new double[values.length];
    }

    boolean isAble() {
        return summaries != null;
    }

    SegmentSummary summarise(int slot, double[] smallestChanges, double[] unexpressed) {
        if (summaries == null) {
            return SegmentSummary.NONE;
        }
        for (int series = 0; series < level.length; series++) {
            level[series] = Double.NaN;
            slope[series] = Double.NaN;
            noise[series] = Double.NaN;
        }
        summaries.summarise(slot, level, slope, noise);
        double[] lines = new double[4 * level.length];
        for (int series = 0; series < level.length; series++) {
            lines[3 * series] = level[series];
            lines[3 * series + 1] = slope[series];
            lines[3 * series + 2] = noise[series];
            lines[3 * level.length + series] = smallestChanges[series];
        }
        return new SegmentSummary(
                lines,
                quantities,
                values.length == 0 ? NO_MEASURES : measure(summaries, slot),
                unexpressed,
                correlatedNoise(summaries, slot));
    }

    private @Nullable CorrelatedNoise[] correlatedNoise(Summaries source, int slot) {
        @Nullable CorrelatedNoise[] bySeries = SegmentSummary.INDEPENDENT;
        for (int series = 0; series < level.length; series++) {
            CorrelatedNoise found = source.correlatedNoise(slot, series);
            if (found != null) {
                bySeries = bySeries.length == 0 ? new CorrelatedNoise[level.length] : bySeries;
                bySeries[series] = found;
            }
        }
        return bySeries;
    }

    private double[] measure(Summaries source, int slot) {
        Arrays.fill(values, Double.NaN);
        Arrays.fill(standardErrors, Double.NaN);
        source.measure(slot, values, standardErrors);
        double[] measures = new double[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            measures[2 * i] = values[i];
            measures[2 * i + 1] = standardErrors[i];
        }
        return measures;
    }
}
