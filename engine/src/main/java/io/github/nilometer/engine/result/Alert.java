package io.github.nilometer.engine.result;

import io.github.nilometer.api.data.RowTime;
import java.util.Optional;

/** A change announced on a live stream. It is never revised, repeated or withdrawn. */
public interface Alert {
    /** Returns the first row of the new segment. */
    long index();

    /** Returns when the new segment began, if the rows have times. That may be at an absent row, before the index. */
    default Optional<RowTime> time() {
        return Optional.empty();
    }

    /** Returns the row that confirmed it. */
    long confirmedAt();

    /** Returns the chance, at that row, that the current segment began near the index. */
    double confidence();

    /** Returns the model of the segment that ended. */
    String modelBefore();

    /** Returns the most probable model of the new segment so far. */
    String modelAfter();
}
