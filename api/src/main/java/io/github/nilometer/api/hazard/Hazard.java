package io.github.nilometer.api.hazard;

import java.util.Optional;

/** The prior over segment lengths. Immutable, and called from several threads. */
@FunctionalInterface
public interface Hazard {
    /** Returns H(n) in [0, 1]: the chance that a segment which has n rows ends there, for n of 1 or more. */
    double probability(long length);

    /** Returns whether H(n) and its gradient are the same for every n, which saves the engine work. */
    default boolean isConstant() {
        return false;
    }

    /** Returns whether it depends on the row too, so that the engine must call {@link #at}. */
    default boolean readsRows() {
        return false;
    }

    /**
     * Returns the hazard of a change at this row, which would be the first of the new segment. It has the same
     * hyperparameters as this one. For an ordinary row, return this very object, which costs the engine nothing. A
     * forecast expects ordinary rows.
     */
    default Hazard at(HazardRow row) {
        return this;
    }

    /** Returns the ability to be learned. Without it the hazard stays fixed. */
    default Optional<HazardGradient> gradient() {
        return Optional.empty();
    }
}
