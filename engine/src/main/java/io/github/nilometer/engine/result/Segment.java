package io.github.nilometer.engine.result;

import io.github.nilometer.api.data.RowTime;
import java.util.List;
import java.util.Optional;

/** A stretch of rows that one model describes. What its model cannot tell is NaN. */
public interface Segment {
    /** Returns its first row. */
    long start();

    /** Returns when it began, if the rows have times. That may be at an absent row, before its first. */
    default Optional<RowTime> time() {
        return Optional.empty();
    }

    /** Returns the row after its last. */
    long end();

    /** Returns its model's name. */
    String model();

    /** Returns a series' mean level. */
    double level(int series);

    /** Returns a series' change of level per row, if the model has one. */
    double slope(int series);

    /** Returns the standard deviation of a series around what the model explains. */
    double noise(int series);

    /** Returns what its model measured in a series beside level, slope and noise, as far as that is known. */
    default List<Measurement> measurements(int series) {
        return List.of();
    }

    /** Returns a series' level at a row: the mean level, moved along the slope if there is one. */
    default double levelAt(long index, int series) {
        double fromMiddle = index - (start() + end() - 1) / 2.0;
        return Double.isNaN(slope(series)) ? level(series) : level(series) + slope(series) * fromMiddle;
    }
}
