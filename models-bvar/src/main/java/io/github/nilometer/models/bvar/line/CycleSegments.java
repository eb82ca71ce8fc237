package io.github.nilometer.models.bvar.line;

import static io.github.nilometer.models.bvar.line.CycleRegression.GAIN;
import static io.github.nilometer.models.bvar.line.CycleRegression.SHIFT;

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
import io.github.nilometer.models.bvar.survey.CycleColumns;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The candidate segments of {@code cycle}. Series are independent, so a row's density is the product of its cells'. */
final class CycleSegments implements Segments, CellScreening, Summaries, SavedState {
    /** A cycle's shift is given only if the cycle is this many standard errors from 0. */
    private static final double CLEAR = 3.5;

    private final CycleModel model;
    private final int series;

    /** By slot and series. */
    private CycleMixture[][] segments = {};

    private final LinePrior[] priors;

    // By series, of the row just scored.
    private final CycleRow[] rows;
    private final double[] leastVariances;

    private double outlierSquare;
    private boolean[] open = {};
    private double[] unusedChances = {};

    /** By series, the delay in rows for each radian between the cycle and its shifted form. */
    private final double[] rowsPerRadian;

    CycleSegments(CycleModel model) {
        this.model = model;
        series = model.columns().size();
        priors = Stream.generate(LinePrior::new).limit(series).toArray(LinePrior[]::new);
        rows = new CycleRow[series];
        leastVariances = new double[series];
        rowsPerRadian = new double[series];
    }

    @Override
    public void reserve(int capacity) {
        segments = Arrays.copyOf(segments, capacity);
        for (int slot = open.length; slot < capacity; slot++) {
            segments[slot] = IntStream.range(0, series)
                    .mapToObj(column -> new CycleMixture(
                            model.line().series().get(column).forms(),
                            model.line().componentsPerSlot(column)))
                    .toArray(CycleMixture[]::new);
        }
        open = Arrays.copyOf(open, capacity);
        unusedChances = new double[capacity];
    }

    @Override
    public void open(int slot, Scale now) {
        openAfter(slot, -1, now);
    }

    @Override
    public void openAfter(int slot, int previous, Scale now) {
        for (int column = 0; column < series; column++) {
            priors[column].set(
                    now, column, model.line().priorNoise(), model.line().priorSlope());
            segments[slot][column].open(
                    priors[column],
                    previous < 0 ? null : segments[previous][column],
                    model.line().restart());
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
        Arrays.fill(logDensity, 0, slots, 0);
        Arrays.fill(outlierChance, 0, slots, 0);
        outlierSquare = model.line().outlierSquare(outliers == null ? 0 : outliers.outlierRate());
        double logOrdinary = outliers == null ? 0 : Math.log(1 - outliers.outlierRate());
        for (int column = 0; column < series; column++) {
            CycleRow known = model.row(inputs, column);
            rows[column] = known;
            leastVariances[column] = known.leastVariance();
            double logOutlier = outliers == null || row.isMissing(column)
                    ? LogMath.LOG_ZERO
                    : Math.log(outliers.outlierRate() * outliers.outlierDensity(column));
            for (int slot = 0; slot < slots; slot++) {
                if (open[slot]) {
                    CycleMixture segment = segments[slot][column];
                    logDensity[slot] += segment.score(row.value(column), known, logOrdinary, logOutlier);
                    outlierChance[slot] += (1 - outlierChance[slot]) * segment.outlierChance();
                }
            }
        }
    }

    @Override
    public void mixMeans(double[] weights, double[] means) {
        Arrays.fill(means, 0);
        for (int slot = 0; slot < open.length; slot++) {
            for (int column = 0; column < series && open[slot]; column++) {
                means[column] += weights[slot] * segments[slot][column].mean();
            }
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        for (int column = 0; column < series; column++) {
            CycleColumns columns = model.columns().get(column).orElse(null);
            if (columns != null && inputs.exogenous(columns.perRowOfDelay()) != 0) {
                rowsPerRadian[column] = inputs.exogenous(columns.shifted()) / inputs.exogenous(columns.perRowOfDelay());
            }
            for (int slot = 0; slot < open.length; slot++) {
                if (open[slot]) {
                    segments[slot][column].learn(
                            skip != null && skip[slot] ? Double.NaN : row.value(column), rows[column], outlierSquare);
                }
            }
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        return new LinePredictive(IntStream.range(0, series)
                .mapToObj(column -> segments[slot][column].predict(model.row(inputs, column), inputs.rowsAhead()))
                .toList());
    }

    @Override
    public void summarise(int slot, double[] level, double[] slope, double[] noise) {
        for (int column = 0; column < series; column++) {
            segments[slot][column].summarise(column, level, slope, noise);
        }
    }

    @Override
    public @Nullable CorrelatedNoise correlatedNoise(int slot, int column) {
        return segments[slot][column].correlatedNoise(leastVariances[column]);
    }

    /** The whole cycle is (1 + g) s + h q. The amplitude and the shift are that pair's length and angle. */
    @Override
    public void measure(int slot, double[] values, double[] standardErrors) {
        for (int column = 0, next = 0; column < series; column++) {
            if (model.columns().get(column).isEmpty()) {
                continue;
            }
            CycleRegression fit = segments[slot][column].likeliest();
            double along = 1 + fit.mean(GAIN);
            double across = fit.mean(SHIFT);
            double amplitude = Math.sqrt(along * along + across * across);
            if (fit.hasValues() && amplitude > 0) {
                values[next] = amplitude;
                standardErrors[next] = Math.sqrt(fit.variance(GAIN, along, SHIFT, across)) / amplitude;
                double sideways = Math.sqrt(fit.variance(GAIN, -across, SHIFT, along)) / amplitude;
                if (amplitude > CLEAR * sideways && amplitude > 0.1) {
                    values[next + 1] = rowsPerRadian[column] * angle(along, across);
                    standardErrors[next + 1] = Math.abs(rowsPerRadian[column]) * sideways / amplitude;
                }
            }
            next += 2;
        }
    }

    /** The range ends at −3π / 4, so that an inverted cycle is always half a cycle late, and never half a cycle early. */
    private static double angle(double along, double across) {
        double angle = Math.atan2(across, along);
        return angle < -0.75 * Math.PI ? angle + 2 * Math.PI : angle;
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
    public Optional<SavedState> state() {
        return Optional.of(this);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (int column = 0; column < series; column++) {
            out.writeDouble(rowsPerRadian[column]);
            out.writeDouble(leastVariances[column]);
        }
        for (int slot = 0; slot < open.length; slot++) {
            out.writeBoolean(open[slot]);
            for (int column = 0; column < series && open[slot]; column++) {
                segments[slot][column].save(out);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (int column = 0; column < series; column++) {
            rowsPerRadian[column] = in.readDouble();
            leastVariances[column] = in.readDouble();
        }
        for (int slot = 0; slot < open.length; slot++) {
            open[slot] = in.readBoolean();
            for (int column = 0; column < series && open[slot]; column++) {
                segments[slot][column].restore(in);
            }
        }
    }
}
