package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.data.RowPosition;
import java.util.function.LongFunction;

/** Distances in the input's rows. The filter also has a row for each absent time, and a change in a gap could be at any. */
record InputRows(LongFunction<RowPosition> positions) {
    /** Returns how many input rows lie from one of the filter's rows up to another. */
    long between(long from, long to) {
        return positions.apply(to).index() - positions.apply(from).index();
    }

    /** Returns the first of the filter's rows that lies at most so many rows before this one, not counting absent ones. */
    long before(long row, int distance) {
        return reach(row, distance, -1, row);
    }

    /** Returns the last that lies so near after it, among the rows so far. */
    long after(long row, int distance, long rows) {
        return reach(row, distance, 1, rows - 1 - row);
    }

    /** Goes on in strides that double and then halve, so that a row with no gap nearby costs one look. */
    private long reach(long row, int distance, int direction, long room) {
        long reached = distance;
        long stride = 1;
        for (boolean isGrowing = true; stride > 0; stride = isGrowing ? 2 * stride : stride / 2) {
            if (reached + stride <= room && Math.abs(between(row, row + direction * (reached + stride))) <= distance) {
                reached += stride;
            } else {
                isGrowing = false;
            }
        }
        return row + direction * reached;
    }
}
