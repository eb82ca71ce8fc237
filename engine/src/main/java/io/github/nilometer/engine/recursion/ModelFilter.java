package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.api.pruner.Pruner;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.outliers.OutlierScreen;
import io.github.nilometer.engine.path.PathCodec;
import io.github.nilometer.engine.path.SegmentSummary;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Pruning;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One model's part of the filter: its candidate segments, and their {@link RunLengthDistribution} under each hazard. It
 * shares nothing that changes during a row, so the models run in parallel.
 */
public final class ModelFilter {
    public final Member member;
    public final PluginGuard guard;
    public final Segments segments;
    public final Slots slots;
    /** By hazard. */
    public final RunLengthDistribution[] runLengths;

    public final @Nullable Gradients gradients;
    /** By hyperparameter and slot, the gradient of the segment's own log marginal likelihood. */
    public final double[][] segmentGradient;
    /** The mean of the latest row, as this model alone predicted it. */
    public final double[] means;

    /** log q(m). */
    public double logModelPrior;
    /** The first row for which it has enough history. */
    public long firstRow;
    /** Where its hyperparameters start in the gradient of the whole universe. */
    public int gradientOffset;

    public boolean asleep;
    /** For how many rows in a row it has been improbable. */
    public int improbableRows;

    /** The log of the sum of its p just before the latest row's densities multiplied them. */
    public double logPriorMass = LogMath.LOG_ZERO;
    /** The same just after, and before pruning. */
    public double logScoredMass = LogMath.LOG_ZERO;

    private final HazardLayer hazards;
    private final boolean hasCompleteSummaries;
    private final Pruner pruner;
    private final PruningView pruning;
    private final SegmentSummariser summariser;
    private final OutlierScreen outliers;
    private final double[] byHazard;
    private double[] logDensity = new double[0];
    private double[] priorWeight = new double[0];

