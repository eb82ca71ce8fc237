package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.LoopWarmUp;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.predictive.CellPredictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The segments of one linear model, for a fixed number of slots. It takes each row through its parts. */
final class LinearPosterior {
    final SlotScales scales;
    final MissingPatterns patterns;

    private final Design design;
    private final Workspace work;
    private final Equation[] equations;
    private final @Nullable PooledCoefficients pool;
    private final NoisePosterior noise;
    private final Batches batches;
    private final Workers workers;
    private final @Nullable PriorGradient priorGradient;
    private final @Nullable SingleLevel singleLevel;
    private final @Nullable ParentMeans parentMeans;
    private final LoopWarmUp warmUp = new LoopWarmUp();

    /** For a model in several batches, the log densities while its loops warm up; otherwise empty. */
    private final double[] padded;

    private int askedSlots;
    private int scoredSlots;
    private boolean scoredCells;

    /** Makes slots that all hold the prior, so that loops over closed ones meet ordinary numbers. */
    LinearPosterior(Design design, int capacity, boolean learning, boolean skips, Workers workers) {
        this.design = design;
        this.workers = workers;
        // Full noise learns from all residuals together, and a single series has no state to speak of.
        work = new Workspace(
                design, capacity, learning, !skips && design.noise != NoiseStructure.FULL && design.series > 1);
        scales = new SlotScales(design.series, work.zeros, work.constant(1));
        equations = new Equation[design.series];
        for (int s = 0; s < design.series; s++) {
            equations[s] = new Equation(s, design, work);
        }
        patterns = new MissingPatterns(design, equations, scales, work);
        pool = design.pooled.isEmpty() ? null : new PooledCoefficients(design, equations, scales, work);
        noise = switch (design.noise) {
            case SHARED -> new SharedNoise(design.series, patterns, work);
            case SEPARATE -> new SeparateNoise(design.series, patterns, work);
            case FULL -> new FullNoise(design.series, patterns, work);
        };
        batches = new Batches(design, scales, noise, pool, workers);
        padded = work.arrayIf(Batches.count(design) > 1);
        singleLevel =
                SingleLevel.serves(design) ? new SingleLevel(patterns, (SeparateNoise) noise, scales, work) : null;
        parentMeans = design.graph == null ? null : new ParentMeans(design.graph, design, equations, scales, work);
        priorGradient = learning ? new PriorGradient(design, pool, scales, work) : null;
        for (int slot = 0; slot < capacity; slot++) {
            open(slot, design.prior, Scale.unit());
        }
    }

    int capacity() {
        return work.capacity;
    }

    /** Returns every array that holds state between rows, in an order that the grouping of the series decides. */
    List<double[]> state() {
        batches.finishOpening();
        List<double[]> state = new ArrayList<>();
        scales.collect(state);
        patterns.collect(state);
        for (Equation equation : equations) {
            equation.collect(state);
        }
        noise.collect(state);
        if (pool != null) {
            pool.collect(state);
        }
        if (priorGradient != null) {
            priorGradient.collect(state);
        }
        return state;
    }

    /** Returns a copy with more slots. */
    LinearPosterior grown(int capacity) {
        LinearPosterior grown = new LinearPosterior(design, capacity, work.learning, !work.onePass, workers);
        grown.scales.resume(scales.rows, scales.areUnit());
        grown.patterns.groupAs(patterns);
        if (work.capacity > 0) {
            SlotArrays.copy(state(), grown.state(), work.capacity);
        }
        grown.scales.derive();
        return grown;
    }

    void open(int slot, Prior prior, Scale now) {
        scales.open(slot, now);
        if (singleLevel != null && priorGradient == null) {
            singleLevel.open(slot, prior);
            return;
        }
        for (int c = 0; c < patterns.size(); c++) {
            patterns.get(c).open(slot, prior);
        }
        batches.open(slot, prior);
        noise.open(slot, prior);
        if (pool != null) {
            pool.open(slot, prior);
        }
        if (priorGradient != null) {
            priorGradient.open(slot, prior);
        }
    }

    void score(Inputs inputs, Observation row, int n, double[] logDensity) {
        askedSlots = n;
        scoredSlots = warmUp.slots(n, padded.length);
        scoredCells = row.presentCount() > 0;
        double[] sums = scoredSlots > n ? padded : logDensity;
        if (singleLevel != null && scoredCells) {
            singleLevel.score(row.value(0), sums, scoredSlots);
        } else {
            scoreAnyModel(inputs, row, scoredSlots, sums);
        }
        scales.addJacobian(row, sums, n);
        if (scoredSlots > n) {
            System.arraycopy(padded, 0, logDensity, 0, n);
        }
    }

    private void scoreAnyModel(Inputs inputs, Observation row, int n, double[] logDensity) {
        if (design.noise != NoiseStructure.FULL) {
            patterns.part(row, scales.rows);
        }
        for (int c = 0; c < patterns.size(); c++) {
            patterns.get(c).beginRow(row);
        }
        if (parentMeans != null) {
            batches.finishOpening();
            parentMeans.prepare(inputs, row, n);
        }
        noise.beginRow(n);
        batches.score(inputs, row, logDensity, n);
        if (scoredCells) {
            noise.endRow(row, work.density, logDensity, n);
        }
        work.density.flushVolume(n);
        if (!scoredCells) {
            Arrays.fill(logDensity, 0, n, 0);
        }
    }

