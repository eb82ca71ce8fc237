package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.models.bvar.survey.Memory;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One series in every slot. In each it is a mixture of components: every form beginning with the segment, and then, if
 * the series may carry on through a change, every form as the previous segment left it. With weights w, densities f, and
 * outliers of rate ε and density g,
 *
 * <pre>p(y) = Σ w ((1 − ε) f + ε g),   and each w is then multiplied by ((1 − ε) f + ε g) / p(y).</pre>
 */
final class SeriesMixture {
    /** Below this a sum of densities is made of powers too small for the fast kernel to give exactly. */
    private static final double TINY = 1e-15;

    /** A form with less weight than this moves no digit of a forecast. */
    private static final double UNSEEN = 1e-17;

    private final LineModel model;
    private final int series;
    private final List<LineModel.Form> forms;
    private final int width;
    /** Null unless the memory is known, and there is some. */
    private final @Nullable Memory memory;

    private Workspace workspace;
    private LineRegressions lines = new LineRegressions(0);
    private KalmanStep step;
    private LeastSquares[] fits = {};

    /** By slot, whether it may have a form that awaits its first value. */
    private boolean[] fresh = {};

    /** By slot, the density of the cell just scored, up to a factor that the densities of its forms share. */
    private double[] total = {};

    private double[] inverseTotal = {};

    private int slots;
    private double leastVariance;
    private double outlierDensity;
    private double outlierSquare;

    SeriesMixture(LineModel model, int series, Workspace workspace) {
        this.model = model;
        this.workspace = workspace;
        this.series = series;
        forms = model.series().get(series).forms();
        Memory known = model.series().get(series).known();
        memory = known != null && known.autocorrelation() > 0 ? known : null;
        width = model.componentsPerSlot(series);
        step = new KalmanStep(lines, workspace);
    }

    void reserve(int capacity, Workspace larger) {
        workspace = larger;
        lines = lines.resized(model.components(series, capacity));
        step = new KalmanStep(lines, workspace);
        fits = Arrays.copyOf(fits, capacity);
        for (int slot = fresh.length; slot < capacity; slot++) {
            fits[slot] = new LeastSquares(memory == null ? null : new SegmentEnds(memory));
        }
        fresh = Arrays.copyOf(fresh, capacity);
        total = new double[capacity];
        inverseTotal = new double[capacity];
    }

    /** Starts afresh, or with some chance as the previous slot stands, if there is one. */
    void open(int slot, LinePrior prior, int previous) {
        double restart = previous < 0 ? 1 : model.restart();
        for (int i = 0; i < width; i++) {
            int at = slot * width + i;
            if (i < forms.size() || previous < 0) {
                LineModel.Form form = formAt(i);
                lines.open(at, prior, form.sloped(), i < forms.size() ? restart * form.chance() : 0);
            } else {
                // The likelier of its two components of this form stands for both, which keeps their number fixed.
                int carried = previous * width + i;
                int own = carried - forms.size();
                double chance = (1 - restart) * (lines.weight[own] + lines.weight[carried]);
                lines.continueFrom(lines.weight[own] >= lines.weight[carried] ? own : carried, at, chance);
            }
        }
        fits[slot].clear();
        fresh[slot] = true;
    }

    private LineModel.Form formAt(int at) {
        return forms.get(at % forms.size());
    }

    /** Finds the predictive means of the first slots. */
    void predict(int count) {
        slots = count;
        step.predictMeans(slots * width);
    }

    /**
     * Scores a cell after {@link #predict}, given 1 − ε and ε g. It adds the log density to each slot's, and the chance of
     * an outlier likewise.
     */
    void score(
            double value,
            double least,
            double ordinaryChance,
            double outlierDensity,
            double[] logDensity,
            double[] outlierChance) {
        leastVariance = least;
        this.outlierDensity = outlierDensity;
        outlierSquare = model.outlierSquare(1 - ordinaryChance);
        step.score(value, least, ordinaryChance, slots * width);
        for (int slot = 0; slot < slots; slot++) {
            if (fresh[slot]) {
                scoreFirstValues(slot, value, ordinaryChance);
            }
        }
        mix(step.density, outlierDensity, total);
        double[] totals = workspace.first;
        for (int slot = 0; slot < slots; slot++) {
            if (!(total[slot] > TINY)) {
                logDensity[slot] += scoreFarValue(slot, value, ordinaryChance);
            }
            totals[slot] = total[slot];
            inverseTotal[slot] = 1 / total[slot];
            outlierChance[slot] += (1 - outlierChance[slot]) * outlierDensity * inverseTotal[slot];
        }
        workspace.logs.add(totals, logDensity, slots);
    }

