package io.github.nilometer.testkit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The things that happen to a model's segments in a real run, beyond being opened and seeing rows. */
enum Stress {
    /** Slots close at random, which leaves holes, and are opened again. */
    PRUNING,
    /** Room is reserved a little at a time. */
    GROWTH,
    /** Some cells, some exogenous cells and some whole rows are missing. */
    GAPS,
    /** Some slots skip some rows. */
    OUTLIERS,
    /** Each segment opens at another centre and spread. */
    SCALE,
    /** Each segment opens after the one in the lowest slot. */
    FOLLOWING,
    /** A model that can do so judges outliers by cells, and then no slot skips a row. */
    SCREENING,
    /** Workers run their tasks backwards. */
    WORKERS,
    /** The host promises that no slot will skip a row. */
    NO_SKIPS,
    /** Gradients are enabled. */
    GRADIENTS,
    /** Hyperparameters are set between rows. */
    LEARNING;

    /** Returns all that leaves the model's hyperparameters alone. */
    static Set<Stress> ordinaryAnd(Stress... more) {
        Set<Stress> all = EnumSet.of(PRUNING, GROWTH, GAPS, OUTLIERS, SCALE);
        all.addAll(List.of(more));
        return all;
    }
}
