package io.github.nilometer.models.gp;

import io.github.nilometer.api.Hyperparameter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The values of the hyperparameters that a model uses, in the order of {@link Parameter}. Immutable. */
final class Parameters {
    private final List<Parameter> used;
    private final double[] values;

    private Parameters(List<Parameter> used, double[] values) {
        this.used = used;
        this.values = values;
    }

    static Parameters of(Map<Parameter, Double> given) {
        double[] values = new double[Parameter.values().length];
        given.forEach((parameter, value) -> values[index(parameter)] = value);
        return new Parameters(List.copyOf(new EnumMap<>(given).keySet()), values);
    }

    @SuppressWarnings("EnumOrdinal") // Read in hot loops. State is saved in this order, so add constants at the end.
    private static int index(Parameter parameter) {
        return parameter.ordinal();
    }

    double get(Parameter parameter) {
        return values[index(parameter)];
    }

    double length() {
        return get(Parameter.LENGTH);
    }

    int size() {
        return used.size();
    }

    /** Returns those that enter the shared matrix. They are the last ones. */
    List<Parameter> ofKernel() {
        return used.stream().filter(Parameter::shapesKernel).toList();
    }

    List<Hyperparameter> describe() {
        return used.stream()
                .map(parameter ->
                        Hyperparameter.above(parameter.option().key(), get(parameter), parameter.lowerBound()))
                .toList();
    }

    Parameters with(double[] ordered) {
        if (ordered.length != size()) {
            throw new IllegalArgumentException("Expected values for " + describe());
        }
        double[] changed = values.clone();
        for (int i = 0; i < ordered.length; i++) {
            Parameter parameter = used.get(i);
            if (!(ordered[i] > parameter.lowerBound() && Double.isFinite(ordered[i]))) {
                throw new IllegalArgumentException(parameter.option().key() + " cannot be " + ordered[i]);
            }
            changed[index(parameter)] = ordered[i];
        }
        return new Parameters(used, changed);
    }

    /** Returns a copy with one value multiplied, and kept positive and finite. */
    Parameters times(Parameter parameter, double factor) {
        double[] changed = values.clone();
        changed[index(parameter)] = Math.min(Math.max(get(parameter) * factor, Double.MIN_VALUE), Double.MAX_VALUE);
        return new Parameters(used, changed);
    }

    boolean matches(Parameters other) {
        return Arrays.equals(values, other.values);
    }

    void save(DataOutput out) throws IOException {
        for (Parameter parameter : used) {
            out.writeDouble(get(parameter));
        }
    }

    /** Reads values for the same hyperparameters as these. */
    Parameters read(DataInput in) throws IOException {
        double[] ordered = new double[size()];
        Doubles.read(in, ordered);
        return with(ordered);
    }
}
