package io.github.nilometer.engine.result;

import io.github.nilometer.api.data.RowTime;
import java.util.Optional;

/** The prediction of one row. */
public interface Forecast {
    /** Returns the row's index. */
    long index();

    /** Returns the time that the row was given, or else is expected to have, if the rows have times. */
    default Optional<RowTime> time() {
        return Optional.empty();
    }

    /** Returns a series' mean. Through a transform that bends, such as a log, it is the models' mean undone: near the median. */
    double mean(int series);

    /** Returns the lower end of a series' central interval. */
    double lower(int series);

    /** Returns the upper end of a series' central interval. */
    double upper(int series);
}
