package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.kernel.SlotArrays;
import java.util.Arrays;

/**
 * Any number of weighted observations of k coefficients, reduced to k that say the same, by Gentleman's rotations
 * without square roots. Observation j has regressors (0, …, 0, 1, r(j, j + 1), …). The squares that no coefficients can
 * explain go to the batch's density terms.
 */
final class GentlemanTriangle {
    /** Spares the rotations 0 / 0, and is nothing beside the precision of any prior. */
    private static final double FIRST_WEIGHT = 1e-100;

    private final Workspace work;
    private final double[] ones;
    private final double[][] weights;
    private final double[][][] regressors;
    private final double[][] values;
    private final double[] remaining;

    GentlemanTriangle(int size, Workspace work) {
        this.work = work;
        ones = work.constant(1);
        weights = work.arrays(size);
        values = work.arrays(size);
        remaining = work.array();
        regressors = new double[size][size][];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                regressors[j][k] = k > j ? work.array() : work.constant(k == j ? 1 : 0);
            }
        }
    }

    void clear(int n) {
        for (int j = 0; j < weights.length; j++) {
            Arrays.fill(weights[j], 0, n, FIRST_WEIGHT);
            Arrays.fill(values[j], 0, n, 0);
            for (int k = j + 1; k < weights.length; k++) {
                Arrays.fill(regressors[j][k], 0, n, 0);
            }
        }
    }

    /** Adds an observation with this noise variance. It overwrites x and the value. */
    void add(double[][] x, double[] value, double[] noise, int n) {
        double[] cosine = work.first;
        double[] sine = work.second;
        SlotArrays.divide(ones, noise, remaining, n);
        for (int j = 0; j < weights.length; j++) {
            findRotation(weights[j], remaining, x[j], cosine, sine, n);
            for (int k = j + 1; k < weights.length; k++) {
                rotate(regressors[j][k], x[k], x[j], cosine, sine, n);
            }
            rotate(values[j], value, x[j], cosine, sine, n);
        }
        SlotArrays.multiply(remaining, value, remaining, n);
        work.density.addShared(noise, value, remaining, n);
    }

    private static void findRotation(
            double[] weight, double[] added, double[] x, double[] cosine, double[] sine, int n) {
        for (int i = 0; i < n; i++) {
            double old = weight[i];
            double w = added[i];
            double pivot = x[i];
            double weighted = w * pivot;
            double sum = old + weighted * pivot;
            double inverse = 1 / sum;
            double c = old * inverse;
            weight[i] = sum;
            added[i] = w * c;
            cosine[i] = c;
            sine[i] = weighted * inverse;
        }
    }

    private static void rotate(double[] r, double[] x, double[] pivot, double[] cosine, double[] sine, int n) {
        for (int i = 0; i < n; i++) {
            double entry = r[i];
            double added = x[i];
            x[i] = added - pivot[i] * entry;
            r[i] = cosine[i] * entry + sine[i] * added;
        }
    }

    double[][] regressors(int j) {
        return regressors[j];
    }

    double[] value(int j) {
        return values[j];
    }

    /** Returns the inverse of an observation's noise variance. */
    double[] weight(int j) {
        return weights[j];
    }
}
