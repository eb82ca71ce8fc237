package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.api.transform.WindowTransform;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.windows.GuardedWindows;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One transform of the chain. Its failures name it, its refusals name the cell, and it can start again. */
public final class GuardedTransform {
    private final Spec spec;
    private final Plugin<TransformProvider> plugin;
    private final PluginGuard guard;
    private final Supplier<Transform> blank;
    private final List<Covariate> covariates;
    private final boolean isUndone;
    private Transform transform;
    private @Nullable StateWriter start;

    /** Takes a new transform, and the way to make one that has seen no sample. */
    public GuardedTransform(
            Spec spec, Plugin<TransformProvider> plugin, Transform transform, Supplier<Transform> blank) {
        this.spec = spec;
        this.plugin = plugin;
        this.transform = transform;
        this.blank = blank;
        guard = new PluginGuard(this::description);
        covariates = guard.setUp("failed", () -> List.copyOf(transform.covariates()));
        isUndone = guard.setUp("failed", () -> plugin.provider().isUndone());
    }

    private String description() {
        return "transform '" + spec.id() + "' from " + plugin.source();
    }

    /** Returns its spec. */
    public Spec spec() {
        return spec;
    }

    /** Returns its provider. */
    public Plugin<TransformProvider> plugin() {
        return plugin;
    }

    /** Returns whether results are taken back through it. */
    public boolean isUndone() {
        return isUndone;
    }

    Optional<GuardedWindows> windows(int series) {
        return transform instanceof WindowTransform
                ? Optional.of(new GuardedWindows(() -> (WindowTransform) transform, guard, series))
                : Optional.empty();
    }

    List<Covariate> covariates() {
        return covariates;
    }

    double apply(int series, double value, RowPosition position) {
        double result;
        try {
            result = Double.isNaN(value) ? value : transform.apply(series, value, position);
        } catch (ConfigurationException refusal) {
            throw new BadCell(position.index(), series, String.valueOf(refusal.getMessage()));
        } catch (Throwable failure) {
            throw guard.blame(failure).atRow(position.index());
        }
        if (Double.isInfinite(result)) {
            throw guard.breach("turned " + value + " into " + result).atRow(position.index());
        }
        return result;
    }

    void learn(double[] cells, int series, RowPosition position) {
        try {
            for (int column = 0; column < series; column++) {
                transform.learn(column, cells[column], position);
            }
        } catch (Throwable failure) {
            throw guard.blame(failure).atRow(position.index());
        }
    }

    double undo(int series, double value, RowPosition position) {
        return ask(position, () -> transform.undo(series, value, position));
    }

    double undoLevel(int series, double level) {
        return guard.setUp("failed to undo a level", () -> transform.undoLevel(series, level));
    }

    double logJacobian(int series, double value, RowPosition position) {
        return finite("log Jacobian", ask(position, () -> transform.logJacobian(series, value, position)), position);
    }

    double covariate(int which, RowPosition position) {
        return finite("covariate", ask(position, () -> transform.covariate(which, position)), position);
    }

    private double ask(RowPosition position, DoubleSupplier question) {
        try {
            return question.getAsDouble();
        } catch (Throwable failure) {
            throw guard.blame(failure).atRow(position.index());
        }
    }

    private double finite(String what, double answer, RowPosition position) {
        if (!Double.isFinite(answer)) {
            throw guard.breach("gave a " + what + " of " + answer).atRow(position.index());
        }
        return answer;
    }

    boolean wantsPreview() {
        return guard.setUp("failed", transform::wantsPreview);
    }

    void endPreview() {
        guard.setUp("failed to end its preview", () -> {
            transform.endPreview();
            return this;
        });
        start = null;
    }

    /** Notes its state before the first row, unless that is known. */
    void mark() throws IOException {
        if (start == null) {
            start = new StateWriter();
            save(start);
        }
    }

    /** Goes back to the {@link #mark}. */
    void rewind() throws IOException {
        transform = blank.get();
        restore(Objects.requireNonNull(start).reader());
    }

    void save(StateWriter out) throws IOException {
        out.writePlugin(description(), transform);
    }

    void restore(StateReader in) throws IOException {
        if (in.version() == 1) {
            // That version knew only the engine's own transforms, and wrote their states with no frame.
            transform.restore(in, 1);
        } else {
            in.readPlugin(description(), transform);
        }
    }
}
