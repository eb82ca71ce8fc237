package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.SkippedSlots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Series that have missed the same rows. They share all that depends on which rows a slot has learned from. */
final class MissingPattern {
    /** Smaller correlations become 0, before they reach the slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-30;

    final List<RegressionBlock> blocks = new ArrayList<>();
    final List<Equation> equations = new ArrayList<>();
    /** The shape of each of these series' noise; under shared or full noise, unused. */
    final NoiseShape shape;
    /** The correlation of the next row's error with that of the last row learned from; 0 if there is none. */
    final double[] correlation;
    /** Whether the row last scored had values for these series. */
    boolean present;

    private final Design design;
    private final SlotScales scales;
    private final Workspace work;
    private final double[] missed;
    private final double[] missedAges;

    MissingPattern(Design design, SlotScales scales, Workspace work) {
        this.design = design;
        this.scales = scales;
        this.work = work;
        shape = new NoiseShape(work);
        correlation = work.array();
        missed = work.array();
        missedAges = work.array();
    }

    /** Adds the pattern's own arrays, without those of its blocks. */
    void collect(List<double[]> state) {
        Collections.addAll(state, missed, missedAges);
        if (design.noise == NoiseStructure.SEPARATE) {
            shape.collect(state);
        }
        if (design.autocorrelation != 0) {
            state.add(correlation);
        }
    }

    /** Returns a pattern with the same state, and no series. */
    MissingPattern copy() {
        MissingPattern copy = new MissingPattern(design, scales, work);
        work.copy(this::collect, copy::collect);
        return copy;
    }

    /** Opens a slot of its own arrays, without those of its blocks. */
    void open(int slot, Prior prior) {
        shape.open(slot, prior);
        correlation[slot] = 0;
        missed[slot] = 0;
        missedAges[slot] = 0;
    }

    /** Notes whether the row has these series. Unless the noise is full, it has all of them or none. */
    void beginRow(Observation row) {
        present = design.noise == NoiseStructure.FULL
                ? row.presentCount() == design.series
                : !row.isMissing(equations.get(0).series);
    }

    /** Notes which slots have learned from the row. */
    void absorb(int n) {
        if (!present) {
            for (int slot = 0; slot < n; slot++) {
                miss(slot);
            }
            return;
        }
        SkippedSlots skipped = work.skipped;
        for (int i = 0; i < skipped.count(); i++) {
            miss(skipped.slot(i));
        }
        if (design.autocorrelation != 0) {
            skipped.keep(correlation, work.first);
            Arrays.fill(correlation, 0, n, design.autocorrelation);
            skipped.keep(work.first, correlation);
        }
    }

    private void miss(int slot) {
        missed[slot]++;
        missedAges[slot] += scales.age(slot);
        double weaker = correlation[slot] * design.autocorrelation;
        correlation[slot] = Math.abs(weaker) < NEGLIGIBLE ? 0 : weaker;
    }

    /** Returns how many rows a slot has learned from. */
    double learned(int slot) {
        return scales.age(slot) - missed[slot];
    }

    /** Returns how far the segment's middle row lies after the mean of the rows learned from. */
    double middleOffset(int slot) {
        return (missedAges[slot] - missed[slot] * (scales.age(slot) - 1) / 2) / learned(slot);
    }
}
