package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.engine.path.PathCodec;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.numerics.Exponentials;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The recursion for one model m under one hazard H. A hypothesis says that the current segment follows m and has n rows,
 * which is run length n − 1. With f_m the predictive density and q the prior over models, row t updates its joint
 * density p with the rows so far:
 *
 * <pre>
 * growth        p_t(n + 1, m) = p_t−1(n, m) · (1 − H(n)) · f_m(y_t | the segment's n rows)     survive, then weigh
 * changepoint   p_t(1, m)     = c_t · q(m) · f_m(y_t | the prior)                              open, then weigh
 *               c_t+1         = Σ over m and n of p_t(n, m) · H(n)                             end, and Filter over m
 * </pre>
 *
 * <p>The MAP recursion has a maximum in place of that sum, which gives c*, and p* in place of p. Growth multiplies p* and
 * p by the same factors, so their ratio stays c* / c from the segment's first row on, and only that ratio is stored.
 *
 * <p>After each row all p are divided by their sum, which makes them the posterior. A hypothesis's log p is {@code
 * logWeight + offset}, so a factor that all share costs one addition. A closed slot has weight 0.
 */
public final class RunLengthDistribution {
    /** Below this a sum of plain weights is made of terms that are too small to be exact. */
    private static final double TINY = 1e-15;

    /** Changes within a gap tie with one at the next row seen. This settles it for that row, in place of rounding. */
    private static final double MISSING_START_PENALTY = 1e-8;

    private static final int USES_OF_BOUND = 32;

    /** The hazard. */
    public final HazardTerms hazard;

    double[] logWeight = new double[0];
    /** exp(logWeight − top). */
    public double[] weight = new double[0];

    private @Nullable SegmentStart[] starts = new SegmentStart[0];
    /** By hyperparameter of the hazard and by slot, the gradient of the log chance of surviving so far. */
    public final double[][] survivalGradient;

    /** The slot with the highest p*, or −1. */
    public int best = -1;
    /** The slot with the highest p* · H, or −1. */
    public int bestEnding = -1;

    private final Slots slots;
    /** By slot, log(p* / p). */
    private double[] logPathShare = new double[0];

    private double offset;
    private double top;
    private double sum;
    private double logSum = LogMath.LOG_ZERO;
    // These three leave the offset out.
    private double logEnding = LogMath.LOG_ZERO;
    private double logBest;
    private double logBestEnding;
    private boolean pruned;
    /** At least the highest share of an open slot, and for how many more searches that bound is used. No result depends on it. */
    private double highestShare;

    private int usesOfBound;

    /** The weight that pruning has taken since the last row was weighed. */
    private double lost;

    RunLengthDistribution(Slots slots, HazardTerms hazard, int hyperparameters) {
        this.slots = slots;
        this.hazard = hazard;
        survivalGradient = new double[hyperparameters][0];
    }

    void reserve(int capacity) {
        int before = logWeight.length;
        logWeight = Arrays.copyOf(logWeight, capacity);
        Arrays.fill(logWeight, before, capacity, LogMath.LOG_ZERO);
        weight = Arrays.copyOf(weight, capacity);
        logPathShare = Arrays.copyOf(logPathShare, capacity);
        starts = Arrays.copyOf(starts, capacity);
        for (int i = 0; i < survivalGradient.length; i++) {
            survivalGradient[i] = Arrays.copyOf(survivalGradient[i], capacity);
        }
    }

    /** Returns the change that began a slot's segment. */
    public SegmentStart start(int slot) {
        return Objects.requireNonNull(starts[slot]);
    }

    /** Returns the log posterior of a hypothesis whose weight is 1. */
    public double logUnit() {
        return offset + top;
    }

    double logOffset() {
        return offset;
    }

    /** Returns a slot's log p. */
    public double logPosterior(int slot) {
        return offset + logWeight[slot];
    }

    /** Returns the posterior of a hypothesis whose weight is 1, or 0 if none has weight. */
    public double unit() {
        return sum > 0 ? LogMath.exp(logUnit()) : 0;
    }

