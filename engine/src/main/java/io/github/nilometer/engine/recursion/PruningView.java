package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.pruner.Hypotheses;
import io.github.nilometer.api.pruner.Pruner;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.numerics.LogMath;
import java.util.Arrays;
import java.util.Objects;

/** Shows one model's run-length distribution to its pruner, and then carries out what the pruner chose. */
final class PruningView implements Hypotheses {
    private static final double TINY = 1e-250;

    private final Slots slots;
    private final RunLengthDistribution[] runLengths;
    private final Pruner pruner;
    private final PluginGuard guard;

    // By position. Under one hazard and with no closed slot in between, logs is the distribution's own array.
    private double[] logs = new double[0];
    private double[] ownLogs = new double[0];
    private int[] slotAt = new int[0];
    private boolean positionsAreSlots;
    private double logShift;
    private long row;

    // The pruner's choices: a slot, and the log of the factor on its weight.
    private int[] chosenSlots = new int[4];
    private double[] logFactors = new double[4];
    private int choices;

    PruningView(Slots slots, RunLengthDistribution[] runLengths, Pruner pruner, Plugin<?> plugin) {
        this.slots = slots;
        this.runLengths = runLengths;
        this.pruner = pruner;
        guard = new PluginGuard(plugin::toString);
    }

    /** Prunes a model whose hypotheses have this log mass in all. */
    void prune(long latestRow, double logMass, Segments segments) {
        row = latestRow;
        choices = 0;
        arrange(logMass == LogMath.LOG_ZERO ? 0 : logMass);
        try {
            pruner.prune(this);
        } catch (Throwable failure) {
            throw guard.blame(failure);
        }
        for (int i = 0; i < choices; i++) {
            apply(chosenSlots[i], logFactors[i], segments);
        }
        if (slots.count == 0 && logMass != LogMath.LOG_ZERO) {
            throw guard.breach("dropped every hypothesis of a model");
        }
    }

    private void arrange(double logMass) {
        positionsAreSlots = runLengths.length == 1 && !slots.hasGaps();
        if (positionsAreSlots) {
            logs = runLengths[0].logWeight;
            logShift = runLengths[0].logOffset() - logMass;
            return;
        }
        if (ownLogs.length < slots.capacity()) {
            ownLogs = new double[slots.capacity()];
            slotAt = new int[slots.capacity()];
        }
        if (runLengths.length > 1) {
            sumOverHazards(logMass);
        }
        logs = ownLogs;
        logShift = 0;
        for (int slot = 0, position = 0; slot < slots.extent; slot++) {
            if (slots.isOpen(slot)) {
                boolean summed = runLengths.length > 1 && ownLogs[slot] > TINY;
                ownLogs[position] = summed ? Math.log(ownLogs[slot]) : logSumOverHazards(slot) - logMass;
                slotAt[position++] = slot;
            }
        }
    }

    private void sumOverHazards(double logMass) {
        double[] total = ownLogs;
        int extent = slots.extent;
        Arrays.fill(total, 0, extent, 0);
        for (RunLengthDistribution runs : runLengths) {
            double factor = runs.sum() > 0 ? LogMath.exp(runs.logUnit() - logMass) : 0;
            WeightKernels.addScaled(runs.weight, factor, total, extent);
        }
    }

    private double logSumOverHazards(int slot) {
        double total = LogMath.LOG_ZERO;
        for (RunLengthDistribution runs : runLengths) {
            total = LogMath.add(total, runs.logPosterior(slot));
        }
        return total;
    }

    private void apply(int slot, double logFactor, Segments segments) {
        if (!slots.isOpen(slot)) {
            return;
        }
        for (RunLengthDistribution runs : runLengths) {
            if (logFactor == LogMath.LOG_ZERO) {
                runs.drop(slot);
            } else {
                runs.reweight(slot, logFactor);
            }
        }
        if (logFactor == LogMath.LOG_ZERO) {
            slots.close(slot);
            segments.close(slot);
        }
    }

    private int slot(int position) {
        return positionsAreSlots ? position : slotAt[position];
    }

    @Override
    public int size() {
        return slots.count;
    }

    @Override
    public long runLength(int position) {
        return row - slots.start[slot(position)];
    }

    @Override
    public double logProbability(int position) {
        return logs[position] + logShift;
    }

    @Override
    public int leastProbable() {
        if (positionsAreSlots) {
            int lightest = WeightKernels.lightest(runLengths[0].weight, slots.extent);
            if (runLengths[0].weight[lightest] > TINY) {
                return lightest;
            }
        }
        int least = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int position = 0, size = size(); position < size; position++) {
            if (logs[position] < lowest) {
                lowest = logs[position];
                least = position;
            }
        }
        return least;
    }

    @Override
    public void drop(int position) {
        choose(position, LogMath.LOG_ZERO);
    }

    @Override
    public void reweight(int position, double logProbability) {
        double logFactor = logProbability - logProbability(position);
        if (!Double.isFinite(logFactor)) {
            throw new IllegalArgumentException(
                    "Only a possible hypothesis can be reweighted, and only to a finite log.");
        }
        choose(position, logFactor);
    }

    private void choose(int position, double logFactor) {
        if (choices == chosenSlots.length) {
            chosenSlots = Arrays.copyOf(chosenSlots, 2 * choices);
            logFactors = Arrays.copyOf(logFactors, 2 * choices);
        }
        chosenSlots[choices] = slot(Objects.checkIndex(position, size()));
        logFactors[choices++] = logFactor;
    }
}
