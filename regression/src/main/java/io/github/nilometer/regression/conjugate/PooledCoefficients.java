package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.RegressorSource;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.SlotArrays;
import io.github.nilometer.regression.kernel.UdCovariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Coefficients β that all series share, at a cost linear in the number of series.
 *
 * <p>Given β, a series' own coefficients are those of a regression of y − w'β on its own regressors x, where w holds its
 * pooled regressors. Their mean is m − Bβ, where m regresses y on x and B regresses w on x. Summing them out, which is
 * the Schur complement, leaves y − m'x = (w − B'x)'β + noise with the block's predictive variance. Each series thus
 * adds one plain observation to the posterior of β. An {@link Equation} holds m.
 */
final class PooledCoefficients {
    private final Design design;
    private final SlotScales scales;
    private final Workspace work;
    private final int size;
    private final UdCovariance covariance;
    private final double[][] coefficients;
    private final Equation[] equations;
    private final List<double[]> kept = new ArrayList<>();

    // A row's density needs β updated series by series, before it is known which slots skip the row.
    private final UdCovariance trialCovariance;
    private final List<double[]> trial = new ArrayList<>();
    /** How far β's mean has moved on trial. */
    private final double[][] shift;

    private final double[][] gain;
    private final double[] variance;
    private final double[] residual;
    private final double[] step;
    private final double[] fitted;

    /** How the series of one batch reach β. */
    final class Part {
        private final Workspace scratch;
        /** The first batch updates β itself. The others gather their observations, and hand them over later. */
        private final @Nullable GentlemanTriangle triangle;

        private Part(Workspace scratch, boolean first) {
            this.scratch = scratch;
            triangle = first ? null : new GentlemanTriangle(size, scratch);
        }

        void beginRow(int n) {
            if (triangle != null) {
                triangle.clear(n);
                return;
            }
            SlotArrays.copy(kept, trial, n);
            for (double[] moved : shift) {
                Arrays.fill(moved, 0, n, 0);
            }
        }

        /** Adds β's part to the equation's mean, and observes its cell, whose own regression has this variance. */
        void score(Equation equation, Inputs inputs, double[][] x, double[] noise, boolean present, int n) {
            RegressorSource[] sources = design.pooled.get(equation.series).sources;
            double[][] reduced = scratch.reduced;
            for (int j = 0; j < size; j++) {
                double[] values = sources[j].values(inputs, scales, n, scratch.second);
                SlotArrays.dot(scratch.zeros, equation.loadings[j], x, equation.coefficients.length, scratch.first, n);
                SlotArrays.residuals(values, scratch.first, noise, reduced[j], equation.residuals.loadingSteps[j], n);
            }
            SlotArrays.dot(equation.mean, coefficients, reduced, size, equation.mean, n);
            if (present) {
                SlotArrays.subtract(equation.residuals.value, equation.mean, scratch.third, n);
                if (triangle == null) {
                    observe(reduced, scratch.third, noise, scales.ones, n);
                } else {
                    triangle.add(reduced, scratch.third, noise, n);
                }
            }
        }

        /** Updates β by what a later batch has gathered. */
        void handOver(int n) {
            for (int j = 0; triangle != null && j < size; j++) {
                SlotArrays.divide(scales.ones, triangle.weight(j), work.third, n);
                observe(triangle.regressors(j), triangle.value(j), work.third, triangle.weight(j), n);
            }
        }
    }

    PooledCoefficients(Design design, Equation[] equations, SlotScales scales, Workspace work) {
        this.design = design;
        this.equations = equations;
        this.scales = scales;
        this.work = work;
        size = design.pooledPriorMeans.length;
        covariance = new UdCovariance(design.pooled.get(0).groups, work.traces, true, work);
        trialCovariance = new UdCovariance(design.pooled.get(0).groups, work.traces, false, work);
        coefficients = work.arrays(size);
        covariance.collect(kept);
        trialCovariance.collect(trial);
        shift = work.arrays(size);
        gain = work.arrays(size);
        variance = work.array();
        residual = work.array();
        step = work.array();
        fitted = work.array();
    }

