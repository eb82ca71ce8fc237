package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.CellScreening;
import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Summaries;
import io.github.nilometer.api.model.Workers;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The engine's view of the candidate segments of {@code network}. */
final class NetworkSegments implements Segments, CellScreening, SavedState, Summaries {
    /** From this many series on, one segment's row is worth a task for a thread. */
    private static final int WIDE = 32;

    private final NetworkModel model;
    private final List<NetworkSegment> segments = new ArrayList<>();
    private final BitSet open = new BitSet();
    private Workers workers = Workers.none();

    // Of the row in hand, by series.
    private final double[] floors;
    private final double[] logWide;

    NetworkSegments(NetworkModel model) {
        this.model = model;
        floors = new double[model.sites.length];
        logWide = new double[model.sites.length];
    }

    @Override
    public void useWorkers(Workers offered) {
        workers = floors.length >= WIDE ? offered : workers;
    }

    /** Segments share nothing, so they may run in any order. */
    private void forEachOpen(IntConsumer task) {
        workers.run(open.length(), slot -> {
            if (open.get(slot)) {
                task.accept(slot);
            }
        });
    }

    @Override
    public void reserve(int capacity) {
        while (segments.size() < capacity) {
            segments.add(new NetworkSegment(model));
        }
    }

    @Override
    public void open(int slot, Scale now) {
        segments.get(slot).open(now);
        open.set(slot);
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        segments.get(slot).openAfter(segments.get(previous), now);
        open.set(slot);
    }

    @Override
    public void close(int slot) {
        open.clear(slot);
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        Arrays.setAll(floors, s -> model.leastVariance(inputs.scale(), s));
        forEachOpen(slot -> {
            segments.get(slot).findMeans();
            logDensity[slot] = segments.get(slot).score(row, floors);
        });
    }

    @Override
    public void screen(
            Inputs inputs,
            Observation row,
            OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance) {
        score(inputs, row, slots, logDensity);
        Arrays.setAll(logWide, s -> row.isMissing(s) ? 0 : Math.log(outliers.outlierDensity(s)));
        forEachOpen(slot -> {
            logDensity[slot] += segments.get(slot).screen(row, outliers.outlierRate(), logWide);
            outlierChance[slot] = segments.get(slot).outlierChance;
        });
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        Arrays.fill(means, 0);
        for (int slot = open.nextSetBit(0); slot >= 0; slot = open.nextSetBit(slot + 1)) {
            for (int s = 0; s < means.length; s++) {
                means[s] += weights[slot] * segments.get(slot).means[s];
            }
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        Scale now = inputs.scale();
        forEachOpen(slot -> {
            if (skip == null || !skip[slot]) {
                segments.get(slot).learn(row, now);
            }
            segments.get(slot).advance(1, now);
        });
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return new NetworkPredictive(model, segments.get(slot), inputs);
    }

    @Override
    public Optional<CellScreening> cellScreening() {
        return Optional.of(this);
    }

    @Override
    public Optional<Summaries> summaries() {
        return Optional.of(this);
    }

    @Override
    public void summarise(int slot, double[] level, double[] slope, double[] noise) {
        segments.get(slot).description.summarise(level, slope, noise);
    }

    @Override
    public void measure(int slot, double[] values, double[] standardErrors) {
        segments.get(slot).description.measure(segments.get(slot).sites, values, standardErrors);
    }

    @Override
    public @Nullable CorrelatedNoise correlatedNoise(int slot, int series) {
        return segments.get(slot).description.correlatedNoise(series);
    }

    @Override
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (int slot = 0; slot < segments.size(); slot++) {
            out.writeBoolean(open.get(slot));
            if (open.get(slot)) {
                segments.get(slot).save(out);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (int slot = 0; slot < segments.size(); slot++) {
            open.set(slot, in.readBoolean());
            if (open.get(slot)) {
                segments.get(slot).restore(in);
            }
        }
    }
}
