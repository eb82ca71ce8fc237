package io.github.nilometer.api.transform;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Maps each value to one that suits the models better. For a given series, position and past, the map must be
 * increasing, so that densities and intervals can be taken back to the input's units.
 *
 * <p>For each row, in order, the host calls {@link #apply} and the other queries as it needs, and then {@link #learn}
 * for every series. Only {@code learn} may change anything, so a refused row leaves no trace. One thread uses it at a
 * time.
 *
 * <p>{@link #save} must write all that it has learned, from its sample too. The host restores that into a transform
 * that was made without a sample, both to resume a stream and to read a file again from its first row.
 */
public interface Transform extends SavedState {
    /**
     * Returns what the models see in place of a value, which is never missing. NaN makes it missing.
     *
     * @throws ConfigurationException if the value cannot be used, with the cause and the way out. The host adds the row
     *     and the column.
     */
    double apply(int series, double value, RowPosition position);

    /**
     * Returns the value that {@link #apply} maps to this one, or the nearest that the input could hold. A forecast also
     * asks this for later rows, to be answered from what is known now.
     */
    double undo(int series, double transformed, RowPosition position);

    /** Returns the log of the derivative of {@link #apply} by the value. */
    double logJacobian(int series, double value, RowPosition position);

    /**
     * Returns the typical input value of a segment that has this level, with whatever depends on the position averaged
     * out. By default it undoes the level as that of a first row with no time.
     */
    default double undoLevel(int series, double level) {
        return undo(series, level, RowPosition.of(0));
    }

    /** Takes note of a value of an accepted row, as it was given to {@link #apply}. It may be missing. */
    default void learn(int series, double value, RowPosition position) {}

    /** Returns the regressors that it offers the models, which depend on its options alone. By default there are none. */
    default List<Covariate> covariates() {
        return List.of();
    }

    /** Returns the finite value of one of its {@link #covariates} at a row that it has not yet learned from. */
    default double covariate(int which, RowPosition position) {
        throw new IndexOutOfBoundsException("This transform offers no covariates.");
    }

    /**
     * Returns whether it wants to {@link #learn} from all rows before the run, where these are known ahead. That looks
     * ahead without bound, so a transform that a preset suggests should use its sample instead.
     */
    default boolean wantsPreview() {
        return false;
    }

    /** Tells it that the preview is over, and that the rows now come again from the first. */
    default void endPreview() {}

    /** Writes what it has learned. By default there is nothing. */
    @Override
    default void save(DataOutput out) throws IOException {}

    @Override
    default void restore(DataInput in, int version) throws IOException {}
}
