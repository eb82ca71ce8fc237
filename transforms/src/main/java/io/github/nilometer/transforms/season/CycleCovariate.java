package io.github.nilometer.transforms.season;

import io.github.nilometer.api.data.Covariate;

/** What {@code season} tells the models of a cycle at each row. The model {@code cycle} knows them by these names. */
enum CycleCovariate {
    /** The cycle that was taken out. */
    CYCLE("cycle"),
    /** What a delay adds to it, scaled to its size: for a wave, itself a quarter of a cycle later. */
    SHIFTED("shifted cycle"),
    /** The same, scaled to a delay of one row. */
    PER_ROW_OF_DELAY("cycle per row of delay");

    private final String label;

    CycleCovariate(String label) {
        this.label = label;
    }

    /** Returns this covariate of a series. */
    Covariate of(int series) {
        return new Covariate(label, series);
    }
}
