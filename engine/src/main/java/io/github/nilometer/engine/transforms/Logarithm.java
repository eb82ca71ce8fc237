package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.transform.Transform;

/** log(value − bound), for a bound of 0 or −1. */
record Logarithm(String id, int bound) implements Transform {
    @Override
    public double apply(int series, double value, RowPosition position) {
        if (!(value > bound)) {
            String way = bound == 0 && value > -1 ? "Use log1p" : "Correct the value";
            Object shown = value == Math.rint(value) && value > -1e15 ? Long.toString((long) value) : value;
            throw new ConfigurationException(
                    "the transform %s needs values above %s, but got %s. %s, or leave that transform out."
                            .formatted(id, bound, shown, way));
        }
        return bound == 0 ? Math.log(value) : Math.log1p(value);
    }

    @Override
    public double undo(int series, double transformed, RowPosition position) {
        return bound == 0 ? Math.exp(transformed) : Math.expm1(transformed);
    }

    @Override
    public double logJacobian(int series, double value, RowPosition position) {
        return -apply(series, value, position);
    }
}
