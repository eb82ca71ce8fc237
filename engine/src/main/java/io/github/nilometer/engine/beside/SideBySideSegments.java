package io.github.nilometer.engine.beside;

import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.CellScreening;
import io.github.nilometer.api.model.Gradients;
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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts' segments, slot for slot. It has an ability such as being saved if all the parts have it. */
final class SideBySideSegments implements Segments, CellScreening, SavedState {
    private final SideBySide model;
    private final List<Segments> parts;
    private final List<Share> shares;
    private final List<CellScreening> screens;
    private final double[][] partMeans;
    private double[] partDensity = {};
    private double[] partChance = {};

    SideBySideSegments(SideBySide model) {
        this.model = model;
        parts = model.parts.stream().map(part -> part.model().createSegments()).toList();
        shares = model.parts.stream().map(SideBySide.Part::share).toList();
        screens = parts.stream().flatMap(part -> part.cellScreening().stream()).toList();
        partMeans =
                shares.stream().map(share -> new double[share.series.length]).toArray(double[][]::new);
    }

    @Override
    public void reserve(int capacity) {
        parts.forEach(part -> part.reserve(capacity));
        partDensity = new double[capacity];
        partChance = new double[capacity];
    }

    @Override
    public void open(int slot, Scale now) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).open(slot, new Views.OfScale(now, shares.get(i)));
        }
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).openAfter(slot, previous, new Views.OfScale(now, shares.get(i)));
        }
    }

    @Override
    public void close(int slot) {
        parts.forEach(part -> part.close(slot));
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        Arrays.fill(logDensity, 0, slots, 0);
        for (int i = 0; i < parts.size(); i++) {
            Share share = shares.get(i);
            parts.get(i).score(new Views.OfInputs(inputs, share), new Views.OfRow(row, share), slots, partDensity);
            for (int slot = 0; slot < slots; slot++) {
                logDensity[slot] += partDensity[slot];
            }
        }
    }

    @Override
    public void screen(
            Inputs inputs,
            Observation row,
            OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance) {
        Arrays.fill(logDensity, 0, slots, 0);
        Arrays.fill(outlierChance, 0, slots, 0);
        for (int i = 0; i < parts.size(); i++) {
            Share share = shares.get(i);
            screens.get(i)
                    .screen(
                            new Views.OfInputs(inputs, share),
                            new Views.OfRow(row, share),
                            new Views.OfOutliers(outliers, share),
                            slots,
                            partDensity,
                            partChance);
            for (int slot = 0; slot < slots; slot++) {
                logDensity[slot] += partDensity[slot];
                outlierChance[slot] += (1 - outlierChance[slot]) * partChance[slot];
            }
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).mixMeans(weights, partMeans[i]);
            shares.get(i).scatter(partMeans[i], means);
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).absorb(new Views.OfInputs(inputs, shares.get(i)), new Views.OfRow(row, shares.get(i)), skip);
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return new Product(IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i).predict(slot, new Views.OfInputs(inputs, shares.get(i))))
                .toList());
    }

    @Override
    public boolean skipsTogether() {
        return parts.stream().anyMatch(Segments::skipsTogether);
    }

    @Override
    public Optional<CellScreening> cellScreening() {
        return screens.size() == parts.size() ? Optional.of(this) : Optional.empty();
    }

    @Override
    public void useWorkers(Workers workers) {
        parts.forEach(part -> part.useWorkers(workers));
    }

    @Override
    public void expectNoSkips() {
        parts.forEach(Segments::expectNoSkips);
    }

    @Override
    public Optional<Gradients> gradients() {
        return parts.get(0).gradients();
    }

    @Override
    public Optional<Summaries> summaries() {
        return parts.stream().anyMatch(part -> part.summaries().isPresent())
                ? Optional.of(new SideBySideSummaries(model, parts))
                : Optional.empty();
    }

    @Override
    public Optional<SavedState> state() {
        return parts.stream().allMatch(part -> part.state().isPresent()) ? Optional.of(this) : Optional.empty();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Segments part : parts) {
            SavedState state = part.state().orElseThrow();
            out.writeInt(state.version());
            state.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (Segments part : parts) {
            SavedState state = part.state().orElseThrow();
            int saved = in.readInt();
            if (saved > state.version()) {
                throw new IOException("One of its models was saved by a later version of its plugin.");
            }
            state.restore(in, saved);
        }
    }

    private final class Product implements PosteriorPredictive {
        private final List<PosteriorPredictive> factors;

        Product(List<PosteriorPredictive> factors) {
            this.factors = factors;
        }

        @Override
        public double logDensity(Observation row) {
            double sum = 0;
            for (int i = 0; i < factors.size(); i++) {
                sum += factors.get(i).logDensity(new Views.OfRow(row, shares.get(i)));
            }
            return sum;
        }

        @Override
        public double mean(int series) {
            return factors.get(model.partOf[series]).mean(model.placeOf[series]);
        }

        @Override
        public double cumulative(int series, double value) {
            return factors.get(model.partOf[series]).cumulative(model.placeOf[series], value);
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            for (int i = 0; i < factors.size(); i++) {
                double[] own = new double[shares.get(i).series.length];
                factors.get(i).sample(random, own);
                shares.get(i).scatter(own, row);
            }
        }
    }
}
