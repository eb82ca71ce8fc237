package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.List;

/**
 * The settings of {@code line}, which {@link LineProvider} explains.
 *
 * @param forms the forms from which a series chooses
 */
record LineModel(int series, List<Form> forms, double restart, double floor, double priorNoise, double priorSlope)
        implements Model {
    /** Rounding hides up to half a step. With this much noise a run of ties is no segment, and one step no outlier. */
    private static final double ROUNDING = 0.5;

    /** A form that a series can take: flat or sloping, with some memory. It has a prior chance. */
    record Form(boolean sloped, double autocorrelation, double chance) {}

    /** Returns whether a series may go on through a change. */
    boolean carries() {
        return restart < 1;
    }

    /** Returns how many components a series has in one segment. */
    int componentsPerSlot() {
        return forms.size() * (carries() ? 2 : 1);
    }

    /** With its header, an array of 8m + 6 doubles fills whole cache lines, so neighbouring arrays are aligned alike. */
    int size(int slots) {
        return (slots * componentsPerSlot() + 1) / 8 * 8 + 6;
    }

    /** Returns the form of a component. */
    Form formAt(int at) {
        return forms.get(at % forms.size());
    }

    /** Returns the least variance of a prediction's noise. */
    double leastVariance(Scale scale, int column) {
        double least = Math.max(floor * scale.smallestChange(column), ROUNDING * scale.resolution(column));
        return least * least;
    }

    @Override
    public long bytes(int slots) {
        return (96
                        + (long) Double.BYTES
                                * (LineRegressions.STATE_ARRAYS + KalmanStep.STEP_ARRAYS)
                                * componentsPerSlot())
                * series
                * slots;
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
