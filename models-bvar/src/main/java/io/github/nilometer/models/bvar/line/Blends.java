package io.github.nilometer.models.bvar.line;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One series in every slot. In each it is a mixture of the forms that begin with the segment, one of each kind, and
 * then of any that carry on into it, in the same order.
 */
final class Blends {
    /** Below this a sum of densities is made of powers too small for {@link Powers} to give exactly. */
    private static final double TINY = 1e-15;

    /** A form with less weight than this moves no digit of a forecast. */
    private static final double UNSEEN = 1e-17;

    private final LineModel model;
    private final int width;
    private Scratch scratch;
    private Forms forms = new Forms(0);
    private FormStep step;
    private LeastSquares[] fits = {};

    /** By slot, whether it may have a form that awaits its first value. */
    private boolean[] fresh = {};

    /** By slot, the density of the cell just scored, up to a factor that the densities of its forms share. */
    private double[] total = {};

    private double[] inverseTotal = {};

    private int slots;
    private double leastVariance;
    private double wild;

    Blends(LineModel model, Scratch scratch) {
        this.model = model;
        this.scratch = scratch;
        width = model.formsPerSlot();
        step = new FormStep(forms, scratch);
    }

    void reserve(int capacity, Scratch larger) {
        scratch = larger;
        forms = forms.resized(model.lanes(capacity));
        step = new FormStep(forms, scratch);
        fits = Arrays.copyOf(fits, capacity);
        for (int slot = fresh.length; slot < capacity; slot++) {
            fits[slot] = new LeastSquares();
        }
        fresh = Arrays.copyOf(fresh, capacity);
        total = new double[capacity];
        inverseTotal = new double[capacity];
    }

    /** Starts afresh, or with some chance as the previous slot stands, if there is one. */
    void open(int slot, LinePrior prior, int previous) {
        int kinds = model.kinds().size();
        double restart = previous < 0 ? 1 : model.restart();
        for (int i = 0; i < width; i++) {
            int lane = slot * width + i;
            if (i < kinds || previous < 0) {
                LineModel.Kind kind = model.kindOf(i);
                forms.open(lane, prior, kind.sloped(), i < kinds ? restart * kind.chance() : 0);
            } else {
                // The likelier of its two forms of this kind stands for both, which keeps their number fixed.
                int carried = previous * width + i;
                int own = carried - kinds;
                double chance = (1 - restart) * (forms.weight[own] + forms.weight[carried]);
                forms.continueFrom(forms.weight[own] >= forms.weight[carried] ? own : carried, lane, chance);
            }
        }
        fits[slot].clear();
        fresh[slot] = true;
    }

    /** Finds the predictive means of the first slots. */
    void predict(int count) {
        slots = count;
        step.predictMeans(slots * width);
    }

    /**
     * Scores a cell after {@link #predict}, with a density of {@code kept} times the forms' own, plus {@code wild} for an
     * outlier. It adds the log to each slot's, and the chance of an outlier likewise.
     */
    void score(double value, double least, double kept, double wild, double[] logDensity, double[] outlierChance) {
        leastVariance = least;
        this.wild = wild;
        step.score(value, least, kept, slots * width);
        for (int slot = 0; slot < slots; slot++) {
            if (fresh[slot]) {
                scoreEmptyForms(slot, value, kept);
            }
        }
        mix(step.density, wild, total);
        double[] totals = scratch.first;
        for (int slot = 0; slot < slots; slot++) {
            if (!(total[slot] > TINY)) {
                logDensity[slot] += scoreFarValue(slot, value, kept);
            }
            totals[slot] = total[slot];
            inverseTotal[slot] = 1 / total[slot];
            outlierChance[slot] += (1 - outlierChance[slot]) * wild * inverseTotal[slot];
        }
        scratch.powers.addLogs(totals, logDensity, slots);
    }

