package io.github.nilometer.models.gp;

import java.util.Arrays;

/**
 * The storage of a {@link Factor}, or of one of its tangents.
 *
 * <p>L[i][j] is {@code columns[j][head + i]}. The head moves down as rows arrive, so entries stay where they are, and
 * loops read all arrays at one index, which is the form that the JIT vectorises.
 */
final class Triangle {
    private static final double[] UNUSED = {};

    /** The diagonal of D, by age. It reaches one row beyond the window, as it was when the newest row came. */
    final double[] pivots;

    /** Those of the last row added. */
    final Gains gains;

    final double[][] columns;

    /** What is left of a new point's covariances during an elimination, laid out as a column is. */
    final double[] rest;

    int head;
    private final int slack;

    Triangle(int window) {
        slack = slack(window);
        head = slack;
        pivots = new double[window + 1];
        gains = new Gains(window);
        columns = new double[window + 1][];
        Arrays.fill(columns, UNUSED);
        rest = new double[slack + window];
    }

    /** Returns how far the head can move before all entries must be moved back. */
    static int slack(int window) {
        return window / 4 + 8;
    }

    /** Ages the rows by one, and returns the new first column, for the caller to fill. */
    double[] open(int rows, double pivot) {
        if (head == 0) {
            for (int age = 0; age < rows; age++) {
                System.arraycopy(columns[age], age, columns[age], slack + age, rows - age);
            }
            head = slack;
        }
        head--;
        Doubles.push(pivots, rows, pivot);
        gains.variance[0] = pivot;
        double[] spare = columns[rows];
        System.arraycopy(columns, 0, columns, 1, rows);
        columns[0] = spare.length == 0 ? new double[rest.length] : spare;
        return columns[0];
    }

    void copy(Triangle other) {
        head = other.head;
        System.arraycopy(other.pivots, 0, pivots, 0, pivots.length);
        Arrays.setAll(columns, age -> other.columns[age].clone());
    }
}
