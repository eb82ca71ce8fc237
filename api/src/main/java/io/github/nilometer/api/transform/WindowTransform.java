package io.github.nilometer.api.transform;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Quantity;
import java.util.List;

/**
 * A transform that turns each window of rows into one row of numbers, which the models see in place of the series. It
 * is the last transform. The host cuts the rows into windows, filters the numbers, and takes every result back to the
 * input's rows and units.
 *
 * <p>Its methods read {@code series[s][row]}, where NaN is missing. They must not change or keep those arrays, and must
 * depend on nothing but their arguments, the options and what {@link #save} writes. Rows are counted within the arrays.
 * The window, its history and the names of the numbers and quantities depend on the options alone.
 */
public interface WindowTransform extends Transform {
    /** Returns the preset whose models and settings suit its numbers. The user's own choices override those. */
    String preset();

    /** Returns the length w of a window, from 2 up. It need not be whole: window k begins at row round(k w). */
    double rowsPerWindow();

    /** Returns how many rows before a window it reads. Those before the first row are missing. The default is 0. */
    default int history() {
        return 0;
    }

    /** Returns how many windows a file must hold. The host refuses a shorter one, and says so. The default is 4. */
    default int fewestWindows() {
        return 4;
    }

    /** Returns the names of the numbers that describe a window. */
    List<String> numbers();

    /** Writes the numbers of the window of rows {@code from} to {@code to − 1}. Each is finite, or NaN if unknown. */
    void describe(double[][] series, int from, int to, double[] numbers);

    /** Returns what it measures for people, beside the level and the spread. By default there is nothing. */
    default List<Quantity> quantities() {
        return List.of();
    }

    /** Writes a window's value of each of the {@link #quantities}, or NaN. A segment has the mean over its windows. */
    default void measure(double[][] series, int from, int to, double[] values) {}

    /**
     * Weighs the rows at which a change may lie, for the host to place it within its windows. By default all are alike.
     *
     * @param start a row of the segment that ended, from which on the rows may be read
     * @param edge the window's edge at which the filter found the change
     * @param end the row after the last that may be read, which is in the segment that began
     * @param first the first row to weigh
     * @param logLikelihoods all 0 at the call; entry i is for a new segment that begins at row {@code first + i}
     */
    default void weighStarts(double[][] series, int start, int edge, int end, int first, double[] logLikelihoods) {}

    /** Leaves a single value as it is. */
    @Override
    default double apply(int series, double value, RowPosition position) {
        return value;
    }

    @Override
    default double undo(int series, double transformed, RowPosition position) {
        return transformed;
    }

    @Override
    default double logJacobian(int series, double value, RowPosition position) {
        return 0;
    }
}
