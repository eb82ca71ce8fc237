package io.github.nilometer.engine.filter;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.SavedState;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.api.pruner.Pruner;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Pruning;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One model's part of the filter. A track shares nothing that changes during a row, so tracks run in parallel. */
final class Track {
    final Member member;
    final Segments segments;
    final Slots slots;
    final Lane[] lanes;
    final @Nullable Gradients gradients;
    /** By hyperparameter and slot, the gradient of the segment's own log marginal likelihood. */
    final double[][] segmentGradient;
    /** The mean of the latest row, as this model alone predicted it. */
    final double[] means;

    double logModelPrior;
    /** The first row for which it has enough history. */
    long firstRow;
    /** Where its hyperparameters start in the gradient of the whole universe. */
    int gradientOffset;

    boolean asleep;
    /** For how many rows in a row it has been improbable. */
    int improbableRows;

    /** Its log mass just before the latest row, and with that row's density but before pruning. */
    double logPriorMass = LogMath.LOG_ZERO;

    double logScoredMass = LogMath.LOG_ZERO;

    private final Pruner pruner;
    private final PruningView pruning;
    private final SegmentSummariser summariser;
    private final OutlierScreen outliers;
    private final double[] byLane;
    private double[] logDensity = Origin.NOTHING;
    private double[] priorWeight = Origin.NOTHING;

    Track(Member member, Pruning chosenPruning, HazardLayer hazards, FilterOptions options, Workers workers) {
        this.member = member;
        segments = member.model().createSegments();
        segments.useWorkers(workers);
        if (options.outlierRate() == 0) {
            segments.expectNoSkips();
        }
        pruner = chosenPruning.createFor(member.name());
        slots = new Slots(Math.min(pruner.capacity().orElse(Integer.MAX_VALUE), Integer.MAX_VALUE - 1) + 1);
        lanes = new Lane[hazards.size()];
        for (int hazard = 0; hazard < lanes.length; hazard++) {
            lanes[hazard] = new Lane(
                    slots,
                    hazards.newCache(hazard),
                    hazards.hyperparameters(hazard).size());
        }
        byLane = new double[lanes.length];
        pruning = new PruningView(slots, lanes, pruner, chosenPruning.plugin());
        gradients = options.gradients() ? segments.gradients().orElse(null) : null;
        if (gradients != null) {
            gradients.enable();
        }
        segmentGradient =
                new double[gradients == null ? 0 : gradients.hyperparameters().size()][0];
        means = new double[options.series()];
        summariser = new SegmentSummariser(segments.summaries().orElse(null), options.series());
        outliers = new OutlierScreen(segments, options.outlierRate() > 0);
    }

    /** Names this model as a failure's cause, unless another plugin is named. Other JVM languages throw checked ones too. */
    Fault blame(Throwable failure) {
        return failure instanceof Fault named ? named : new Fault(member.description(), "threw " + failure, failure);
    }

    /** Takes one row. The hazards are those for a change after it. */
    void advance(Frame frame, HazardLayer hazards) {
        if (asleep || frame.row < firstRow) {
            logPriorMass = LogMath.LOG_ZERO;
            logScoredMass = LogMath.LOG_ZERO;
            return;
        }
        try {
            begin(frame);
            score(frame);
            for (Lane lane : lanes) {
                lane.weigh(logDensity);
            }
            // A density that is NaN or infinite makes the sum NaN, so the slots need no check of their own at each row.
            if (Double.isNaN(lanes[0].sum())) {
                checkDensities();
            }
            logScoredMass = logMass();
            segments.absorb(frame, frame, outliers.skips(frame, slots.extent, logScoredMass - logPriorMass));
            pruning.prune(frame.row, logScoredMass, segments);
            for (int hazard = 0; hazard < lanes.length; hazard++) {
                lanes[hazard].settle(frame.row + 1, hazards.inForce(hazard));
            }
            differentiate();
        } catch (Exception | LinkageError | AssertionError | StackOverflowError failure) {
            throw blame(failure);
        }
    }

    private void begin(Frame frame) {
        for (Lane lane : lanes) {
            lane.survive(frame.row);
        }
        int slot = open(frame.row, frame);
        outliers.open(slot);
        double reference = LogMath.LOG_ZERO;
        for (int hazard = 0; hazard < lanes.length; hazard++) {
            Lane lane = lanes[hazard];
            lane.open(slot, frame.origins[hazard], logModelPrior, frame.presentCount() == 0);
            reference = Math.max(
                    reference, Math.max(lane.logPosterior(slot), lane.sum() > 0 ? lane.logUnit() : LogMath.LOG_ZERO));
        }
        weighPrior(slot, reference == LogMath.LOG_ZERO ? 0 : reference);
    }

