package io.github.nilometer.flink;

import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import java.io.Serializable;
import java.util.List;

/** Configures the detectors of all keys. It is sent to each task, which asks it for a builder or two. */
@FunctionalInterface
public interface DetectorRecipe extends Serializable {
    /** Returns a new builder with the series named. Segmentations are never kept, whatever it says. */
    DetectorBuilder builder();

    /**
     * Returns the rows that came before a key's stream, from which its detector learns cycles and the like. It is asked
     * whenever a key starts afresh. By default there are none.
     */
    default List<Row> history(String key) {
        return List.of();
    }
}
