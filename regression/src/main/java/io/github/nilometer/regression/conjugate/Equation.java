package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.kernel.SkippedSlots;
import io.github.nilometer.regression.kernel.SlotArrays;
import java.util.Collections;
import java.util.List;

/** One series' coefficients in every slot, and what it made of the row last scored. All are in standardised units. */
final class Equation {
    final int series;
    final double[] priorMeans;
    final double[][] coefficients;
    /** The {@link PooledCoefficients}'s B, by pooled regressor and own regressor. */
    final double[][][] loadings;
    /** The sum of the values learned from. */
    final double[] total;
    /** Under autocorrelation, the last value learned from. */
    final double[] previous;

    final double[] mean;

    /** The mean before any value of the row is known. Without parents it is the same array. */
    final double[] marginalMean;

    /** Under conditional noise, what its children take for a missing value. */
    final double[] standIn;
    /** Its own, if a row takes two passes. In one pass they are those of its batch. */
    Residuals residuals;

    Equation(int series, Design design, Workspace work) {
        this.series = series;
        priorMeans = design.own.get(series).priorMeans;
        coefficients = work.arrays(priorMeans.length);
        loadings = new double[design.pooledPriorMeans.length][priorMeans.length][work.capacity];
        total = work.array();
        previous = work.arrayIf(design.autocorrelation != 0);
        mean = work.array();
        standIn = work.arrayIf(design.graph != null);
        marginalMean = design.graph == null ? mean : work.array();
        residuals = work.onePass ? work.residuals : new Residuals(work.capacity, loadings.length);
    }

    void collect(List<double[]> state) {
        Collections.addAll(state, coefficients);
        state.add(total);
        if (previous.length > 0) {
            state.add(previous);
        }
    }

    void collectLoadings(List<double[]> state) {
        for (double[][] loading : loadings) {
            Collections.addAll(state, loading);
        }
    }

    void open(int slot) {
        SlotArrays.setAt(coefficients, slot, priorMeans);
        for (double[][] loading : loadings) {
            SlotArrays.clearAt(loading, slot);
        }
        total[slot] = 0;
        if (previous.length > 0) {
            previous[slot] = 0;
        }
    }

    /** Keeps the value just scored, and leaves no step in the slots that skip the row. */
    void record(SkippedSlots skipped, int n) {
        double[] value = residuals.value;
        if (previous.length > 0) {
            skipped.keep(previous, value);
            System.arraycopy(value, 0, previous, 0, n);
        }
        skipped.clear(value);
        skipped.clear(residuals.step);
        SlotArrays.addMultiple(total, 1, value, n);
    }
}
