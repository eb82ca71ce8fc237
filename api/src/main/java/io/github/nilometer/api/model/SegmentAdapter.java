package io.github.nilometer.api.model;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.SavedState;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a {@link SegmentModel} in slots. */
final class SegmentAdapter<S> implements Segments {
    private final List<@Nullable Slot<S>> slots = new ArrayList<>();
    private SegmentModel<S> newest;

    /** A segment stays with the model that opened it, since learning changes the prior of later ones only. */
    private static final class Slot<S> {
        final SegmentModel<S> model;
        S segment;

        @Nullable
        PosteriorPredictive scored;

        Slot(SegmentModel<S> model, S segment) {
            this.model = model;
            this.segment = segment;
        }
    }

    SegmentAdapter(SegmentModel<S> model) {
        newest = model;
    }

    private Slot<S> slot(int slot) {
        return Objects.requireNonNull(slots.get(slot), "The slot is closed.");
    }

    @Override
    public void reserve(int capacity) {
        while (slots.size() < capacity) {
            slots.add(null);
        }
    }

    @Override
    public void open(int slot, Scale now) {
        slots.set(slot, new Slot<>(newest, newest.prior(now)));
    }

    @Override
    public void close(int slot) {
        slots.set(slot, null);
    }

    @Override
    public void score(Inputs inputs, Observation row, int count, double[] logDensity) {
        for (int i = 0; i < count; i++) {
            Slot<S> slot = slots.get(i);
            if (slot != null) {
                slot.scored = slot.model.predict(slot.segment, inputs);
                logDensity[i] = slot.scored.logDensity(row);
            }
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        Arrays.fill(means, 0);
        for (int i = 0; i < slots.size(); i++) {
            Slot<S> slot = slots.get(i);
            if (slot != null && slot.scored != null) {
                for (int series = 0; series < means.length; series++) {
                    means[series] += weights[i] * slot.scored.mean(series);
                }
            }
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        Observation skipped = skip == null ? row : missingRow(row.size());
        for (int i = 0; i < slots.size(); i++) {
            Slot<S> slot = slots.get(i);
            if (slot != null) {
                slot.segment = slot.model.update(slot.segment, inputs, skip != null && skip[i] ? skipped : row);
            }
        }
    }

    private static Observation missingRow(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return Observation.of(values);
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return slot(slot).model.predict(slot(slot).segment, inputs);
    }

    @Override
    public Optional<Summaries> summaries() {
        if (!overridesSummarise() && newest.quantities().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Summaries() {
            @Override
            public void summarise(int slot, double[] level, double[] slope, double[] noise) {
                slot(slot).model.summarise(slot(slot).segment, level, slope, noise);
            }

            @Override
            public void measure(int slot, double[] values, double[] standardErrors) {
                slot(slot).model.measure(slot(slot).segment, values, standardErrors);
            }
        });
    }

    /** The simple form has no other way to say that it gives no summaries. */
    private boolean overridesSummarise() {
        return Arrays.stream(newest.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("summarise")
                        && !method.getDeclaringClass().equals(SegmentModel.class));
    }

    @Override
    public Optional<Gradients> gradients() {
        return newest.gradient().map(present -> new SlotGradients());
    }

    @Override
    public Optional<SavedState> state() {
        return newest.codec().map(SlotState::new);
    }

    private final class SlotGradients implements Gradients {
        @Override
        public List<Hyperparameter> hyperparameters() {
            return newest.gradient().orElseThrow().hyperparameters();
        }

        @Override
        public void differentiate(int count, double[][] gradient) {
            double[] derivatives = new double[gradient.length];
            for (int i = 0; i < count; i++) {
                Slot<S> slot = slots.get(i);
                if (slot != null) {
                    slot.model.gradient().orElseThrow().differentiate(slot.segment, derivatives);
                    for (int parameter = 0; parameter < derivatives.length; parameter++) {
                        gradient[parameter][i] = derivatives[parameter];
                    }
                }
            }
        }

        @Override
        public void set(double[] values) {
            newest = newest.gradient().orElseThrow().with(values.clone());
        }
    }

    private final class SlotState implements SavedState {
        private final SegmentCodec<S> codec;

        SlotState(SegmentCodec<S> codec) {
            this.codec = codec;
        }

        @Override
        public int version() {
            return codec.version();
        }

        @Override
        public void save(DataOutput out) throws IOException {
            writeModel(newest, out);
            for (Slot<S> slot : slots) {
                out.writeBoolean(slot != null);
                if (slot != null) {
                    writeModel(slot.model, out);
                    codec.write(slot.segment, out);
                }
            }
        }

        @Override
        public void restore(DataInput in, int version) throws IOException {
            newest = readModel(in);
            for (int i = 0; i < slots.size(); i++) {
                slots.set(i, in.readBoolean() ? new Slot<>(readModel(in), codec.read(in, version)) : null);
            }
        }

        private void writeModel(SegmentModel<S> model, DataOutput out) throws IOException {
            List<Hyperparameter> learned =
                    model.gradient().map(SegmentGradient::hyperparameters).orElse(List.of());
            out.writeInt(learned.size());
            for (Hyperparameter hyperparameter : learned) {
                out.writeDouble(hyperparameter.value());
            }
        }

        private SegmentModel<S> readModel(DataInput in) throws IOException {
            double[] values = new double[in.readInt()];
            for (int i = 0; i < values.length; i++) {
                values[i] = in.readDouble();
            }
            return values.length == 0 ? newest : newest.gradient().orElseThrow().with(values);
        }
    }
}
