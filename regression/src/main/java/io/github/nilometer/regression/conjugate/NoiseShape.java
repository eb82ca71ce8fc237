package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.kernel.SkippedSlots;
import java.util.Collections;
import java.util.List;

/**
 * The shape a of a noise posterior by slot, with the gamma terms that depend on it. Those follow a recurrence in steps
 * of ½, so they need no table and no log, however long a segment is and whatever prior shape it opened with. Steps are
 * taken on trial while a row is scored, and kept when it is absorbed.
 */
final class NoiseShape {
    private static final int VALUE = 0;
    private static final int FACTOR = 1;
    private static final int DIGAMMA_STEP = 2;
    private static final int DIGAMMA_RISE = 3;

    private final double[][] kept;
    private final double[][] trial;
    private double[][] current;

    NoiseShape(Workspace work) {
        kept = work.arrays(work.learning ? 4 : 2);
        trial = work.arrays(kept.length);
        current = kept;
    }

    void collect(List<double[]> state) {
        Collections.addAll(state, kept);
    }

    void open(int slot, Prior prior) {
        kept[VALUE][slot] = prior.value(Prior.SHAPE);
        kept[FACTOR][slot] = prior.gammaFactor;
        if (kept.length > DIGAMMA_STEP) {
            kept[DIGAMMA_STEP][slot] = prior.digammaStep;
            kept[DIGAMMA_RISE][slot] = 0;
        }
    }

    double[] values() {
        return kept[VALUE];
    }

    /** Returns {@link GammaRatios#studentFactor} before the steps on trial. */
    double[] factors() {
        return kept[FACTOR];
    }

    /** Returns the sum of ψ(a + ½) − ψ(a) over the steps kept. */
    double[] digammaRise() {
        return kept[DIGAMMA_RISE];
    }

    /** Forgets the steps on trial. */
    void rewind() {
        current = kept;
    }

    /** Returns a after the steps on trial. */
    double[] trialValues() {
        return current[VALUE];
    }

    /** Returns {@link GammaRatios#studentFactor} after the steps on trial. */
    double[] trialFactors() {
        return current[FACTOR];
    }

    /** Adds ½ on trial. */
    void step(int n) {
        if (kept.length > DIGAMMA_STEP) {
            stepDigamma(
                    current[VALUE],
                    current[DIGAMMA_STEP],
                    current[DIGAMMA_RISE],
                    trial[DIGAMMA_STEP],
                    trial[DIGAMMA_RISE],
                    n);
        }
        step(current[VALUE], current[FACTOR], trial[VALUE], trial[FACTOR], n);
        current = trial;
    }

    private static void step(double[] shape, double[] factor, double[] nextShape, double[] nextFactor, int n) {
        for (int i = 0; i < n; i++) {
            double a = shape[i];
            // This is GammaRatios.nextStudentFactor. As a call it lies too deep to be inlined every time, and then
            // nothing
            // vectorises.
            nextFactor[i] = Math.PI * Math.PI / (a * a * factor[i]);
            nextShape[i] = a + 0.5;
        }
    }

    /** Adds 1 on trial, at the cost of one step. */
    void stepTwice(int n) {
        if (kept.length > DIGAMMA_STEP) {
            stepDigammaTwice(
                    current[VALUE],
                    current[DIGAMMA_STEP],
                    current[DIGAMMA_RISE],
                    trial[DIGAMMA_STEP],
                    trial[DIGAMMA_RISE],
                    n);
        }
        stepTwice(current[VALUE], current[FACTOR], trial[VALUE], trial[FACTOR], n);
        current = trial;
    }

    private static void stepTwice(double[] shape, double[] factor, double[] nextShape, double[] nextFactor, int n) {
        for (int i = 0; i < n; i++) {
            double a = shape[i];
            double ratio = a / (a + 0.5);
            nextFactor[i] = factor[i] * ratio * ratio;
            nextShape[i] = a + 1;
        }
    }

    private static void stepDigammaTwice(
            double[] shape, double[] step, double[] rise, double[] nextStep, double[] nextRise, int n) {
        for (int i = 0; i < n; i++) {
            double a = shape[i];
            double inverse = 1 / a;
            nextStep[i] = step[i] - inverse / (2 * a + 1);
            nextRise[i] = rise[i] + inverse;
        }
    }

    // Two steps make ψ(a + 1) − ψ(a) = 1 / a.
    private static void stepDigamma(
            double[] shape, double[] step, double[] rise, double[] nextStep, double[] nextRise, int n) {
        for (int i = 0; i < n; i++) {
            double taken = step[i];
            nextStep[i] = 1 / shape[i] - taken;
            nextRise[i] = rise[i] + taken;
        }
    }

    /** Keeps the steps on trial, except in the skipped slots. */
    void commit(SkippedSlots skipped) {
        commit(0, kept.length, skipped);
    }

    /** Keeps the digamma terms of all steps on trial, but adds only ½ to a, as one row does to a Wishart. */
    void commitOneStep(SkippedSlots skipped, int n) {
        commit(DIGAMMA_RISE, kept.length, skipped);
        step(n);
        commit(0, Math.min(DIGAMMA_RISE, kept.length), skipped);
    }

    private void commit(int from, int to, SkippedSlots skipped) {
        for (int j = from; j < to; j++) {
            double[] old = kept[j];
            skipped.keep(old, trial[j]);
            kept[j] = trial[j];
            trial[j] = old;
        }
        rewind();
    }
}
