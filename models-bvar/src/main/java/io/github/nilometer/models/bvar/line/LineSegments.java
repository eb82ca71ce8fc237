package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.CellScreening;
import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Summaries;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The candidate segments of {@code line}. Series are independent, so a row's density is the product of its cells'. */
final class LineSegments implements Segments, CellScreening, Gradients, SavedState, Summaries {
    private static final int NONE = -1;

    private final LineModel model;
    private final LinePrior[] priors;

    private final SeriesMixture[] mixtures;

    private boolean[] open = new boolean[0];
    private double[] unusedChances = new double[0];
    private double priorNoise;
    private boolean withGradients;

    LineSegments(LineModel model) {
        this.model = model;
        priorNoise = model.priorNoise();

        mixtures = new SeriesMixture[model.series().size()];
        Workspace empty = new Workspace(List.of(), 0);
        priors = new LinePrior[model.series().size()];
        for (int series = 0; series < priors.length; series++) {
            priors[series] = new LinePrior();
            mixtures[series] = new SeriesMixture(model, series, empty);
        }
    }

    @Override
    public void reserve(int capacity) {
        Map<List<LineModel.Form>, Workspace> shared = new HashMap<>();
        for (int series = 0; series < mixtures.length; series++) {
            int size = model.components(series, capacity);
            List<LineModel.Form> forms = model.series().get(series).forms();
            // A lone series shares nothing, and the first hash of a record costs a short run 20 ms.
            mixtures[series].reserve(
                    capacity,
                    mixtures.length == 1
                            ? new Workspace(forms, size)
                            : shared.computeIfAbsent(forms, same -> new Workspace(forms, size)));
        }
        open = Arrays.copyOf(open, capacity);
        unusedChances = new double[capacity];
    }

    @Override
    public void open(int slot, Scale now) {
        openAfter(slot, NONE, now);
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        boolean carries = previous != NONE && model.carries();
        for (int series = 0; series < mixtures.length; series++) {
            priors[series].set(now, series, priorNoise, model.priorSlope());
            mixtures[series].open(slot, priors[series], carries ? previous : NONE);
        }
        open[slot] = true;
    }

    @Override
    public void close(int slot) {
        open[slot] = false;
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        scoreCells(inputs, row, null, slots, logDensity, unusedChances);
    }

    @Override
    public void screen(
            Inputs inputs,
            Observation row,
            OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance) {
        scoreCells(inputs, row, outliers, slots, logDensity, outlierChance);
    }

    private void scoreCells(
            Inputs inputs,
            Observation row,
            @Nullable OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance) {
        double rate = outliers == null ? 0 : outliers.outlierRate();
        Arrays.fill(logDensity, 0, slots, 0);
        Arrays.fill(outlierChance, 0, slots, 0);
        for (int series = 0; series < mixtures.length; series++) {
            double value = row.value(series);
            mixtures[series].predict(slots);
            if (!Double.isNaN(value)) {
                double leastVariance = model.leastVariance(inputs.scale(), series);
                double outlierDensity = outliers == null ? 0 : rate * outliers.outlierDensity(series);
                mixtures[series].score(value, leastVariance, 1 - rate, outlierDensity, logDensity, outlierChance);
            }
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        for (int series = 0; series < mixtures.length; series++) {
            means[series] = mixtures[series].mixMeans(weights);
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        for (int series = 0; series < mixtures.length; series++) {
            if (row.isMissing(series)) {
                mixtures[series].pass();
            } else {
                mixtures[series].learn(row.value(series), withGradients, skip);
            }
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        List<List<StudentComponent>> bySeries = new ArrayList<>();
        for (int series = 0; series < mixtures.length; series++) {
            bySeries.add(mixtures[series].predictions(
                    slot, inputs.rowsAhead(), model.leastVariance(inputs.scale(), series)));
        }
        return new LinePredictive(bySeries);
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
            mixtures[series].summarise(slot, level, slope, noise);
        }
    }

    @Override
    public @Nullable CorrelatedNoise correlatedNoise(int slot, int series) {
        return mixtures[series].correlatedNoise(slot);
    }

    @Override
    public Optional<Gradients> gradients() {
        return Optional.of(this);
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return List.of(Hyperparameter.positive(LineProvider.PRIOR_NOISE.key(), priorNoise));
    }

    @Override
    public void enable() {
        withGradients = true;
    }

    @Override
    public void differentiate(int slots, double[][] gradient) {
        Arrays.fill(gradient[0], 0, slots, 0);
        for (SeriesMixture series : mixtures) {
            series.addGradients(slots, gradient[0]);
        }
    }

    @Override
    public void set(double[] values) {
        priorNoise = values[0];
    }

    @Override
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(priorNoise);
        for (int slot = 0; slot < open.length; slot++) {
            if (open[slot]) {
                out.writeInt(slot);
                for (SeriesMixture series : mixtures) {
                    series.save(slot, out);
                }
            }
        }
        out.writeInt(NONE);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        priorNoise = in.readDouble();
        for (int slot = in.readInt(); slot != NONE; slot = in.readInt()) {
            open[slot] = true;
            for (SeriesMixture series : mixtures) {
                series.restore(slot, in, version);
            }
        }
    }
}
