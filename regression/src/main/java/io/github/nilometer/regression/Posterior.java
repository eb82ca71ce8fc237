package io.github.nilometer.regression;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The segments of one linear model, for a fixed number of slots. It takes each row through its parts. */
final class Posterior {
    /** About as many rows as the slots take to fill, and as many slots. */
    private static final int FILLING = 100;

    final Frames frames;
    final Cohorts cohorts;

    private final Design design;
    private final Workspace work;
    private final Equation[] equations;
    private final @Nullable Pool pool;
    private final Noise noise;
    private final Batches batches;
    private final Workers workers;
    private final @Nullable Derivatives derivatives;
    private final @Nullable LoneLevel loneLevel;
    /** For a model in several batches, the log densities of its first rows; otherwise empty. */
    private final double[] padded;

    private int paddedRows;
    private int askedSlots;
    private int scoredSlots;
    private boolean scoredCells;

    /** Makes slots that all hold the prior, so that loops over closed ones meet ordinary numbers. */
    Posterior(Design design, int capacity, boolean learning, boolean skips, Workers workers) {
        this.design = design;
        this.workers = workers;
        // Full noise learns from all residuals together, and a single series has no state to speak of.
        work = new Workspace(design, capacity, learning, !skips && design.noise != NoiseKind.FULL && design.series > 1);
        frames = new Frames(design.series, work);
        equations = new Equation[design.series];
        for (int s = 0; s < design.series; s++) {
            equations[s] = new Equation(s, design, work);
        }
        cohorts = new Cohorts(design, equations, frames, work);
        pool = design.pooled.isEmpty() ? null : new Pool(design, equations, frames, work);
        noise = switch (design.noise) {
            case SHARED -> new SharedNoise(design.series, cohorts, work);
            case SEPARATE -> new SeparateNoise(design.series, cohorts, work);
            case FULL -> new FullNoise(design.series, cohorts, work);
        };
        batches = new Batches(design, frames, noise, pool, workers);
        padded = work.arrayIf(Batches.count(design) > 1);
        loneLevel = LoneLevel.serves(design) ? new LoneLevel(cohorts, (SeparateNoise) noise, frames, work) : null;
        derivatives = learning ? new Derivatives(design, pool, frames, work) : null;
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
        frames.collect(state);
        cohorts.collect(state);
        for (Equation equation : equations) {
            equation.collect(state);
        }
        noise.collect(state);
        if (pool != null) {
            pool.collect(state);
        }
        if (derivatives != null) {
            derivatives.collect(state);
        }
        return state;
    }

    /** Returns a copy with more slots. */
    Posterior grown(int capacity) {
        Posterior grown = new Posterior(design, capacity, work.learning, !work.onePass, workers);
        grown.frames.resume(frames.rows, frames.areUnit());
        grown.cohorts.groupAs(cohorts);
        if (work.capacity > 0) {
            Lanes.copy(state(), grown.state(), work.capacity);
        }
        grown.frames.derive();
        return grown;
    }

    void open(int slot, Prior prior, Scale now) {
        frames.open(slot, now);
        if (loneLevel != null && derivatives == null) {
            loneLevel.open(slot, prior);
            return;
        }
        for (int c = 0; c < cohorts.size(); c++) {
            cohorts.get(c).open(slot, prior);
        }
        batches.open(slot, prior);
        noise.open(slot, prior);
        if (pool != null) {
            pool.open(slot, prior);
        }
        if (derivatives != null) {
            derivatives.open(slot, prior);
        }
    }

    void score(Inputs inputs, Observation row, int n, double[] logDensity) {
        askedSlots = n;
        // A wide model gets its loops compiled within a few rows, and the JIT does not vectorise a loop that it has
        // seen run over only a few slots. So the first rows run over closed slots too, which changes no open one.
        if (paddedRows < FILLING && n < padded.length) {
            paddedRows++;
            scoreSlots(inputs, row, Math.max(n, Math.min(padded.length, FILLING + 1)), padded);
            System.arraycopy(padded, 0, logDensity, 0, n);
        } else {
            scoreSlots(inputs, row, n, logDensity);
        }
    }

