package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.UdCovariance;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Deals the blocks into {@link Batch}es of like cost, and runs those on the host's threads. The model and its gaps alone
 * decide the batches, and their density terms are added in order, so no result depends on the threads.
 */
public final class Batches implements IntConsumer {
    /** With 100 slots, this many arrays take about 25 microseconds, and far outnumber a batch's scratch arrays. */
    public static final int FEWEST_ARRAYS = 640;

    private static final int MOST_BATCHES = 16;

    private enum Stage {
        SCORE,
        MIX,
        ABSORB
    }

    private final Design design;
    private final MissingPatterns patterns;
    private final SlotScales scales;
    private final Workers workers;
    private final Batch[] all;
    /** By batch, its part of the log density. The first writes to the caller's array. */
    private final double[][] logDensities;

    private long grouping = -1;
    /** A slot that the blocks have yet to open, or −1. They do so when the next row brings them into the cache. */
    private int waitingSlot = -1;

    private Prior waitingPrior;

    // What the tasks are to do. Fields spare each row an object, and start-up a lambda.
    private Stage stage = Stage.SCORE;
    private int slots;
    private @Nullable Inputs inputs;
    private @Nullable Observation row;
    private double[] weights;
    private double[] means;

    Batches(
            Design design,
            SlotScales scales,
            NoisePosterior noise,
            @Nullable PooledCoefficients pool,
            Workers workers) {
        this.design = design;
        this.scales = scales;
        this.workers = workers;
        patterns = noise.patterns;
        all = new Batch[count(design)];
        for (int b = 0; b < all.length; b++) {
            Workspace work = b == 0 ? noise.work : new Workspace(design, noise.work);
            all[b] = new Batch(work, noise, pool == null ? null : pool.part(work, b == 0));
        }
        logDensities = noise.work.arrays(all.length);
        waitingPrior = design.prior;
        weights = noise.work.zeros;
        means = weights;
    }

    /** Returns the number of batches: a power of two, so that it divides evenly among the usual numbers of threads. */
    public static int count(Design design) {
        long worthwhile = design.stateArrays() / design.batchArrays;
        return (int)
                Long.highestOneBit(Math.max(1, Math.min(Math.min(MOST_BATCHES, worthwhile), design.families.size())));
    }

    private void deal() {
        if (grouping == patterns.grouping()) {
            return;
        }
        grouping = patterns.grouping();
        long total = 0;
        for (int c = 0; c < patterns.size(); c++) {
            for (RegressionBlock block : patterns.get(c).blocks) {
                total += cost(block);
            }
        }
        for (Batch batch : all) {
            batch.clear();
        }
        long dealt = 0;
        for (int c = 0; c < patterns.size(); c++) {
            for (RegressionBlock block : patterns.get(c).blocks) {
                all[(int) ((dealt + cost(block) / 2) * all.length / total)].add(patterns.get(c), block);
                dealt += cost(block);
            }
        }
    }

    private long cost(RegressionBlock block) {
        return UdCovariance.arrays(block.terms.size()) + block.equations.size() * design.equationArrays(block.terms);
    }

    void open(int slot, Prior prior) {
        finishOpening();
        waitingSlot = slot;
        waitingPrior = prior;
        if (design.series == 1) {
            finishOpening();
        }
    }

    /** Must come before anything but {@link #score} reads the blocks. */
    void finishOpening() {
        if (waitingSlot >= 0) {
            deal();
            for (Batch batch : all) {
                batch.open(waitingSlot, waitingPrior);
            }
            waitingSlot = -1;
        }
    }

    /** Scores the blocks, and leaves the sum of all density terms in the first, which writes to the given array. */
    void score(Inputs rowInputs, Observation values, double[] logDensity, int n) {
        deal();
        inputs = rowInputs;
        row = values;
        slots = n;
        logDensities[0] = logDensity;
        run(Stage.SCORE);
        waitingSlot = -1;
        for (int b = 1; b < all.length; b++) {
            all[0].work.density.add(all[b].work.density, scales.ones, n);
            PooledCoefficients.Part part = all[b].pool;
            if (part != null) {
                part.handOver(n);
            }
        }
    }

    void mixMeans(double[] bySlot, double[] bySeries, int n) {
        weights = bySlot;
        means = bySeries;
        slots = n;
        run(Stage.MIX);
    }

    void absorb(int n) {
        slots = n;
        run(Stage.ABSORB);
    }

    private void run(Stage next) {
        stage = next;
        if (all.length == 1) {
            accept(0);
        } else {
            workers.run(all.length, this);
        }
    }

    @Override
    public void accept(int index) {
        Batch batch = all[index];
        if (stage == Stage.SCORE) {
            batch.work.density.begin(logDensities[index], slots);
            batch.score(Objects.requireNonNull(inputs), Objects.requireNonNull(row), waitingSlot, waitingPrior, slots);
            if (index > 0) {
                batch.work.density.flushVolume(slots);
            }
        } else if (stage == Stage.MIX) {
            batch.mixMeans(scales, weights, means, slots);
        } else {
            batch.absorb(slots);
        }
    }
}
