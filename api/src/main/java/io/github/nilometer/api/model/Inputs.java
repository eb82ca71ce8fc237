package io.github.nilometer.api.model;

import io.github.nilometer.api.data.RowPosition;

/** What is known before a row is seen. No value is missing: the engine puts in stand-ins. The host implements it. */
public interface Inputs {
    /** Returns a series' value {@code lag} rows earlier, from 1 to the model's lags. Lags cross segment borders. */
    double lagged(int lag, int series);

    /** Returns this row's value of an exogenous column, or of a {@link ModelContext#covariateColumn covariate}. */
    double exogenous(int column);

    /** Returns whether this row's cell of an exogenous column was missing, so that an earlier value stands in for it. */
    default boolean isExogenousMissing(int column) {
        return false;
    }

    /**
     * Returns how many unseen rows lie between the segment's last row and this one. It is 0 except in forecasts of more
     * than one step, where lagged values for those rows are stand-ins.
     */
    int rowsAhead();

    /** Returns the scale at this row: what a segment that opened here would be told. It is valid during one call. */
    default Scale scale() {
        return Scale.unit();
    }

    /** Returns this row's step, index and time. In a forecast they are those that the row is expected to have. */
    default RowPosition position() {
        throw new UnsupportedOperationException("These inputs do not know their row.");
    }
}