    void mixMeans(double[] weights, double[] means) {
        if (singleLevel != null && scoredCells) {
            means[0] = singleLevel.mixMeans(weights, askedSlots);
        } else {
            batches.mixMeans(weights, means, askedSlots);
        }
    }

    void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        work.skipped.set(skip, askedSlots);
        if (singleLevel == null || !scoredCells) {
            absorbAnyModel();
        } else if (work.skipped.count() == 0) {
            singleLevel.absorb(scoredSlots);
        } else {
            // The short cut has not left the residuals that skipping needs.
            scoreAnyModel(inputs, row, scoredSlots, work.third);
            absorbAnyModel();
        }
        scales.rows++;
    }

    private void absorbAnyModel() {
        if (!work.onePass) {
            batches.absorb(scoredSlots);
        }
        for (int c = 0; c < patterns.size(); c++) {
            patterns.get(c).absorb(scoredSlots);
        }
        if (scoredCells) {
            noise.absorb(scoredSlots);
        }
        if (pool != null) {
            pool.endRow(scoredSlots);
        }
    }

    void differentiate(int n, double[][] gradient) {
        batches.finishOpening();
        Objects.requireNonNull(priorGradient, "Gradients were not enabled.")
                .differentiate(patterns, noise, gradient, n);
    }

    PosteriorPredictive predict(int slot, Inputs inputs) {
        batches.finishOpening();
        if (parentMeans != null) {
            return parentMeans.predict(slot, inputs, patterns, noise);
        }
        CellPredictions cells = new CellPredictions(design.series);
        for (int c = 0; c < patterns.size(); c++) {
            MissingPattern pattern = patterns.get(c);
            double correlation = pattern.correlation[slot] * Math.pow(design.autocorrelation, inputs.rowsAhead());
            for (RegressionBlock block : pattern.blocks) {
                predict(block, correlation, slot, inputs, cells);
            }
        }
        return noise.predict(cells, slot);
    }

    private void predict(RegressionBlock block, double correlation, int slot, Inputs inputs, CellPredictions cells) {
        double[] x = block.regressorsAt(inputs, correlation, slot);
        double[] white = block.covariance.whiten(x, slot);
        double variance = block.terms.noiseWeight * (1 - correlation * correlation) + CellPredictions.dot(white, white);
        for (Equation equation : block.equations) {
            int s = equation.series;
            double mean = SlotArrays.dotAt(equation.coefficients, slot, x);
            if (correlation != 0) {
                mean += correlation * equation.previous[slot];
            }
            if (pool != null) {
                double[] reduced = pool.reducedAt(s, inputs, x, slot);
                mean += pool.meanAt(reduced, slot);
                cells.loadings[s] = pool.whiten(reduced, slot);
            }
            cells.means[s] = scales.unstandardised(s, mean, slot);
            cells.spreads[s] = scales.spread(s, slot);
            cells.variances[s] = variance;
            cells.shapes[s] = noise.shape(s, slot);
            cells.squares[s] = noise.squares(s, slot);
        }
    }

    /** The level is the mean of the values learned from, which unlike an intercept no prior pulls aside. */
    void summarise(int slot, double[] level, double[] slope, double[] deviation) {
        batches.finishOpening();
        for (Equation equation : equations) {
            int s = equation.series;
            MissingPattern pattern = patterns.of(s);
            double learned = pattern.learned(slot);
            if (learned == 0) {
                continue;
            }
            RegressorSet terms = design.own.get(s);
            double spread = scales.spread(s, slot);
            double mean = equation.total[slot] / learned;
            if (terms.slope >= 0) {
                double rise = coefficient(s, terms.slope, slot);
                mean += rise * pattern.middleOffset(slot);
                slope[s] = spread * rise;
            }
            level[s] = scales.unstandardised(s, mean, slot);
            deviation[s] = spread * Math.sqrt(terms.noiseWeight * noiseVariance(s, slot));
        }
    }

    /** Writes, series by series, the coefficients that follow the intercept, as many as the arrays have room for. */
    void measureCoefficients(int slot, double[] values, double[] standardErrors) {
        batches.finishOpening();
        int columns = values.length / design.series;
        for (int i = 0; i < values.length; i++) {
            int s = i / columns;
            int j = 1 + i % columns;
            if (patterns.of(s).learned(slot) > 0) {
                double variance = patterns.blockOf(s).covariance.diagonalEntry(j, slot) * noiseVariance(s, slot);
                values[i] = scales.spread(s, slot) * coefficient(s, j, slot);
                standardErrors[i] = scales.spread(s, slot) * Math.sqrt(variance);
            }
        }
    }

    private double coefficient(int s, int j, int slot) {
        return pool == null ? equations[s].coefficients[j][slot] : pool.ownCoefficient(equations[s], j, slot);
    }

    private double noiseVariance(int s, int slot) {
        return noise.squares(s, slot) / (2 * noise.shape(s, slot));
    }
}
