package io.github.nilometer.engine.gradient;

import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.recursion.HazardLayer;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import io.github.nilometer.engine.recursion.Slots;
import io.github.nilometer.engine.recursion.WeightKernels;
import io.github.nilometer.engine.rows.LagHistory;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The gradient of the log evidence by every hyperparameter. A hypothesis's gradient is that of its start, plus that of
 * its own segment and of its survival; the evidence's is the posterior mean of those.
 */
public final class EvidenceGradient {
    private static final double NEGLIGIBLE = 1e-14;
    /** Beyond this a derivative counts as infinite, since its square must be finite. */
    private static final double LARGEST = 1e150;

    private final List<ModelFilter> models;
    private final LagHistory history;
    private final List<Learnable> learnableHazards = new ArrayList<>();
    private final int[] hazardOffsets;
    private final List<SegmentStart> pending = new ArrayList<>();
    private final BitSet spoilt = new BitSet();
    private double[] gradient;
    // The hypotheses of one model and hazard that count: their slots, their chances, and their shares of a change at
    // the next row.
    private int[] slots = new int[0];
    private double[] chances = new double[0];
    private double[] endingChances = new double[0];
    private int count;

    /** Starts with the hyperparameters of the hazards. */
    public EvidenceGradient(List<ModelFilter> models, HazardLayer hazards, LagHistory history) {
        this.models = models;
        this.history = history;
        hazardOffsets = new int[hazards.size()];
        int size = 0;
        for (int hazard = 0; hazard < hazards.size(); hazard++) {
            Learnable learnable = new Learnable(hazards, hazard, size, history);
            hazardOffsets[hazard] = size;
            size += learnable.size();
            if (learnable.size() > 0) {
                learnableHazards.add(learnable);
            }
        }
        gradient = new double[size];
    }

    /** Gives a new model's hyperparameters their place. */
    public void enrol(ModelFilter model) {
        model.gradientOffset = gradient.length;
        gradient = Arrays.copyOf(gradient, gradient.length + model.segmentGradient.length);
    }

    /** Returns one entry of the gradient of the log evidence of all rows so far, or NaN if the latest row spoilt it. */
    public double gradient(int position) {
        return spoilt.get(position) ? Double.NaN : gradient[position];
    }

    /** Returns the number of entries for which a plugin gave a derivative that is not finite, at the latest row. */
    public int spoilt() {
        return spoilt.cardinality();
    }

    /** Returns the models and then the hazards that have hyperparameters. */
    public List<Learnable> learnables() {
        List<Learnable> all = new ArrayList<>();
        for (ModelFilter model : models) {
            if (model.gradients != null && model.segmentGradient.length > 0) {
                all.add(new Learnable(model, model.gradients, history));
            }
        }
        all.addAll(learnableHazards);
        return all;
    }

    /** Finds the gradient after a row, and that of a change at the next under each hazard. */
    public void update(SegmentStart[] next, long nextRow) {
        Arrays.fill(gradient, 0);
        spoilt.clear();
        for (int hazard = 0; hazard < next.length; hazard++) {
            double[] ending = new double[gradient.length];
            for (ModelFilter model : models) {
                addModel(model, hazard, nextRow, next[hazard].logMass, ending);
            }
            for (SegmentStart start : pending) {
                WeightKernels.addScaled(start.gradient, start.pendingWeight, gradient, start.gradient.length);
                WeightKernels.addScaled(start.gradient, start.pendingEnding, ending, start.gradient.length);
                start.pendingWeight = 0;
                start.pendingEnding = 0;
            }
            pending.clear();
            next[hazard].gradient = ending;
        }
    }

    private void addModel(ModelFilter model, int hazard, long nextRow, double logEndingMass, double[] ending) {
        RunLengthDistribution runs = model.runLengths[hazard];
        if (!(runs.sum() > 0)) {
            return;
        }
        double unit = LogMath.exp(runs.logUnit());
        double endingUnit =
                logEndingMass == LogMath.LOG_ZERO ? 0 : LogMath.exp(Math.min(700, runs.logUnit() - logEndingMass));
        if ((unit + endingUnit) * runs.sum() < NEGLIGIBLE) {
            return;
        }
        gather(model.slots, runs, nextRow, unit, endingUnit);
        for (int i = 0; i < model.segmentGradient.length; i++) {
            addMeans(model.segmentGradient[i], 0, model.gradientOffset + i, ending);
        }
        for (int i = 0; i < runs.survivalGradient.length; i++) {
            double change = 0;
            for (int k = 0; k < count; k++) {
                change += runs.weight[slots[k]] * runs.hazard.derivative(nextRow - model.slots.start[slots[k]], i);
            }
            addMeans(runs.survivalGradient[i], endingUnit * change, hazardOffsets[hazard] + i, ending);
        }
    }

    /** Lists the hypotheses that count, and adds their weights to their starts'. */
    private void gather(Slots all, RunLengthDistribution runs, long nextRow, double unit, double endingUnit) {
        if (slots.length < all.extent) {
            slots = new int[all.capacity()];
            chances = new double[slots.length];
            endingChances = new double[slots.length];
        }
        count = 0;
        for (int slot = 0; slot < all.extent; slot++) {
            double weight = runs.weight[slot];
            if ((unit + endingUnit) * weight < NEGLIGIBLE) {
                continue;
            }
            double chance = unit * weight;
            double endingChance = endingUnit * weight * runs.hazard.probability(nextRow - all.start[slot]);
            SegmentStart start = runs.start(slot);
            if (start.pendingWeight + start.pendingEnding == 0) {
                pending.add(start);
            }
            start.pendingWeight += chance;
            start.pendingEnding += endingChance;
            slots[count] = slot;
            chances[count] = chance;
            endingChances[count++] = endingChance;
        }
    }

    /** Adds both posterior means of one derivative. One that is not finite is left out, or starts would keep it. */
    private void addMeans(double[] bySlot, double change, int position, double[] ending) {
        double mean = 0;
        double endingMean = change;
        for (int k = 0; k < count; k++) {
            double derivative = bySlot[slots[k]];
            mean += chances[k] * derivative;
            endingMean += endingChances[k] * derivative;
        }
        if (Math.abs(mean) + Math.abs(endingMean) < LARGEST) {
            gradient[position] += mean;
            ending[position] += endingMean;
        } else {
            spoilt.set(position);
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeSizedDoubles(gradient);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        gradient = in.readSizedDoubles();
    }
}