    /** Starts a model with no segments. */
    public ModelFilter(
            Member member, Pruning chosenPruning, HazardLayer hazards, FilterOptions options, Workers workers) {
        this.member = member;
        this.hazards = hazards;
        guard = new PluginGuard(member::description);
        hasCompleteSummaries = member.model().hasCompleteSummaries();
        segments = member.model().createSegments();
        segments.useWorkers(workers);
        if (options.outlierRate() == 0) {
            segments.expectNoSkips();
        }
        pruner = chosenPruning.createFor(member.name());
        slots = new Slots(Math.min(pruner.capacity().orElse(Integer.MAX_VALUE), Integer.MAX_VALUE - 1) + 1);
        runLengths = new RunLengthDistribution[hazards.size()];
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            runLengths[hazard] = new RunLengthDistribution(
                    slots,
                    hazards.newTerms(hazard),
                    hazards.hyperparameters(hazard).size());
        }
        byHazard = new double[runLengths.length];
        pruning = new PruningView(slots, runLengths, pruner, chosenPruning.plugin());
        gradients = options.gradients() ? segments.gradients().orElse(null) : null;
        if (gradients != null) {
            gradients.enable();
        }
        segmentGradient =
                new double[gradients == null ? 0 : gradients.hyperparameters().size()][0];
        means = new double[options.series()];
        summariser = new SegmentSummariser(
                segments.summaries().orElse(null), member.model().quantities(), options);
        outliers = new OutlierScreen(segments, options.outlierRate() > 0);
    }

    /** Takes one row through the recursion. */
    public void advance(FilterRow row) {
        if (asleep || row.index < firstRow) {
            logPriorMass = LogMath.LOG_ZERO;
            logScoredMass = LogMath.LOG_ZERO;
            return;
        }
        try {
            growOrChange(row);
            score(row);
            for (RunLengthDistribution runs : runLengths) {
                runs.weigh(logDensity);
            }
            // A density that is NaN or infinite makes the sum NaN, so the slots need no check of their own at each row.
            if (Double.isNaN(runLengths[0].sum())) {
                checkDensities();
            }
            logScoredMass = logMass();
            segments.absorb(row, row, outliers.skips(row, slots.extent, logScoredMass - logPriorMass));
            pruning.prune(row.index, logScoredMass, segments);
            end(row.index + 1);
            differentiate();
        } catch (Throwable failure) {
            throw guard.blame(failure);
        }
    }

    private void end(long nextRow) {
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            runLengths[hazard].end(nextRow, hazards.inForce(hazard));
        }
    }

    /** Finds the terms of a change at the next row again, now that the hazards have seen that row. */
    public void end(long nextRow, Hazard[] atRow) {
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            runLengths[hazard].end(nextRow, atRow[hazard]);
        }
    }

    /** Every segment survives to this row, and one more begins at it. */
    private void growOrChange(FilterRow row) {
        for (RunLengthDistribution runs : runLengths) {
            runs.survive(row.index);
        }
        int slot = open(row.index, row);
        outliers.open(slot);
        double reference = LogMath.LOG_ZERO;
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            RunLengthDistribution runs = runLengths[hazard];
            runs.open(slot, row.starts[hazard], logModelPrior, row.presentCount() == 0);
            reference = Math.max(
                    reference, Math.max(runs.logPosterior(slot), runs.sum() > 0 ? runs.logUnit() : LogMath.LOG_ZERO));
        }
        weighPrior(slot, reference == LogMath.LOG_ZERO ? 0 : reference);
    }

    /** Finds p(hypothesis | this model, earlier rows), for the predicted mean. */
    private void weighPrior(int newSlot, double reference) {
        double opening = 0;
        double total = 0;
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            RunLengthDistribution runs = runLengths[hazard];
            byHazard[hazard] = runs.sum() > 0 ? LogMath.exp(runs.logUnit() - reference) : 0;
            total += byHazard[hazard] * runs.sum();
            opening += LogMath.exp(runs.logPosterior(newSlot) - reference);
        }
        total += opening;
        logPriorMass = reference + Math.log(total);
        double normaliser = total > 0 ? 1 / total : 0;
        WeightKernels.scale(runLengths[0].weight, byHazard[0] * normaliser, priorWeight, slots.extent);
        for (int hazard = 1; hazard < runLengths.length; hazard++) {
            WeightKernels.addScaled(
                    runLengths[hazard].weight, byHazard[hazard] * normaliser, priorWeight, slots.extent);
        }
        priorWeight[newSlot] = total > 0 ? opening * normaliser : 1;
    }

    private void score(FilterRow row) {
        int extent = slots.extent;
        outliers.score(row, logDensity, extent);
        segments.mixMeans(priorWeight, means);
        for (int slot = 0; slots.hasGaps() && slot < extent; slot++) {
            logDensity[slot] = slots.isOpen(slot) ? logDensity[slot] : 0;
        }
        if (outliers.wouldHideFaults()) {
            checkDensities();
        }
        for (double mean : means) {
            if (!Double.isFinite(mean)) {
                checkDensities();
                throw guard.breach("gave a predictive mean of " + mean);
            }
        }
        outliers.mix(row, logDensity, extent);
    }

    private void checkDensities() {
        for (int slot = 0; slot < slots.extent; slot++) {
            if (!(logDensity[slot] < Double.POSITIVE_INFINITY)) {
                throw guard.breach("gave a log density of " + logDensity[slot]);
            }
        }
    }

    private void differentiate() {
        if (gradients != null && slots.extent > 0) {
            gradients.differentiate(slots.extent, segmentGradient);
        }
    }

    /** Opens a slot from the prior. It has no weight yet. */
    public int open(long row, Scale now) {
        reserve(slots.capacityForNext());
        int previous = likeliestSlot();
        int slot = slots.open(row);
        if (previous < 0) {
            segments.open(slot, now);
        } else {
            segments.openAfter(slot, previous, now);
        }
        return slot;
    }

    /** Returns the last slot of this model's most probable path, or −1. */
    private int likeliestSlot() {
        RunLengthDistribution leader = runLengths[0];
        for (RunLengthDistribution runs : runLengths) {
            leader = runs.logBestPath() > leader.logBestPath() ? runs : leader;
        }
        return leader.best;
    }

    /** Returns the chance that the latest row is an outlier, given this model. */
    public double outlierChance(FilterRow row) {
        if (logScoredMass == LogMath.LOG_ZERO) {
            return 0;
        }
        if (!outliers.judgesCells()) {
            return LogMath.exp(row.logOutlier - (logScoredMass - logPriorMass));
        }
        double total = 0;
        for (RunLengthDistribution runs : runLengths) {
            double sum = outliers.weighCellChances(runs.weight, slots.extent);
            total += sum > 0 ? sum * LogMath.exp(runs.logUnit() - logMass()) : 0;
        }
        return total;
    }

    /** Closes a slot that has no weight. */
    public void close(int slot) {
        slots.close(slot);
        segments.close(slot);
    }

    /** Drops every hypothesis. */
    public void clear(long nextRow) {
        while (slots.count > 0) {
            int slot = slots.extent - 1;
            for (RunLengthDistribution runs : runLengths) {
                runs.drop(slot);
            }
            close(slot);
        }
        end(nextRow);
    }

    private void reserve(int capacity) {
        if (capacity > slots.capacity()) {
            slots.reserve(capacity);
            segments.reserve(capacity);
            outliers.reserve(capacity);
            for (RunLengthDistribution runs : runLengths) {
                runs.reserve(capacity);
            }
            logDensity = new double[capacity];
            priorWeight = new double[capacity];
            Arrays.setAll(segmentGradient, i -> Arrays.copyOf(segmentGradient[i], capacity));
        }
    }

    /** Returns the log of the sum of its p over run lengths and hazards. */
    public double logMass() {
        if (runLengths.length == 1) {
            return runLengths[0].logMass();
        }
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            byHazard[hazard] = runLengths[hazard].logMass();
        }
        return LogMath.sum(byHazard, runLengths.length);
    }

    /** Divides each p by the same number. */
    public void normalise(double logNormaliser) {
        for (RunLengthDistribution runs : runLengths) {
            runs.normalise(logNormaliser);
        }
    }

    /** Describes a slot's segment, given what the engine knows of it. */
    public SegmentSummary summary(int slot, double[] smallestChanges, double[] unexpressed) {
        try {
            return summariser.summarise(slot, smallestChanges, unexpressed);
        } catch (Throwable failure) {
            throw guard.blame(failure);
        }
    }

    /** Returns whether the model can describe a segment. */
    public boolean hasSummaries() {
        return summariser.isAble();
    }

    /** Returns whether the model has summaries, but does not vouch that they tell all. */
    public boolean mayHideDifferences() {
        return summariser.isAble() && !hasCompleteSummaries;
    }

    /** Returns bits for the latest rows that a slot skipped, the latest lowest. */
    public long skips(int slot) {
        return outliers.history(slot);
    }

    /** Returns the model's state, or refuses by name. */
    private SavedState modelState() {
        return segments.state()
                .orElseThrow(() -> new ConfigurationException(
                        "The %s cannot save its state. Leave that model out, or run without saved state."
                                .formatted(member.description())));
    }

    /** Writes the state. */
    public void save(StateWriter out, PathCodec codec) throws IOException {
        out.writeLong(firstRow);
        out.writeInt(gradientOffset);
        out.writeBoolean(asleep);
        out.writeInt(improbableRows);
        out.writeInt(slots.capacity());
        slots.save(out);
        outliers.save(out, slots.extent);
        for (RunLengthDistribution runs : runLengths) {
            runs.save(out, codec);
        }
        out.writePlugin(member.description(), modelState());
        out.writeBoolean(pruner.state().isPresent());
        if (pruner.state().isPresent()) {
            out.writePlugin("pruner", pruner.state().get());
        }
    }

    /** Reads the state. */
    public void restore(StateReader in, PathCodec codec) throws IOException {
        firstRow = in.readLong();
        gradientOffset = in.readInt();
        asleep = in.readBoolean();
        improbableRows = in.readInt();
        reserve(in.readInt());
        slots.restore(in);
        outliers.restore(in, slots.extent);
        for (int hazard = 0; hazard < runLengths.length; hazard++) {
            runLengths[hazard].restore(in, codec);
            runLengths[hazard].hazard.use(hazards.inForce(hazard));
        }
        in.readPlugin(member.description(), modelState());
        if (in.readBoolean()) {
            in.readPlugin("pruner", pruner.state().orElseThrow(() -> new IOException("the pruner has no state now")));
        }
        differentiate();
    }
}