    private void scoreSlots(Inputs inputs, Observation row, int n, double[] logDensity) {
        scoredSlots = n;
        scoredCells = row.presentCount() > 0;
        if (loneLevel != null && scoredCells) {
            loneLevel.score(row.value(0), logDensity, n);
        } else {
            scoreAnyModel(inputs, row, n, logDensity);
        }
        frames.addJacobian(row, logDensity, n);
    }

    private void scoreAnyModel(Inputs inputs, Observation row, int n, double[] logDensity) {
        if (design.noise != NoiseKind.FULL) {
            cohorts.part(row, frames.rows);
        }
        for (int c = 0; c < cohorts.size(); c++) {
            cohorts.get(c).beginRow(row);
        }
        noise.beginRow(n);
        batches.score(inputs, row, logDensity, n);
        if (scoredCells) {
            noise.endRow(row, work.tally, logDensity, n);
        }
        work.tally.flushVolume(n);
        if (!scoredCells) {
            Arrays.fill(logDensity, 0, n, 0);
        }
    }

    void mixMeans(double[] weights, double[] means) {
        if (loneLevel != null && scoredCells) {
            means[0] = loneLevel.mixMeans(weights, askedSlots);
        } else {
            batches.mixMeans(weights, means, askedSlots);
        }
    }

    void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        work.skipped.set(skip, askedSlots);
        if (loneLevel == null || !scoredCells) {
            absorbAnyModel();
        } else if (work.skipped.count() == 0) {
            loneLevel.absorb(scoredSlots);
        } else {
            // The short cut has not left the residuals that skipping needs.
            scoreAnyModel(inputs, row, scoredSlots, work.third);
            absorbAnyModel();
        }
        frames.rows++;
    }

    private void absorbAnyModel() {
        if (!work.onePass) {
            batches.absorb(scoredSlots);
        }
        for (int c = 0; c < cohorts.size(); c++) {
            cohorts.get(c).absorb(scoredSlots);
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
        Objects.requireNonNull(derivatives, "Gradients were not enabled.").differentiate(cohorts, noise, gradient, n);
    }

    PosteriorPredictive predict(int slot, Inputs inputs) {
        batches.finishOpening();
        Cells cells = new Cells(design.series);
        for (int c = 0; c < cohorts.size(); c++) {
            Cohort cohort = cohorts.get(c);
            double correlation = cohort.correlation[slot] * Math.pow(design.autocorrelation, inputs.rowsAhead());
            for (Block block : cohort.blocks) {
                predict(block, correlation, slot, inputs, cells);
            }
        }
        return noise.predict(cells, slot);
    }

    private void predict(Block block, double correlation, int slot, Inputs inputs, Cells cells) {
        double[] x = block.regressorsAt(inputs, correlation, slot);
        double[] white = block.factor.whiten(x, slot);
        double variance = block.terms.noiseWeight * (1 - correlation * correlation) + Cells.dot(white, white);
        for (Equation equation : block.equations) {
            int s = equation.series;
            double mean = Lanes.dotAt(equation.coefficients, slot, x);
            if (correlation != 0) {
                mean += correlation * equation.previous[slot];
            }
            if (pool != null) {
                double[] reduced = pool.reducedAt(s, inputs, x, slot);
                mean += pool.meanAt(reduced, slot);
                cells.loadings[s] = pool.whiten(reduced, slot);
            }
            cells.means[s] = frames.unstandardised(s, mean, slot);
            cells.spreads[s] = frames.spread(s, slot);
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
            Cohort cohort = cohorts.of(s);
            double learned = cohort.learned(slot);
            if (learned == 0) {
                continue;
            }
            Terms terms = design.terms(s);
            double spread = frames.spread(s, slot);
            double mean = equation.total[slot] / learned;
            if (terms.slope >= 0) {
                double rise = pool == null
                        ? equation.coefficients[terms.slope][slot]
                        : pool.ownCoefficient(equation, terms.slope, slot);
                mean += rise * cohort.middleOffset(slot);
                slope[s] = spread * rise;
            }
            level[s] = frames.unstandardised(s, mean, slot);
            deviation[s] = spread * Math.sqrt(terms.noiseWeight * noise.squares(s, slot) / (2 * noise.shape(s, slot)));
        }
    }
}
