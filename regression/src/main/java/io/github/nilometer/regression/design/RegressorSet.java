package io.github.nilometer.regression.design;

import io.github.nilometer.api.model.Inputs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One series' regressors, and the weight of its noise. Sets are equal if they would give the same posterior covariance,
 * in which the prior means have no say.
 */
public final class RegressorSet {
    public final RegressorSource[] sources;
    /** For each regressor, which of the model's prior variances it has. */
    public final int[] groups;

    public final double[] priorMeans;
    public final double noiseWeight;
    /** Which regressor is the time elapsed, or −1. */
    public final int slope;

    public RegressorSet(RegressorSource[] sources, int[] groups, double[] priorMeans, double noiseWeight) {
        this.sources = sources;
        this.groups = groups;
        this.priorMeans = priorMeans;
        this.noiseWeight = noiseWeight;
        slope = Arrays.asList(sources).indexOf(RegressorSource.Elapsed.INSTANCE);
    }

    public int size() {
        return sources.length;
    }

    int lags() {
        int lags = 0;
        for (RegressorSource source : sources) {
            lags = Math.max(lags, source.lags());
        }
        return lags;
    }

    public boolean isUniform(SlotScales scales) {
        for (RegressorSource source : sources) {
            if (!source.isUniform(scales)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a provider's own function is among the regressors from this one on. */
    public boolean hasFunctionFrom(int first) {
        return Arrays.stream(sources, first, sources.length)
                .anyMatch(source ->
                        source instanceof RegressorSource.OfElapsed || source instanceof RegressorSource.OfInputs);
    }

    /** Returns the regressors as one slot sees them. */
    public double[] at(Inputs inputs, SlotScales scales, int slot) {
        double[] values = new double[sources.length];
        for (int j = 0; j < sources.length; j++) {
            values[j] = sources[j].value(inputs, scales, slot);
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RegressorSet that
                && noiseWeight == that.noiseWeight
                && Arrays.equals(sources, that.sources)
                && Arrays.equals(groups, that.groups);
    }

    @Override
    public int hashCode() {
        // Sources may be records, whose first hashCode call costs start-up time.
        int hash = Double.hashCode(noiseWeight);
        for (RegressorSource source : sources) {
            hash = 31 * hash + (source instanceof RegressorSource.Lagged ? source.hashCode() : 0);
        }
        return hash;
    }
}
