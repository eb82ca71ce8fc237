package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.models.bvar.survey.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of {@code line}, which {@link LineProvider} explains. */
record LineModel(
        List<Series> series, double restart, double floor, double priorNoise, double priorSlope, double usualOutliers)
        implements Model {
    /** Rounding hides up to half a step. With this much noise a run of ties is no segment, and one step no outlier. */
    private static final double ROUNDING = 0.5;

    /** A form that a series can take: flat or sloping, with some memory. It has a prior chance. */
    record Form(boolean sloped, Memory memory, double chance) {}

    /**
     * What differs from series to series.
     *
     * @param known the memory of all its forms, or null if it chooses among several
     * @param shocks how much of an outlier may stay in the noise
     * @param leastNoise a floor of its own, in spreads
     */
    record Series(List<Form> forms, @Nullable Memory known, double shocks, double leastNoise) {}

    /** Returns whether a series may go on through a change. */
    boolean carries() {
        return restart < 1;
    }

    /** Returns how many components a series has in one segment. */
    int componentsPerSlot(int column) {
        return series.get(column).forms().size() * (carries() ? 2 : 1);
    }

    /** With its header, an array of 8m + 6 doubles fills whole cache lines, so neighbouring arrays are aligned alike. */
    int components(int column, int slots) {
        return (slots * componentsPerSlot(column) + 1) / 8 * 8 + 6;
    }

    /** Returns the least σ² of a prediction. Rounding adds to each row afresh, so it bounds the one-step error. */
    double leastVariance(Scale scale, int column) {
        Series own = series.get(column);
        double least = Math.max(floor * scale.smallestChange(column), own.leastNoise() * scale.spread(column));
        double rounding = ROUNDING * scale.resolution(column);
        Memory known = own.known();
        return Math.max(
                least * least,
                rounding > 0 && known != null ? rounding * rounding / known.stepVariance() : rounding * rounding);
    }

    /**
     * Returns the square, in noise variances, for which an outlier counts in the noise. It is 9, so that a segment that
     * began quietly learns of wider noise in the end. Where outliers are more than usual, each counts for less, or the
     * noise would grow without bound.
     */
    double outlierSquare(double rate) {
        return rate <= usualOutliers ? 9 : 1 + 8 * usualOutliers / rate;
    }

    @Override
    public long bytes(int slots) {
        long bytes = 0;
        for (int column = 0; column < series.size(); column++) {
            int arrays = LineRegressions.STATE_ARRAYS + KalmanStep.STEP_ARRAYS;
            bytes += 120 + (long) Double.BYTES * arrays * componentsPerSlot(column);
        }
        return bytes * slots;
    }

    @Override
    public boolean hasCompleteSummaries() {
        return true;
    }

    @Override
    public Segments createSegments() {
        return new LineSegments(this);
    }
}
