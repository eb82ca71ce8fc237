package io.github.nilometer.engine.filter;

import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The weights of one model's hypotheses under one hazard. A hypothesis's log posterior is {@code logWeight + offset},
 * so whatever is common to the lane costs one addition. A closed slot has weight 0.
 */
final class Lane {
    /** Below this a sum of plain weights is made of terms that are too small to be exact. */
    private static final double TINY = 1e-15;

    /** Changes within a gap tie with one at the next row seen. This settles it for that row, in place of rounding. */
    private static final double MISSING_START_PENALTY = 1e-8;

    private static final int USES_OF_BOUND = 32;

    final HazardCache hazard;
    double[] logWeight = Origin.NOTHING;
    /** exp(logWeight − top). */
    double[] weight = Origin.NOTHING;

    @Nullable
    Origin[] origins = new Origin[0];
    /** By hyperparameter of the hazard and by slot, the gradient of the log chance of surviving so far. */
    final double[][] survivalGradient;

    /** The slot on the most probable path, and the slot on the most probable path that ends here; or −1. */
    int best = -1;

    int bestEnding = -1;

    private final Slots slots;
    /** The log of the best single path's share of a hypothesis, which later rows do not change. */
    private double[] logPathShare = Origin.NOTHING;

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

    Lane(Slots slots, HazardCache hazard, int hyperparameters) {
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
        origins = Arrays.copyOf(origins, capacity);
        for (int i = 0; i < survivalGradient.length; i++) {
            survivalGradient[i] = Arrays.copyOf(survivalGradient[i], capacity);
        }
    }

    Origin origin(int slot) {
        return Objects.requireNonNull(origins[slot]);
    }

    /** Returns the log posterior of a hypothesis whose weight is 1. */
    double logUnit() {
        return offset + top;
    }

    double logOffset() {
        return offset;
    }

    double logPosterior(int slot) {
        return offset + logWeight[slot];
    }

    /** Returns the sum of the weights. */
    double sum() {
        return sum;
    }

    double logMass() {
        return offset + top + logSum;
    }

    double logEndingMass() {
        return offset + logEnding;
    }

    double logBestPath() {
        return best < 0 ? LogMath.LOG_ZERO : offset + logBest;
    }

    double logBestEndingPath() {
        return bestEnding < 0 ? LogMath.LOG_ZERO : offset + logBestEnding;
    }

    void normalise(double logNormaliser) {
        offset -= logNormaliser;
    }

    /** Multiplies each hypothesis by the chance that its segment goes on to this row. */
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

    /** Starts a hypothesis. Its plain weight stays 0 until {@link #weigh}, since it could overflow before. */
    void open(int slot, Origin origin, double logModelPrior, boolean rowIsMissing) {
        if (slots.count == 1) {
            offset = 0;
            top = 0;
        }
        origins[slot] = origin;
        logWeight[slot] = origin.logMass + logModelPrior - offset;
        logPathShare[slot] = origin.logMass == LogMath.LOG_ZERO ? 0 : origin.logBestPath - origin.logMass;
        logPathShare[slot] -= rowIsMissing && origin.before != null ? MISSING_START_PENALTY : 0;
        highestShare = Math.max(highestShare, logPathShare[slot]);
        for (double[] gradient : survivalGradient) {
            gradient[slot] = 0;
        }
    }

    /** Multiplies each hypothesis by its density of the row. */
    void weigh(double[] logDensity) {
        // Taking out the last top keeps the logs near 0, where they are most precise.
        Weights.addShifted(logDensity, -top, logWeight, slots.extent);
        offset += top;
        exponentiate(findBest());
    }

    /** Finds the best path, and returns the highest log weight. */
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
        Weights.exponentiate(logWeight, top, weight, slots.extent);
        sum = Weights.sum(weight, slots.extent);
        logSum = Math.log(sum);
    }

    void drop(int slot) {
        lost += weight[slot];
        weight[slot] = 0;
        logWeight[slot] = LogMath.LOG_ZERO;
        origins[slot] = null;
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

    /** Finishes a row after pruning: finds the mass and the best path of a change at the next row. */
    void settle(long nextRow, Hazard current) {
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

    void save(StateWriter out, OriginTable table) throws IOException {
        out.writeDoubles(new double[] {offset, top, sum, logSum, logEnding, logBest, logBestEnding});
        out.writeInt(best);
        out.writeInt(bestEnding);
        for (int slot = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                out.writeDouble(logWeight[slot]);
                out.writeDouble(logPathShare[slot]);
                table.write(out, origin(slot));
                for (double[] gradient : survivalGradient) {
                    out.writeDouble(gradient[slot]);
                }
            }
        }
    }

    void restore(StateReader in, OriginTable table) throws IOException {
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
                origins[slot] = table.read(in);
                for (double[] gradient : survivalGradient) {
                    gradient[slot] = in.readDouble();
                }
            }
        }
        Weights.exponentiate(logWeight, top, weight, slots.extent);
    }
}
