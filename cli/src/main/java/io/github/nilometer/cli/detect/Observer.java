package io.github.nilometer.cli.detect;

import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.RunResult;
import java.io.IOException;
import java.util.List;

/** Something that follows a run of {@code detect}, such as a file of steps. The methods are called in this order. */
interface Observer extends AutoCloseable {
    /** Asks the builder for the details that it needs. */
    default void configure(DetectorBuilder builder) {}

    /** Gets ready, before the first row. This is where to open a file, so that a wrong path is refused early. */
    default void start(Detection detection) throws IOException {}

    /** Sees a row before the detector does. */
    default void before(Row row) {}

    /** Takes a row as it was read, and what the detector made of it. */
    void row(Row row, Step step) throws IOException;

    /** Completes its output. It is not called if the run fails. */
    default void finish() {}

    /** Returns lines to go under the headline of the text result. They must be fit for a terminal. */
    default List<String> chart(RunResult result) {
        return List.of();
    }

    /** Frees what it holds, whether or not the run finished. */
    @Override
    default void close() {}
}
