package io.github.nilometer.engine.learn;

import io.github.nilometer.api.Hyperparameter;

/**
 * Where learning may take a hyperparameter, on its unconstrained scale. The evidence of equal values grows without end
 * as a noise scale falls, so without a limit that scale would underflow.
 */
public record Bounds(double lowest, double highest) {
    private static final double REACH = Math.log(1e10);

    /** Returns a factor of 10¹⁰ either way, or no limit for a value that has no bounds of its own. */
    public static Bounds around(Hyperparameter start) {
        double reach = start.allows(-Double.MAX_VALUE) ? Double.POSITIVE_INFINITY : REACH;
        return new Bounds(start.unconstrained() - reach, start.unconstrained() + reach);
    }

    boolean isEndless() {
        return Double.isInfinite(lowest);
    }

    double middle() {
        return (lowest + highest) / 2;
    }

    double nearest(double position) {
        return Math.max(lowest, Math.min(highest, position));
    }
}
