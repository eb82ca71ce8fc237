package io.github.nilometer.engine.gradient;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.engine.guard.PluginFault;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.recursion.HazardLayer;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.rows.LagHistory;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A model's or a hazard's hyperparameters, wrapped so that a failure names the plugin and the row. */
public final class Learnable {
    private final String name;
    private final boolean isHazard;
    private final int offset;
    private final PluginGuard guard;
    private final Supplier<List<Hyperparameter>> getter;
    private final Consumer<double[]> setter;
    private final LagHistory history;
    private final int size;

    Learnable(ModelFilter model, Gradients gradients, LagHistory history) {
        name = model.member.name();
        isHazard = false;
        offset = model.gradientOffset;
        guard = model.guard;
        getter = gradients::hyperparameters;
        setter = gradients::set;
        this.history = history;
        size = read().size();
    }

    Learnable(HazardLayer layer, int hazard, int offset, LagHistory history) {
        name = layer.member(hazard).name();
        isHazard = true;
        this.offset = offset;
        guard = new PluginGuard(layer.member(hazard)::description);
        getter = () -> layer.hyperparameters(hazard);
        setter = values -> layer.set(hazard, values);
        this.history = history;
        size = read().size();
    }

    /** Returns the model's name, or the hazard's spec. */
    public String name() {
        return name;
    }

    /** Returns whether it is a hazard. */
    public boolean isHazard() {
        return isHazard;
    }

    /** Returns where its hyperparameters start in the gradient. It never changes. */
    public int offset() {
        return offset;
    }

    int size() {
        return size;
    }

    /** Returns the values as last set. */
    public List<Hyperparameter> hyperparameters() {
        List<Hyperparameter> current = read();
        if (current.size() != size) {
            throw atLatestRow(
                    guard.breach("listed " + current.size() + " hyperparameters, having listed " + size + " before"));
        }
        return current;
    }

    private List<Hyperparameter> read() {
        try {
            return List.copyOf(getter.get());
        } catch (Throwable failure) {
            throw atLatestRow(guard.blame(failure).when("asked for its hyperparameters"));
        }
    }

    /** Sets the values. A hazard that depends on the length then computes all of its terms afresh. */
    public void set(double[] values) {
        try {
            setter.accept(values);
        } catch (Throwable failure) {
            throw atLatestRow(guard.blame(failure).when("given new hyperparameters"));
        }
    }

    private PluginException atLatestRow(PluginFault fault) {
        return fault.atRow(Math.max(0, history.rows() - 1));
    }
}