    Part part(Workspace scratch, boolean first) {
        return new Part(scratch, first);
    }

    void collect(List<double[]> state) {
        state.addAll(kept);
        Collections.addAll(state, coefficients);
        for (Equation equation : equations) {
            equation.collectLoadings(state);
        }
    }

    void open(int slot, Prior prior) {
        covariance.open(slot, prior.variances);
        SlotArrays.setAt(coefficients, slot, design.pooledPriorMeans);
    }

    /** Takes, on trial, one observation of β less its kept mean. Its variance times the weight goes to the volume. */
    private void observe(double[][] x, double[] value, double[] noise, double[] weight, int n) {
        trialCovariance.learn(x, noise, gain, variance, work, n);
        SlotArrays.dot(work.zeros, shift, x, size, fitted, n);
        SlotArrays.residuals(value, fitted, variance, residual, step, n);
        SlotArrays.move(shift, gain, step, n);
        work.density.multiplyVolume(variance, weight, scales.ones, n);
        work.density.addSquares(residual, step, n);
    }

    void endRow(int n) {
        for (int j = 0; j < kept.size(); j++) {
            work.skipped.keep(kept.get(j), trial.get(j));
        }
        SlotArrays.copy(trial, kept, n);
        for (int j = 0; j < size; j++) {
            work.skipped.clear(shift[j]);
            SlotArrays.addMultiple(coefficients[j], 1, shift[j], n);
        }
    }

    /** Returns w − B'x for one slot. */
    double[] reducedAt(int series, Inputs inputs, double[] x, int slot) {
        double[] values = design.pooled.get(series).at(inputs, scales, slot);
        for (int j = 0; j < size; j++) {
            values[j] -= SlotArrays.dotAt(equations[series].loadings[j], slot, x);
        }
        return values;
    }

    double meanAt(double[] reducedValues, int slot) {
        return SlotArrays.dotAt(coefficients, slot, reducedValues);
    }

    double[] whiten(double[] reducedValues, int slot) {
        return covariance.whiten(reducedValues, slot);
    }

    /** Returns the posterior mean of one of a series' own coefficients. */
    double ownCoefficient(Equation equation, int index, int slot) {
        double value = equation.coefficients[index][slot];
        for (int j = 0; j < size; j++) {
            value -= equation.loadings[j][index][slot] * coefficients[j][slot];
        }
        return value;
    }

    /** Adds to each group's sum the trace of β's covariance and precision · |β − prior mean|². */
    void addMoments(double[] precision, double[][] sums, int n) {
        int[] groups = design.pooled.get(0).groups;
        for (int j = 0; j < size; j++) {
            SlotArrays.addSquare(sums[groups[j]], precision, coefficients[j], design.pooledPriorMeans[j], n);
        }
        for (int group = 0; group < sums.length; group++) {
            SlotArrays.addMultiple(sums[group], 1, covariance.traces[group], n);
        }
    }

    /** Adds precision · |m − Bβ − prior mean|², and what β's uncertainty adds to the trace: that of B F B'. */
    void addMoments(Equation equation, double[] precision, double[][] sums, int n) {
        int[] groups = design.own.get(equation.series).groups;
        double[][] row = work.regressors;
        for (int index = 0; index < groups.length; index++) {
            for (int j = 0; j < size; j++) {
                row[j] = equation.loadings[j][index];
            }
            double[] sum = sums[groups[index]];
            covariance.project(row, sum, n);
            System.arraycopy(covariance.variance, 0, sum, 0, n);
            SlotArrays.dot(work.zeros, row, coefficients, size, fitted, n);
            SlotArrays.addMultiple(fitted, -1, equation.coefficients[index], n);
            SlotArrays.addSquare(sum, precision, fitted, -equation.priorMeans[index], n);
        }
    }
}
