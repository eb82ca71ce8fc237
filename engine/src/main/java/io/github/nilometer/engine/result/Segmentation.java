package io.github.nilometer.engine.result;

import java.util.List;

/** The most probable way to cut the rows so far into segments, each with a model. */
public interface Segmentation {
    /** Returns the segments in order. The first starts after the rows that are history for the lags. */
    List<Segment> segments();

    /** Returns the changes between them. */
    List<Changepoint> changepoints();

    /** Returns the rows that their segment did not learn from. There are none unless an outlier rate is set. */
    List<Outlier> outliers();

    /** Returns the departures that soon returned to the earlier state. Their changes are among the changepoints. */
    default List<Episode> episodes() {
        return List.of();
    }

    /** Returns whether the one-step errors look as the models say. */
    default SelfCheck selfCheck() {
        return new SelfCheck(List.of(), List.of());
    }
}
