package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Summaries;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.SlotScales;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The engine's view of a {@link LinearPosterior}: slots that open, close and grow in number, and a prior that is learned. */
final class LinearSegments implements Segments, Gradients, SavedState, Summaries {
    /** Rows between attempts to join series that gaps have parted. */
    private static final int JOIN_EVERY = 32;

    private final Design design;
    private Prior prior;
    private boolean learning;
    private boolean skips = true;
    private Workers workers = Workers.none();
    private LinearPosterior posterior;
    private boolean[] open = new boolean[0];

    LinearSegments(Design design) {
        this.design = design;
        prior = design.prior;
        posterior = new LinearPosterior(design, 0, false, skips, workers);
    }

    @Override
    public void useWorkers(Workers offered) {
        workers = offered;
        startOver();
    }

    @Override
    public void expectNoSkips() {
        skips = false;
        startOver();
    }

    private void startOver() {
        posterior = new LinearPosterior(design, posterior.capacity(), learning, skips, workers);
    }

    @Override
    public void reserve(int capacity) {
        if (capacity > posterior.capacity()) {
            // With its 16-byte header, an array of 8m + 6 doubles fills whole cache lines. Neighbouring arrays then
            // have the same alignment, so fewer vector loads straddle two lines.
            posterior = posterior.grown((capacity + 1) / 8 * 8 + 6);
        }
        open = Arrays.copyOf(open, Math.max(open.length, capacity));
    }

    @Override
    public void open(int slot, Scale now) {
        open[slot] = true;
        posterior.open(slot, prior, now);
    }

    @Override
    public void close(int slot) {
        open[slot] = false;
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        posterior.score(inputs, row, slots, logDensity);
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        posterior.mixMeans(weights, means);
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        if (skip != null && !skips) {
            throw new IllegalStateException("A slot skips a row, after the promise that none would.");
        }
        posterior.absorb(inputs, row, skip);
        SlotScales scales = posterior.scales;
        if (posterior.patterns.size() > 1 && scales.rows % JOIN_EVERY == 0) {
            double oldest = 0;
            for (int slot = 0; slot < open.length; slot++) {
                oldest = open[slot] ? Math.max(oldest, scales.age(slot)) : oldest;
            }
            posterior.patterns.join(scales.rows - (long) oldest);
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return posterior.predict(slot, inputs);
    }

    @Override
    public Optional<Summaries> summaries() {
        return Optional.of(this);
    }

    @Override
    public void summarise(int slot, double[] level, double[] slope, double[] noise) {
        posterior.summarise(slot, level, slope, noise);
    }

    @Override
    public void measure(int slot, double[] values, double[] standardErrors) {
        posterior.measureCoefficients(slot, values, standardErrors);
    }

    @Override
    public Optional<Gradients> gradients() {
        return Optional.of(this);
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return prior.hyperparameters();
    }

    @Override
    public void enable() {
        learning = true;
        startOver();
    }

    @Override
    public void differentiate(int slots, double[][] gradient) {
        posterior.differentiate(slots, gradient);
    }

    @Override
    public void set(double[] values) {
        prior = prior.with(values);
    }

    @Override
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(learning);
        for (int i = 0; i < prior.size(); i++) {
            out.writeDouble(prior.value(i));
        }
        out.writeLong(posterior.scales.rows);
        out.writeBoolean(posterior.scales.areUnit());
        posterior.patterns.saveGrouping(out);
        List<double[]> state = posterior.state();
        out.writeInt(open.length);
        for (int slot = 0; slot < open.length; slot++) {
            out.writeBoolean(open[slot]);
            for (int j = 0; j < state.size() && open[slot]; j++) {
                out.writeDouble(state.get(j)[slot]);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        if (in.readBoolean() != learning) {
            throw new IOException("The state was saved with learning " + (learning ? "off." : "on."));
        }
        double[] values = new double[prior.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        set(values);
        posterior.scales.resume(in.readLong(), in.readBoolean());
        posterior.patterns.restoreGrouping(in);
        int slots = in.readInt();
        reserve(slots);
        List<double[]> state = posterior.state();
        for (int slot = 0; slot < slots; slot++) {
            open[slot] = in.readBoolean();
            for (int j = 0; j < state.size() && open[slot]; j++) {
                state.get(j)[slot] = in.readDouble();
            }
        }
        posterior.scales.derive();
    }
}
