package io.github.nilometer.api.hazard;

import io.github.nilometer.api.data.RowPosition;

/**
 * What a hazard may know of a row at which a new segment could begin. The series' values are not part of it, since a
 * hazard is a prior. It is valid during one call. The host implements it.
 */
public interface HazardRow {
    /** Returns the row's step, index and time. */
    RowPosition position();

    /** Returns the same of the row before it, so that a hazard can tell what happened between the two. */
    RowPosition previous();

    /** Returns the row's value of an exogenous column in the input's units, or NaN if it is missing. */
    double exogenous(int column);
}