    private void scoreFirstValues(int slot, double value, double ordinaryChance) {
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            if (lines.isEmpty(at)) {
                step.scoreEmpty(at, value, ordinaryChance);
            }
        }
    }

    /** Works out one slot's densities again, exactly, and returns the log of the factor that it took out of them. */
    private double scoreFarValue(int slot, double value, double ordinaryChance) {
        double[] density = step.density;
        double highest = Double.NEGATIVE_INFINITY;
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            density[at] = lines.weight[at] > 0
                    ? lines.predict(at, leastVariance).logDensity(value)
                    : Double.NEGATIVE_INFINITY;
            highest = Math.max(highest, density[at]);
        }
        // With no term for an outlier beside them, the densities could all underflow.
        double shift = outlierDensity > 0 ? 0 : highest;
        total[slot] = outlierDensity;
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            density[at] = ordinaryChance * Math.exp(density[at] - shift);
            total[slot] += lines.weight[at] * density[at];
        }
        return shift;
    }

    /** Sets each slot's sum to a start plus the weighted values of its forms. The slots make the longer inner loop. */
    private void mix(double[] byLane, double start, double[] sums) {
        double[] weight = lines.weight;
        Arrays.fill(sums, 0, slots, start);
        for (int form = 0; form < width; form++) {
            for (int slot = 0, at = form; slot < slots; slot++, at += width) {
                sums[slot] += weight[at] * byLane[at];
            }
        }
    }

    double mixMeans(double[] weights) {
        double[] means = workspace.first;
        mix(step.mean, 0, means);
        double sum = 0;
        for (int slot = 0; slot < slots; slot++) {
            sum += weights[slot] > 0 ? weights[slot] * means[slot] : 0;
        }
        return sum;
    }

    /** Learns the cell just scored. Each form decides for itself whether it is an outlier. */
    void learn(double value, boolean withGradients, boolean @Nullable [] skip) {
        LineRegressions before = skip == null ? lines : lines.resized(slots * width);
        if (withGradients) {
            step.differentiate(value, leastVariance, outlierDensity, slots * width);
        }
        reweigh();
        for (int slot = 0; slot < slots; slot++) {
            if (skip == null || !skip[slot]) {
                note(slot, value);
            }
        }
        step.learn(
                value, outlierDensity, outlierSquare, model.series().get(series).shocks(), slots * width);
        for (int slot = 0; skip != null && slot < slots; slot++) {
            if (skip[slot]) {
                for (int at = slot * width; at < (slot + 1) * width; at++) {
                    before.copy(at, lines, at);
                }
                pass(slot);
            }
        }
    }

    private void reweigh() {
        double[] weight = lines.weight;
        double[] density = step.density;
        for (int form = 0; form < width; form++) {
            for (int slot = 0, at = form; slot < slots; slot++, at += width) {
                double posterior = weight[at] * (density[at] + outlierDensity) * inverseTotal[slot];
                weight[at] = posterior < LineRegressions.NEGLIGIBLE ? 0 : posterior;
            }
        }
    }

    /** Gives the value to a slot's own line of best fit, and to the forms that await their first. */
    private void note(int slot, double value) {
        if (2 * outlierDensity <= total[slot]) {
            fits[slot].add(value);
        } else {
            fits[slot].pass();
        }
        for (int at = slot * width; fresh[slot] && at < (slot + 1) * width; at++) {
            if (lines.isEmpty(at)) {
                step.centre(at, value);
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
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            lines.pass(at, workspace.autocorrelation[at], 1);
        }
        fits[slot].pass();
    }

    /** Returns the predictions of a slot's forms for a row this far beyond the next. */
    List<StudentComponent> predictions(int slot, int rowsAhead, double least) {
        List<StudentComponent> predictions = new ArrayList<>();
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            if (lines.weight[at] > UNSEEN) {
                lines.copy(at, workspace.spare, 0);
                workspace.spare.pass(0, workspace.autocorrelation[at], rowsAhead);
                predictions.add(workspace.spare.predict(0, least));
            }
        }
        return predictions;
    }

    void summarise(int slot, double[] level, double[] slope, double[] noise) {
        fits[slot].describe(moreLikelySlopes(slot), series, level, slope, noise);
    }

    private boolean moreLikelySlopes(int slot) {
        double sloping = 0;
        for (int i = 0; i < width; i++) {
            sloping += formAt(i).sloped() ? lines.weight[slot * width + i] : 0;
        }
        return sloping > 0.5;
    }

    /** Takes σ² as the predictions do: s / 2a, or the floor. */
    @Nullable
    CorrelatedNoise correlatedNoise(int slot) {
        if (memory == null) {
            return null;
        }
        double variance = 0;
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            variance += lines.weight[at] > 0 ? lines.weight[at] * lines.squares[at] / (2 * lines.shape[at]) : 0;
        }
        return fits[slot].correlatedNoise(moreLikelySlopes(slot), Math.max(variance, leastVariance));
    }

    void addGradients(int count, double[] bySlot) {
        for (int at = 0; at < count * width; at++) {
            bySlot[at / width] += lines.weight[at] * lines.gradient[at];
        }
    }

    void save(int slot, DataOutput out) throws IOException {
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            lines.save(at, out);
        }
        fits[slot].save(out);
        if (memory != null) {
            out.writeDouble(leastVariance);
        }
    }

    void restore(int slot, DataInput in, int version) throws IOException {
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            lines.restore(at, in, version);
        }
        fits[slot].restore(in);
        leastVariance = memory == null ? 0 : in.readDouble();
        fresh[slot] = true;
    }
}