    /** Finds p(hypothesis | this model, earlier rows), for the predicted mean. */
    private void weighPrior(int newSlot, double reference) {
        double opening = 0;
        double total = 0;
        for (int hazard = 0; hazard < lanes.length; hazard++) {
            Lane lane = lanes[hazard];
            byLane[hazard] = lane.sum() > 0 ? LogMath.exp(lane.logUnit() - reference) : 0;
            total += byLane[hazard] * lane.sum();
            opening += LogMath.exp(lane.logPosterior(newSlot) - reference);
        }
        total += opening;
        logPriorMass = reference + Math.log(total);
        double normaliser = total > 0 ? 1 / total : 0;
        Weights.scale(lanes[0].weight, byLane[0] * normaliser, priorWeight, slots.extent);
        for (int hazard = 1; hazard < lanes.length; hazard++) {
            Weights.addScaled(lanes[hazard].weight, byLane[hazard] * normaliser, priorWeight, slots.extent);
        }
        priorWeight[newSlot] = total > 0 ? opening * normaliser : 1;
    }

    private void score(Frame frame) {
        int extent = slots.extent;
        outliers.score(frame, logDensity, extent);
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
                throw new Fault(member.description(), "gave a predictive mean of " + mean, null);
            }
        }
        outliers.mix(frame, logDensity, extent);
    }

    private void checkDensities() {
        for (int slot = 0; slot < slots.extent; slot++) {
            if (!(logDensity[slot] < Double.POSITIVE_INFINITY)) {
                throw new Fault(member.description(), "gave a log density of " + logDensity[slot], null);
            }
        }
    }

    void differentiate() {
        if (gradients != null && slots.extent > 0) {
            gradients.differentiate(slots.extent, segmentGradient);
        }
    }

    /** Opens a slot from the prior. It has no weight yet. */
    int open(long row, Scale now) {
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
        Lane leader = lanes[0];
        for (Lane lane : lanes) {
            leader = lane.logBestPath() > leader.logBestPath() ? lane : leader;
        }
        return leader.best;
    }

    /** Returns the chance that the latest row is an outlier, given this model. */
    double outlierChance(Frame frame) {
        return logScoredMass == LogMath.LOG_ZERO
                ? 0
                : outliers.chance(frame, lanes, slots.extent, logMass(), logScoredMass - logPriorMass);
    }

    /** Closes a slot that has no weight. */
    void close(int slot) {
        slots.close(slot);
        segments.close(slot);
    }

    /** Drops every hypothesis. */
    void clear(long nextRow, HazardLayer hazards) {
        while (slots.count > 0) {
            int slot = slots.extent - 1;
            for (Lane lane : lanes) {
                lane.drop(slot);
            }
            close(slot);
        }
        for (int hazard = 0; hazard < lanes.length; hazard++) {
            lanes[hazard].settle(nextRow, hazards.inForce(hazard));
        }
    }

    private void reserve(int capacity) {
        if (capacity > slots.capacity()) {
            slots.reserve(capacity);
            segments.reserve(capacity);
            outliers.reserve(capacity);
            for (Lane lane : lanes) {
                lane.reserve(capacity);
            }
            logDensity = new double[capacity];
            priorWeight = new double[capacity];
            Arrays.setAll(segmentGradient, i -> Arrays.copyOf(segmentGradient[i], capacity));
        }
    }

    double logMass() {
        if (lanes.length == 1) {
            return lanes[0].logMass();
        }
        for (int hazard = 0; hazard < lanes.length; hazard++) {
            byLane[hazard] = lanes[hazard].logMass();
        }
        return LogMath.sum(byLane, lanes.length);
    }

    void normalise(double logNormaliser) {
        for (Lane lane : lanes) {
            lane.normalise(logNormaliser);
        }
    }

    /** Returns the level, slope and noise of each series in turn, or nothing if the model cannot say. */
    double[] summary(int slot) {
        try {
            return summariser.summarise(slot);
        } catch (Exception | LinkageError failure) {
            throw blame(failure);
        }
    }

    /** Returns bits for the latest rows that a slot skipped, the latest lowest. */
    long skips(int slot) {
        return outliers.history(slot);
    }

    /** Returns the model's state, or refuses by name. */
    private SavedState modelState() {
        return segments.state()
                .orElseThrow(() -> new ConfigurationException(
                        "The %s cannot save its state. Leave that model out, or run without saved state."
                                .formatted(member.description())));
    }

    void save(StateWriter out, OriginTable table) throws IOException {
        out.writeLong(firstRow);
        out.writeInt(gradientOffset);
        out.writeBoolean(asleep);
        out.writeInt(improbableRows);
        out.writeInt(slots.capacity());
        slots.save(out);
        outliers.save(out, slots.extent);
        for (Lane lane : lanes) {
            lane.save(out, table);
        }
        out.writePlugin(member.description(), modelState());
        out.writeBoolean(pruner.state().isPresent());
        if (pruner.state().isPresent()) {
            out.writePlugin("pruner", pruner.state().get());
        }
    }

    void restore(StateReader in, OriginTable table) throws IOException {
        firstRow = in.readLong();
        gradientOffset = in.readInt();
        asleep = in.readBoolean();
        improbableRows = in.readInt();
        reserve(in.readInt());
        slots.restore(in);
        outliers.restore(in, slots.extent);
        for (Lane lane : lanes) {
            lane.restore(in, table);
        }
        in.readPlugin(member.description(), modelState());
        if (in.readBoolean()) {
            in.readPlugin("pruner", pruner.state().orElseThrow(() -> new IOException("the pruner has no state now")));
        }
        differentiate();
    }
}
