package io.github.nilometer.testkit;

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
import io.github.nilometer.api.model.Workers;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Unit normal noise about a level with a normal prior, in the fast form, with one fault of choice. */
final class FaultyModel implements Segments, Gradients, SavedState, CellScreening {
    enum Fault {
        NONE,
        UNNORMALISED,
        WRONG_MEAN,
        WRONG_GRADIENT,
        LEAKS_BETWEEN_SLOTS,
        INCOMPLETE_STATE,
        WRONG_CUMULATIVE,
        WRONG_SAMPLES,
        WRONG_MIX,
        STALE_SLOT,
        FORGETS_ON_GROWTH,
        IGNORES_SKIP,
        PREDICT_WRITES,
        IGNORES_SET,
        SCORES_MISSING,
        ORDERED_TASKS,
        ABUSES_PROMISE,
        SPOILS_PREVIOUS,
        SCREENS_WRONGLY
    }

    private static final int SERIES = 2;
    // A slot holds its prior variance, then each series' count, then each series' sum.
    private static final int COUNT = 1;
    private static final int SUM = COUNT + SERIES;
    private static final int FIELDS = SUM + SERIES;

    private final Fault fault;
    private final double firstVariance;
    private double variance;
    private double[][] slots = new double[0][];
    private int scored;
    private Workers workers = Workers.none();
    private boolean promised;

    FaultyModel(Fault fault, double variance) {
        this.fault = fault;
        this.variance = variance;
        firstVariance = variance;
    }

    @Override
    public void reserve(int capacity) {
        double[][] old = fault == Fault.FORGETS_ON_GROWTH ? new double[0][] : slots;
        slots = IntStream.range(0, capacity)
                .mapToObj(slot -> slot < old.length ? old[slot] : new double[FIELDS])
                .toArray(double[][]::new);
    }

    @Override
    public void open(int slot, Scale now) {
        Arrays.fill(slots[slot], 0, fault == Fault.STALE_SLOT ? SUM : FIELDS, 0);
        slots[slot][0] = fault == Fault.IGNORES_SET ? firstVariance : variance;
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        open(slot, now);
        if (fault == Fault.SPOILS_PREVIOUS) {
            slots[previous][SUM] = 0;
        }
    }

    @Override
    public void useWorkers(Workers offered) {
        workers = offered;
    }

    @Override
    public void expectNoSkips() {
        promised = true;
    }

    @Override
    public Optional<CellScreening> cellScreening() {
        return Optional.of(this);
    }

    @Override
    public void screen(
            Inputs inputs, Observation row, OutlierPrior outliers, int count, double[] logDensity, double[] chance) {
        scored = count;
        double kept = fault == Fault.SCREENS_WRONGLY ? 1 : 1 - outliers.outlierRate();
        for (int slot = 0; slot < count; slot++) {
            double clean = 1;
            double total = 1;
            for (int series = 0; series < SERIES; series++) {
                if (!row.isMissing(series)) {
                    double ordinary = kept * new Normals(slots[slot]).of(series).density(row.value(series));
                    clean *= ordinary;
                    total *= ordinary + outliers.outlierRate() * outliers.outlierDensity(series);
                }
            }
            logDensity[slot] = Math.log(total);
            chance[slot] = 1 - clean / total;
        }
    }

    @Override
    public void score(Inputs inputs, Observation row, int count, double[] logDensity) {
        scored = count;
        int[] last = {0};
        workers.run(2, task -> last[0] = task);
        boolean astray = (fault == Fault.ORDERED_TASKS && last[0] == 0) || (fault == Fault.ABUSES_PROMISE && promised);
        for (int slot = 0; slot < count; slot++) {
            logDensity[slot] = new Normals(slots[slot]).logDensity(row)
                    - (astray || (fault == Fault.SCORES_MISSING && row.presentCount() == 0) ? 1 : 0);
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        Arrays.setAll(
                means,
                series -> IntStream.range(0, scored)
                        .mapToDouble(slot ->
                                weights[slot] * new Normals(slots[slot]).mean(fault == Fault.WRONG_MIX ? 0 : series))
                        .sum());
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean[] skip) {
        for (int slot = 0; slot < scored; slot++) {
            for (int series = 0; series < SERIES; series++) {
                if (!row.isMissing(series) && (skip == null || !skip[slot] || fault == Fault.IGNORES_SKIP)) {
                    slots[slot][COUNT + series]++;
                    slots[fault == Fault.LEAKS_BETWEEN_SLOTS && slot == 9 ? 8 : slot][SUM + series] +=
                            row.value(series);
                }
            }
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        if (fault == Fault.PREDICT_WRITES) {
            slots[slot][SUM] += 1e-9 * inputs.rowsAhead();
        }
        return new Normals(slots[slot]);
    }

    @Override
    public Optional<Gradients> gradients() {
        return Optional.of(this);
    }

    @Override
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return List.of(Hyperparameter.positive("variance", variance));
    }

    @Override
    public void differentiate(int count, double[][] gradient) {
        for (int slot = 0; slot < count; slot++) {
            Normals level = new Normals(slots[slot]);
            double prior = slots[slot][0];
            double byLog = IntStream.range(0, SERIES)
                    .mapToDouble(
                            series -> (level.variance(series) + Math.pow(level.centre(series), 2)) / (2 * prior) - 0.5)
                    .sum();
            gradient[0][slot] = fault == Fault.WRONG_GRADIENT ? byLog / prior : byLog;
        }
    }

    @Override
    public void set(double[] values) {
        variance = values[0];
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(variance);
        for (double[] slot : slots) {
            for (int field = 0; field < savedFields(); field++) {
                out.writeDouble(slot[field]);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        variance = in.readDouble();
        for (double[] slot : slots) {
            for (int field = 0; field < savedFields(); field++) {
                slot[field] = in.readDouble();
            }
        }
    }

    private int savedFields() {
        return fault == Fault.INCOMPLETE_STATE ? FIELDS - 1 : FIELDS;
    }

    private final class Normals implements PosteriorPredictive {
        private final double[] slot;

        Normals(double[] slot) {
            this.slot = slot.clone();
        }

        double variance(int series) {
            return slot[0] / (1 + slot[0] * slot[COUNT + series]);
        }

        double centre(int series) {
            return variance(series) * slot[SUM + series];
        }

        private NormalDistribution of(int series) {
            return new NormalDistribution(null, centre(series), Math.sqrt(1 + variance(series)));
        }

        @Override
        public double logDensity(Observation row) {
            double excess = fault == Fault.UNNORMALISED ? 0.001 : 0;
            return IntStream.range(0, SERIES)
                    .filter(series -> !row.isMissing(series))
                    .mapToDouble(series -> of(series).logDensity(row.value(series)) + excess)
                    .sum();
        }

        @Override
        public double mean(int series) {
            return centre(series) * (fault == Fault.WRONG_MEAN ? 1.01 : 1);
        }

        @Override
        public double cumulative(int series, double value) {
            return of(series).cumulativeProbability(fault == Fault.WRONG_CUMULATIVE ? 1.01 * value : value);
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            for (int series = 0; series < SERIES; series++) {
                double deviation = fault == Fault.WRONG_SAMPLES ? 1 : of(series).getStandardDeviation();
                row[series] = centre(series) + deviation * random.nextGaussian();
            }
        }
    }
}
