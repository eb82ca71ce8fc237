package io.github.nilometer.regression.kernel;

import java.util.Collections;
import java.util.List;

/**
 * A covariance F = U D U' for every slot, with U unit upper triangular and D diagonal, under Bierman's update. D only
 * ever gets multiplied by a ratio of positive sums, so F stays positive definite on collinear or badly scaled data.
 */
public final class UdCovariance {
    /** After {@link #project}: the predictive variance h = noise + x'Fx. */
    public final double[] variance;

    public final double[][] diagonal;
    /** After {@link #project}: f = U'x. */
    public final double[][] projection;
    /** When learning: for each group of rows, their part of the trace of F. */
    public final double[][] traces;

    private final double[][][] columns; // columns[j][i] is U(i, j), for i < j.
    private final int[] groups;

    /** Unless it keeps a projection, it takes rows by {@link #learn} alone. */
    public UdCovariance(int[] groups, int traced, boolean keepsProjection, Scratch work) {
        this.groups = groups;
        columns = new double[groups.length][][];
        for (int j = 0; j < groups.length; j++) {
            columns[j] = work.arrays(j);
        }
        diagonal = work.arrays(groups.length);
        projection = work.arrays(keepsProjection ? groups.length : 0);
        traces = work.arrays(traced);
        variance = work.arrayIf(keepsProjection);
    }

    /** Returns how many arrays by slot a covariance of this size has, without its projection. */
    public static long arrays(long size) {
        return size * (size + 1) / 2;
    }

    public void collect(List<double[]> state) {
        for (double[][] column : columns) {
            Collections.addAll(state, column);
        }
        Collections.addAll(state, diagonal);
        Collections.addAll(state, traces);
    }

    /** Makes F diagonal, with each row taking the variance of its group. */
    public void open(int slot, double[] variances) {
        SlotArrays.clearAt(traces, slot);
        for (int j = 0; j < groups.length; j++) {
            SlotArrays.clearAt(columns[j], slot);
            diagonal[j][slot] = variances[groups[j]];
            if (traces.length > 0) {
                traces[groups[j]][slot] += variances[groups[j]];
            }
        }
    }

    /** Works out {@link #projection} and {@link #variance} for the regressors x. */
    public void project(double[][] x, double[] noise, int n) {
        Bierman.projectFirst(x[0], diagonal[0], noise, projection[0], variance, n);
        for (int j = 1; j < columns.length; j++) {
            double[] sum = x[j];
            if (j > 1) {
                SlotArrays.dot(sum, columns[j], x, j - 1, projection[j], n);
                sum = projection[j];
            }
            Bierman.finishColumn(sum, columns[j][j - 1], x[j - 1], diagonal[j], projection[j], variance, n);
        }
    }

    /** As {@link #project(double[][], double[], int)}, with the same regressors in every slot. */
    public void project(double[] x, double[] noise, int n) {
        for (int j = 0; j < columns.length; j++) {
            UniformSums.dot(x[j], columns[j], x, j, projection[j], n);
        }
        double[] sum = noise;
        int j = 0;
        for (; j + 2 <= columns.length; j += 2) {
            Bierman.addLeverages(sum, diagonal[j], projection[j], diagonal[j + 1], projection[j + 1], variance, n);
            sum = variance;
        }
        if (j < columns.length) {
            Bierman.addLeverage(sum, diagonal[j], projection[j], variance, n);
        }
    }

    /** Makes the next update leave the skipped slots exactly as they are, with no gain. */
    public void ignore(SkippedSlots skipped) {
        for (int j = 0; j < projection.length && skipped.count() > 0; j++) {
            skipped.clear(projection[j]);
        }
    }

    /** Replaces F by F − g g' / h for the regressors last projected, and writes the gain g = F x. */
    public void update(double[] noise, double[][] gain, Scratch work, int n) {
        for (int j = 0; j < columns.length; j++) {
            updateColumn(j, projection[j], noise, work.second, gain, work.first, n);
        }
        updateTraces(gain, variance, work.first, n);
    }

    /** Projects and updates each column while it is in the nearest cache, and writes the gain and h. */
    public void learn(double[][] x, double[] noise, double[][] gain, double[] h, Scratch work, int n) {
        updateColumn(0, x[0], noise, h, gain, work.first, n);
        for (int j = 1; j < columns.length; j++) {
            SlotArrays.dot(x[j], columns[j], x, j, work.second, n);
            updateColumn(j, work.second, noise, h, gain, work.first, n);
        }
        updateTraces(gain, h, work.first, n);
    }

    /** As the other form, with the same regressors in every slot. */
    public void learn(double[] x, double[] noise, double[][] gain, double[] h, Scratch work, int n) {
        for (int j = 0; j < columns.length; j++) {
            UniformSums.dot(x[j], columns[j], x, j, work.second, n);
            updateColumn(j, work.second, noise, h, gain, work.first, n);
        }
        updateTraces(gain, h, work.first, n);
    }

    private void updateColumn(int j, double[] f, double[] noise, double[] sum, double[][] gain, double[] pull, int n) {
        if (j == 0) {
            Bierman.updateFirst(diagonal[0], f, noise, sum, gain[0], n);
            return;
        }
        Bierman.updateDiagonal(diagonal[j], f, sum, pull, gain[j], n);
        double[][] column = columns[j];
        int i = 0;
        for (; i + 2 <= j; i += 2) {
            Bierman.updateEntries(column[i], gain[i], column[i + 1], gain[i + 1], pull, gain[j], n);
        }
        if (i < j) {
            Bierman.updateEntry(column[i], gain[i], pull, gain[j], n);
        }
    }

    private void updateTraces(double[][] gain, double[] h, double[] weight, int n) {
        if (traces.length == 0) {
            return;
        }
        for (int i = 0; i < n; i++) {
            weight[i] = -1 / h[i];
        }
        for (int j = 0; j < groups.length; j++) {
            SlotArrays.addSquare(traces[groups[j]], weight, gain[j], 0, n);
        }
    }

    /** Returns √D U'x for one slot. Its squared length is x'Fx. */
    public double[] whiten(double[] x, int slot) {
        double[] white = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            white[j] = Math.sqrt(diagonal[j][slot]) * (x[j] + SlotArrays.dotAt(columns[j], slot, x));
        }
        return white;
    }

    /** Returns F(j, j) for one slot. */
    public double diagonalEntry(int j, int slot) {
        double sum = diagonal[j][slot];
        for (int later = j + 1; later < columns.length; later++) {
            sum += diagonal[later][slot] * columns[later][j][slot] * columns[later][j][slot];
        }
        return sum;
    }

    /** Writes one row of U √D for one slot. */
    public void rootRow(int row, int slot, double[] out) {
        for (int j = 0; j < columns.length; j++) {
            out[j] = j < row ? 0 : Math.sqrt(diagonal[j][slot]) * (j == row ? 1 : columns[j][row][slot]);
        }
    }
}
