package io.github.nilometer.engine.result;

/** One of a model's own quantities on either side of a change. */
public record QuantityChange(Measurement before, Measurement after) {
    /** Returns the quantity's name. */
    public String name() {
        return after.name();
    }

    /** Returns the size of the difference in standard errors, or NaN if they are unknown. */
    public double standardErrors() {
        return Math.abs(after.value() - before.value()) / Math.hypot(before.standardError(), after.standardError());
    }
}
