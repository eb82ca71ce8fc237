package io.github.nilometer.models.counts;

import io.github.nilometer.api.Hyperparameter;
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
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The candidate segments of a model of counts. Series are independent, so a row's chance is the product of its cells'. */
final class CountSegments implements Segments, CellScreening, Gradients, SavedState, Summaries {
    private static final int NONE = -1;

    private final CountModel model;
    private final CountMixture[] mixtures;
    private final FirstCount[] firsts;
    private double[] hyperparameters;
    private boolean hasGradients;
    private boolean[] open = {};
    private double trials;

    /** By slot, then by series. */
    private CountTotals[][] totals = {};

    /** By slot, then by series: whether the cell just scored is not to be learned. */
    private boolean[][] setAside = {};

    CountSegments(CountModel model) {
        this.model = model;
        hyperparameters = model.startingValues();
        CountModel.Prior prior = model.priors().apply(hyperparameters);
        mixtures = new CountMixture[model.series()];
        Arrays.setAll(mixtures, series -> new CountMixture(prior, model.restart()));
        firsts = new FirstCount[model.series()];
    }

    @Override
    public void reserve(int capacity) {
        for (CountMixture mixture : mixtures) {
            mixture.reserve(capacity);
        }
        totals = Arrays.copyOf(totals, capacity);
        for (int slot = open.length; slot < capacity; slot++) {
            totals[slot] = new CountTotals[mixtures.length];
            Arrays.setAll(totals[slot], series -> new CountTotals());
        }
        open = Arrays.copyOf(open, capacity);
        setAside = new boolean[capacity][mixtures.length];
    }

    @Override
    public void open(int slot, Scale now) {
        openAfter(slot, NONE, now);
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        for (int series = 0; series < mixtures.length; series++) {
            mixtures[series].open(slot, previous);
            totals[slot][series].clear();
        }
        open[slot] = true;
    }

    @Override
    public void close(int slot) {
        open[slot] = false;
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        scoreCells(inputs, row, null, slots, logDensity, null);
    }

    @Override
    public void screen(
            Inputs inputs,
            Observation row,
            OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance) {
        Arrays.fill(outlierChance, 0, slots, 0);
        scoreCells(inputs, row, outliers, slots, logDensity, outlierChance);
    }

    private void scoreCells(
            Inputs inputs,
            Observation row,
            @Nullable OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double @Nullable [] outlierChance) {
        Arrays.fill(logDensity, 0, slots, 0);
        trials = model.trials(inputs);
        double rate = outliers == null ? 0 : outliers.outlierRate();
        double logOrdinary = Math.log1p(-rate);
        for (int series = 0; series < mixtures.length; series++) {
            firsts[series] = FirstCount.of(inputs.scale(), series);
            if (row.isMissing(series)) {
                continue;
            }
            double count = row.value(series);
            double logOutlier = outliers == null ? LogMath.LOG_ZERO : Math.log(rate * outliers.outlierDensity(series));
            mixtures[series].prepare(count, trials);
            for (int slot = 0; slot < slots; slot++) {
                if (open[slot]) {
                    double log = logOrdinary + mixtures[series].score(slot, count, trials, firsts[series]);
                    setAside[slot][series] = logOutlier > log || log == LogMath.LOG_ZERO;
                    if (outlierChance != null) {
                        double odds = Math.exp(-Math.abs(log - logOutlier));
                        outlierChance[slot] += (1 - outlierChance[slot]) * (logOutlier > log ? 1 : odds) / (1 + odds);
                        log = Math.max(log, logOutlier) + LogMath.log1p(odds);
                    }
                    logDensity[slot] += log;
                }
            }
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        for (int series = 0; series < mixtures.length; series++) {
            means[series] = 0;
            for (int slot = 0; slot < open.length; slot++) {
                if (open[slot]) {
                    means[series] += weights[slot] * mixtures[series].mean(slot, trials, firsts[series]);
                }
            }
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        for (int series = 0; series < mixtures.length; series++) {
            for (int slot = 0; slot < open.length && !row.isMissing(series); slot++) {
                if (open[slot] && !setAside[slot][series] && (skip == null || !skip[slot])) {
                    mixtures[series].learn(slot, row.value(series), trials);
                    totals[slot][series].add(row.value(series), trials);
                }
            }
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return new CountPredictive(
                Arrays.stream(mixtures).map(mixture -> mixture.components(slot)).toList(),
                IntStream.range(0, mixtures.length)
                        .mapToObj(series -> FirstCount.of(inputs.scale(), series))
                        .toList(),
                model.trials(inputs));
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
        for (int series = 0; series < mixtures.length; series++) {
            CountTotals counts = totals[slot][series];
            level[series] = counts.level();
            noise[series] = model.trials() == CountModel.NO_TRIALS ? counts.deviation() : counts.binomialDeviation();
        }
    }

    @Override
    public void measure(int slot, double[] values, double[] standardErrors) {
        for (int series = 0; series < mixtures.length && model.trials() != CountModel.NO_TRIALS; series++) {
            values[series] = totals[slot][series].chance();
            standardErrors[series] = totals[slot][series].errorOfChance();
        }
    }

    @Override
    public Optional<Gradients> gradients() {
        return Optional.of(this);
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return IntStream.range(0, hyperparameters.length)
                .mapToObj(i ->
                        Hyperparameter.positive(model.learnable().get(i).start().key(), hyperparameters[i]))
                .toList();
    }

    @Override
    public void enable() {
        hasGradients = true;
        Arrays.stream(mixtures).forEach(CountMixture::enableGradients);
    }

    @Override
    public void differentiate(int slots, double[][] gradient) {
        for (int i = 0; i < hyperparameters.length; i++) {
            int which = model.learnable().get(i).derivative();
            for (int slot = 0; slot < slots; slot++) {
                double sum = 0;
                for (CountMixture mixture : mixtures) {
                    sum += mixture.derivative(slot, which);
                }
                // Each is positive, and so learned by its log.
                gradient[i][slot] = hyperparameters[i] * sum;
            }
        }
    }

    @Override
    public void set(double[] values) {
        hyperparameters = values.clone();
        CountModel.Prior prior = model.priors().apply(hyperparameters);
        for (CountMixture mixture : mixtures) {
            mixture.setPrior(prior);
        }
    }

    @Override
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (double value : hyperparameters) {
            out.writeDouble(value);
        }
        out.writeBoolean(hasGradients);
        for (int slot = 0; slot < open.length; slot++) {
            if (open[slot]) {
                out.writeInt(slot);
                for (int series = 0; series < mixtures.length; series++) {
                    mixtures[series].save(slot, out);
                    totals[slot][series].save(out);
                }
            }
        }
        out.writeInt(NONE);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        double[] values = new double[hyperparameters.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        set(values);
        boolean withGradients = in.readBoolean();
        for (int slot = in.readInt(); slot != NONE; slot = in.readInt()) {
            open[slot] = true;
            for (int series = 0; series < mixtures.length; series++) {
                mixtures[series].restore(slot, in, withGradients);
                totals[slot][series].restore(in);
            }
        }
    }
}