    /** Returns the sum of the weights. */
    public double sum() {
        return sum;
    }

    /** Returns the log of the sum of p. */
    public double logMass() {
        return offset + top + logSum;
    }

    /** Returns the log of the sum of p · H. */
    public double logEndingMass() {
        return offset + logEnding;
    }

    /** Returns the log of the highest p*. */
    public double logBestPath() {
        return best < 0 ? LogMath.LOG_ZERO : offset + logBest;
    }

    /** Returns the log of the highest p* · H. */
    public double logBestEndingPath() {
        return bestEnding < 0 ? LogMath.LOG_ZERO : offset + logBestEnding;
    }

    void normalise(double logNormaliser) {
        offset -= logNormaliser;
    }

    /** Growth: multiplies each p(n) by 1 − H(n), the chance that its segment goes on to this row. */
    void survive(long row) {
        if (survivalGradient.length > 0) {
            differentiateSurvival(row);
        }
        if (hazard.isConstant()) {
            offset += hazard.logSurvival[hazard.entry(1)];
            return;
        }
        sum = 0;
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                int entry = hazard.entry(row - slots.start[slot]);
                logWeight[slot] += hazard.logSurvival[entry];
                weight[slot] *= 1 - hazard.ending[entry];
                sum += weight[slot];
            }
        }
    }

    private void differentiateSurvival(long row) {
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                int entry = hazard.entry(row - slots.start[slot]);
                double survival = 1 - hazard.ending[entry];
                for (int i = 0; i < survivalGradient.length && survival > 0; i++) {
                    survivalGradient[i][slot] -= hazard.derivatives[entry][i] / survival;
                }
            }
        }
    }

    /** Changepoint: starts a hypothesis at c · q(m). Its plain weight stays 0 until {@link #weigh}, since it could overflow before. */
    void open(int slot, SegmentStart start, double logModelPrior, boolean rowIsMissing) {
        if (slots.count == 1) {
            offset = 0;
            top = 0;
        }
        starts[slot] = start;
        logWeight[slot] = start.logMass + logModelPrior - offset;
        logPathShare[slot] = start.logMass == LogMath.LOG_ZERO ? 0 : start.logBestPath - start.logMass;
        logPathShare[slot] -= rowIsMissing && start.before != null ? MISSING_START_PENALTY : 0;
        highestShare = Math.max(highestShare, logPathShare[slot]);
        for (double[] gradient : survivalGradient) {
            gradient[slot] = 0;
        }
    }

    /** Growth and changepoint: multiplies each p by its f, the density that it gave the row. */
    void weigh(double[] logDensity) {
        // Taking out the last top keeps the logs near 0, where they are most precise.
        WeightKernels.addShifted(logDensity, -top, logWeight, slots.extent);
        offset += top;
        exponentiate(findBest());
    }

    /** MAP: finds the highest p*, and returns the highest log weight. */
    private double findBest() {
        double[] logs = logWeight;
        double[] shares = logPathShare;
        // The last row's best is seldom beaten, so starting from it makes the branches predictable.
        int bestSlot = Math.max(0, best);
        double highest = logs[bestSlot];
        double bestPath = highest + shares[bestSlot];
        // No slot at or below this can beat either, and few are above it. The margin is for rounding.
        double floor = Math.min(highest, bestPath - shareBound()) - 1e-3;
        for (int slot = 0, extent = slots.extent; slot < extent; slot++) {
            double log = logs[slot];
            if (log > floor) {
                highest = log > highest ? log : highest;
                if (log + shares[slot] > bestPath) {
                    bestPath = log + shares[slot];
                    bestSlot = slot;
                }
            }
        }
        best = bestPath == LogMath.LOG_ZERO ? -1 : bestSlot;
        logBest = bestPath;
        return highest;
    }

    /** Shares fall as a stream goes on, so now and then their bound is found afresh. */
    private double shareBound() {
        if (--usesOfBound < 0) {
            usesOfBound = USES_OF_BOUND;
            highestShare = LogMath.LOG_ZERO;
            for (int slot = 0; slot < slots.extent; slot++) {
                highestShare = slots.isOpen(slot) ? Math.max(highestShare, logPathShare[slot]) : highestShare;
            }
        }
        return highestShare;
    }

    private void exponentiate(double highest) {
        top = highest == LogMath.LOG_ZERO ? 0 : highest;
        Exponentials.relativeTo(top, logWeight, weight, slots.extent);
        sum = WeightKernels.sum(weight, slots.extent);
        logSum = Math.log(sum);
    }

    void drop(int slot) {
        lost += weight[slot];
        weight[slot] = 0;
        logWeight[slot] = LogMath.LOG_ZERO;
        starts[slot] = null;
        pruned = true;
    }

    /** Changes a hypothesis's weight, but not that of its best path. */
    void reweight(int slot, double logFactor) {
        logWeight[slot] += logFactor;
        logPathShare[slot] -= logFactor;
        usesOfBound = 0;
        // No longer known, so the weights are all worked out again.
        lost = Double.NaN;
        pruned = true;
    }

    /** Finds this model's terms of c and c* for the next row: the sum of p(n) · H(n), and the highest p*(n) · H(n). */
    void end(long nextRow, Hazard current) {
        if (pruned) {
            repair();
        }
        hazard.use(current);
        if (hazard.isConstant()) {
            double logChance = hazard.logEnding[hazard.entry(1)];
            logEnding = top + logSum + logChance;
            logBestEnding = logBest + logChance;
            bestEnding = best;
        } else {
            endByLength(nextRow);
        }
    }

    private void repair() {
        pruned = false;
        double share = lost / sum;
        sum -= lost;
        lost = 0;
        // The top weight is 1, so a smaller sum means that the top is gone and the subtraction has cancelled.
        if (sum >= 0.999 && (best < 0 || slots.isOpen(best))) {
            // For a small share, three terms of log(1 − share) are exact to rounding.
            logSum = share < 1e-4 ? logSum - share * (1 + share * (0.5 + share * (1.0 / 3))) : Math.log(sum);
            return;
        }
        exponentiate(findBest());
    }

    private void endByLength(long nextRow) {
        double total = 0;
        bestEnding = -1;
        logBestEnding = LogMath.LOG_ZERO;
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                int entry = hazard.entry(nextRow - slots.start[slot]);
                total += weight[slot] * hazard.ending[entry];
                double path = logWeight[slot] + logPathShare[slot] + hazard.logEnding[entry];
                if (path > logBestEnding) {
                    logBestEnding = path;
                    bestEnding = slot;
                }
            }
        }
        logEnding = total > TINY ? top + Math.log(total) : logEndingWithoutUnderflow(nextRow);
    }

    private double logEndingWithoutUnderflow(long nextRow) {
        double total = LogMath.LOG_ZERO;
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                total = LogMath.add(
                        total, logWeight[slot] + hazard.logEnding[hazard.entry(nextRow - slots.start[slot])]);
            }
        }
        return total;
    }

    void save(StateWriter out, PathCodec codec) throws IOException {
        out.writeDoubles(new double[] {offset, top, sum, logSum, logEnding, logBest, logBestEnding});
        out.writeInt(best);
        out.writeInt(bestEnding);
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                out.writeDouble(logWeight[slot]);
                out.writeDouble(logPathShare[slot]);
                codec.write(out, start(slot));
                for (double[] gradient : survivalGradient) {
                    out.writeDouble(gradient[slot]);
                }
            }
        }
    }

    void restore(StateReader in, PathCodec codec) throws IOException {
        offset = in.readDouble();
        top = in.readDouble();
        sum = in.readDouble();
        logSum = in.readDouble();
        logEnding = in.readDouble();
        logBest = in.readDouble();
        logBestEnding = in.readDouble();
        best = in.readInt();
        bestEnding = in.readInt();
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                logWeight[slot] = in.readDouble();
                logPathShare[slot] = in.readDouble();
                starts[slot] = codec.read(in);
                for (double[] gradient : survivalGradient) {
                    gradient[slot] = in.readDouble();
                }
            }
        }
        Exponentials.relativeTo(top, logWeight, weight, slots.extent);
    }
}
