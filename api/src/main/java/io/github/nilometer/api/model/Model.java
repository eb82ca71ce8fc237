package io.github.nilometer.api.model;

import java.util.List;

/** A configured model: a family of segments with a prior. It is immutable; the running state is in its segments. */
public interface Model {
    /** Returns how many earlier rows it reads from its {@link Inputs}. The default is 0. */
    default int lags() {
        return 0;
    }

    /** Returns whether it gives probabilities of counts, and not densities. Counts are never scaled. */
    default boolean describesCounts() {
        return false;
    }

    /**
     * Returns the values of a series that it can describe. By default those are counts if it {@link #describesCounts},
     * and otherwise any number. A model of counts beside measured series overrides this method, and not that one.
     */
    default Domain domain(int series) {
        return describesCounts() ? Domain.COUNTS : Domain.REAL;
    }

    /**
     * Returns whether a series must reach it in the input's units. The competing models then get it so too, and their
     * {@link Scale} tells where it lies. By default that holds for every domain but {@link Domain#REAL}.
     */
    default boolean needsUnscaled(int series) {
        return domain(series) != Domain.REAL;
    }

    /** Returns whether {@link Inputs#exogenous} must give it a column in the input's units. By default none. */
    default boolean wantsRaw(int column) {
        return false;
    }

    /**
     * Returns whether a series means nothing without an exogenous column, as successes do without their trials. Where
     * that column's cell is missing, the series' cell then counts as missing, for every model. By default each series
     * needs the columns that the model wants raw.
     */
    default boolean needsExogenous(int series, int column) {
        return wantsRaw(column);
    }

    /** Returns what {@link Summaries#measure} gives, always in the same order. By default there is nothing. */
    default List<Quantity> quantities() {
        return List.of();
    }

    /**
     * Returns whether level, slope, noise and the quantities tell every difference between segments that is worth
     * reporting. If not, which is the default, the host watches how far a segment's predictions stray from its level
     * and slope, and keeps a change wherever that leaves room for one of the smallest size.
     */
    default boolean hasCompleteSummaries() {
        return false;
    }

    /**
     * Returns about how many bytes its segments take with this many slots. The host refuses a universe that cannot fit
     * in the heap.
     */
    default long bytes(int slots) {
        return 256L * slots;
    }

    /**
     * Returns the series on whose values in the same row it conditions a series, nearest first. Results and maps show
     * them. By default there are none.
     */
    default List<Integer> parents(int series) {
        return List.of();
    }

    /** Returns new running state, with no slots. */
    Segments createSegments();
}
