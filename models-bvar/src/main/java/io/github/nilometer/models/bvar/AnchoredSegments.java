package io.github.nilometer.models.bvar;

import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Summaries;
import io.github.nilometer.api.model.Workers;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A slot is not told the earlier rows when it opens, so it opens again once they are at hand. */
final class AnchoredSegments implements Segments, SavedState {
    private final Segments segments;
    private final Anchor anchor;
    private final BitSet withoutRows = new BitSet();

    AnchoredSegments(Segments segments, Anchor anchor) {
        this.segments = segments;
        this.anchor = anchor;
    }

    @Override
    public void useWorkers(Workers workers) {
        segments.useWorkers(workers);
    }

    @Override
    public void expectNoSkips() {
        segments.expectNoSkips();
    }

    @Override
    public void reserve(int capacity) {
        segments.reserve(capacity);
    }

    @Override
    public void open(int slot, Scale now) {
        segments.open(slot, now);
        anchor.remember(now);
        withoutRows.set(slot);
    }

    @Override
    public void close(int slot) {
        segments.close(slot);
        withoutRows.clear(slot);
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        for (int slot = withoutRows.nextSetBit(0); slot >= 0; slot = withoutRows.nextSetBit(slot + 1)) {
            segments.open(slot, anchor.before(inputs));
        }
        segments.score(inputs, row, slots, logDensity);
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        segments.mixMeans(weights, means);
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        segments.absorb(inputs, row, skip);
        withoutRows.clear();
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        if (withoutRows.get(slot)) {
            segments.open(slot, anchor.before(inputs));
        }
        return segments.predict(slot, inputs);
    }

    @Override
    public Optional<Gradients> gradients() {
        return segments.gradients();
    }

    @Override
    public Optional<SavedState> state() {
        return segments.state().map(state -> this);
    }

    @Override
    public int version() {
        return segments.state().orElseThrow().version();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        segments.state().orElseThrow().save(out);
        out.writeInt(withoutRows.cardinality());
        for (int slot : withoutRows.stream().toArray()) {
            out.writeInt(slot);
        }
        for (double[] values : anchor.remembered()) {
            for (int s = 0; s < values.length && !withoutRows.isEmpty(); s++) {
                out.writeDouble(values[s]);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        segments.state().orElseThrow().restore(in, version);
        for (int left = in.readInt(); left > 0; left--) {
            withoutRows.set(in.readInt());
        }
        for (double[] values : anchor.remembered()) {
            for (int s = 0; s < values.length && !withoutRows.isEmpty(); s++) {
                values[s] = in.readDouble();
            }
        }
    }

    @Override
    public Optional<Summaries> summaries() {
        return segments.summaries();
    }
}
