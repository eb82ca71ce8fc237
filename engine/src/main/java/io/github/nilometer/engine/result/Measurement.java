package io.github.nilometer.engine.result;

import io.github.nilometer.api.model.Quantity;

/**
 * One of a model's own quantities in one segment, such as a cycle's amplitude or a coefficient.
 *
 * @param quantity its name, its series and its kind of unit
 * @param value in the input's units
 * @param standardError in the same units, or NaN if the model gives none
 */
public record Measurement(Quantity quantity, double value, double standardError) {
    /** Returns the quantity's name. */
    public String name() {
        return quantity.name();
    }
}
