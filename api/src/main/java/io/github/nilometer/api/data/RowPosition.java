package io.github.nilometer.api.data;

import org.jspecify.annotations.Nullable;

/**
 * Where a row lies in its stream.
 *
 * @param step its place on the grid of times, or else the number of rows before it. It rises by 1 from row to row,
 *     except across a gap that is too long to be filled with missing rows. Only differences of steps have a meaning.
 * @param index its data row in the input, from 0. A row of a stream's history has a negative index, and an absent row
 *     has that of the next row that is present.
 * @param isAbsent whether the input has no row for this time, so that the engine put one in
 * @param time its time, or null if the rows have none
 */
public record RowPosition(
        long step, long index, boolean isAbsent, @Nullable RowTime time) {
    /** Returns the position of a row in a stream without times. */
    public static RowPosition of(long index) {
        return new RowPosition(index, index, false, null);
    }

    /** Returns the position of a row in a stream from which no row is absent. */
    public static RowPosition of(long index, @Nullable RowTime time) {
        return new RowPosition(index, index, false, time);
    }
}