    private void scoreEmptyForms(int slot, double value, double kept) {
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            if (forms.isEmpty(lane)) {
                step.scoreEmpty(lane, value, kept);
            }
        }
    }

    /** Works out one slot's densities again, exactly, and returns the log of the factor that it took out of them. */
    private double scoreFarValue(int slot, double value, double kept) {
        double[] density = step.density;
        double highest = Double.NEGATIVE_INFINITY;
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            density[lane] = forms.weight[lane] > 0
                    ? forms.predict(lane, leastVariance).logDensity(value)
                    : Double.NEGATIVE_INFINITY;
            highest = Math.max(highest, density[lane]);
        }
        // With no term for an outlier beside them, the densities could all underflow.
        double shift = wild > 0 ? 0 : highest;
        total[slot] = wild;
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            density[lane] = kept * Math.exp(density[lane] - shift);
            total[slot] += forms.weight[lane] * density[lane];
        }
        return shift;
    }

    /** Sets each slot's sum to a start plus the weighted values of its forms. The slots make the longer inner loop. */
    private void mix(double[] byLane, double start, double[] sums) {
        double[] weight = forms.weight;
        Arrays.fill(sums, 0, slots, start);
        for (int form = 0; form < width; form++) {
            for (int slot = 0, lane = form; slot < slots; slot++, lane += width) {
                sums[slot] += weight[lane] * byLane[lane];
            }
        }
    }

    double mixMeans(double[] weights) {
        double[] means = scratch.first;
        mix(step.mean, 0, means);
        double sum = 0;
        for (int slot = 0; slot < slots; slot++) {
            sum += weights[slot] > 0 ? weights[slot] * means[slot] : 0;
        }
        return sum;
    }

    /** Learns the cell just scored. Each form decides for itself whether it is an outlier. */
    void learn(double value, boolean withGradients, boolean @Nullable [] skip) {
        Forms before = skip == null ? forms : forms.resized(slots * width);
        if (withGradients) {
            step.differentiate(value, leastVariance, wild, slots * width);
        }
        reweigh();
        for (int slot = 0; slot < slots; slot++) {
            if (skip == null || !skip[slot]) {
                note(slot, value);
            }
        }
        step.learn(value, wild, slots * width);
        for (int slot = 0; skip != null && slot < slots; slot++) {
            if (skip[slot]) {
                for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
                    before.copy(lane, forms, lane);
                }
                pass(slot);
            }
        }
    }

    private void reweigh() {
        double[] weight = forms.weight;
        double[] density = step.density;
        for (int form = 0; form < width; form++) {
            for (int slot = 0, lane = form; slot < slots; slot++, lane += width) {
                double posterior = weight[lane] * (density[lane] + wild) * inverseTotal[slot];
                weight[lane] = posterior < Forms.NEGLIGIBLE ? 0 : posterior;
            }
        }
    }

    /** Gives the value to a slot's own line of best fit, and to the forms that await their first. */
    private void note(int slot, double value) {
        if (2 * wild <= total[slot]) {
            fits[slot].add(value);
        } else {
            fits[slot].pass();
        }
        for (int lane = slot * width; fresh[slot] && lane < (slot + 1) * width; lane++) {
            if (forms.isEmpty(lane)) {
                step.centre(lane, value);
            }
        }
        fresh[slot] = false;
    }

    /** Lets a missing cell go by. */
    void pass() {
        for (int slot = 0; slot < slots; slot++) {
            pass(slot);
        }
    }

    private void pass(int slot) {
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            forms.pass(lane, scratch.autocorrelation[lane], 1);
        }
        fits[slot].pass();
    }

    /** Returns the predictions of a slot's forms for a row this far beyond the next. */
    List<Prediction> predictions(int slot, int rowsAhead, double least) {
        List<Prediction> predictions = new ArrayList<>();
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            if (forms.weight[lane] > UNSEEN) {
                forms.copy(lane, scratch.spare, 0);
                scratch.spare.pass(0, scratch.autocorrelation[lane], rowsAhead);
                predictions.add(scratch.spare.predict(0, least));
            }
        }
        return predictions;
    }

    /** Describes the series with a slope if it more likely has one than not. */
    void summarise(int slot, int series, double[] level, double[] slope, double[] noise) {
        double sloping = 0;
        for (int i = 0; i < width; i++) {
            sloping += model.kindOf(i).sloped() ? forms.weight[slot * width + i] : 0;
        }
        fits[slot].describe(sloping > 0.5, series, level, slope, noise);
    }

    void addGradients(int count, double[] bySlot) {
        for (int lane = 0; lane < count * width; lane++) {
            bySlot[lane / width] += forms.weight[lane] * forms.gradient[lane];
        }
    }

    void save(int slot, DataOutput out) throws IOException {
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            forms.save(lane, out);
        }
        fits[slot].save(out);
    }

    void restore(int slot, DataInput in) throws IOException {
        for (int lane = slot * width; lane < (slot + 1) * width; lane++) {
            forms.restore(lane, in);
        }
        fits[slot].restore(in);
        fresh[slot] = true;
    }
}
