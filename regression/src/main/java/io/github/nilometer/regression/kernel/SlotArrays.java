package io.github.nilometer.regression.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * Loops over the first n slots. Each is short, calls nothing and reads every array at the same index, which is what
 * the JIT needs to use vector instructions. Sums take up to three terms at a time, which saves loads and
 * stores; with more, the JIT gives up.
 */
public final class SlotArrays {
    private SlotArrays() {}

    /** Sets out = start + Σ a[j] b[j] over the first {@code terms} of them. */
    public static void dot(double[] start, double[][] a, double[][] b, int terms, double[] out, int n) {
        int j = Math.min(terms, terms % 3 == 1 ? 1 : 2);
        if (j == 2) {
            addProducts(start, a[0], b[0], a[1], b[1], out, n);
        } else if (j == 1) {
            addProduct(start, a[0], b[0], out, n);
        } else {
            System.arraycopy(start, 0, out, 0, n);
        }
        for (; j + 3 <= terms; j += 3) {
            addThreeProducts(out, a[j], b[j], a[j + 1], b[j + 1], a[j + 2], b[j + 2], n);
        }
        if (j < terms) {
            addProduct(out, a[j], b[j], out, n);
        }
    }

    /** Adds gain[j] · step to each of the coefficients. */
    public static void move(double[][] coefficients, double[][] gain, double[] step, int n) {
        int j = 0;
        for (; j + 2 <= coefficients.length; j += 2) {
            moveTwo(coefficients[j], gain[j], coefficients[j + 1], gain[j + 1], step, n);
        }
        if (j < coefficients.length) {
            addProduct(coefficients[j], gain[j], step, coefficients[j], n);
        }
    }

    private static void moveTwo(double[] c0, double[] g0, double[] c1, double[] g1, double[] step, int n) {
        for (int i = 0; i < n; i++) {
            double size = step[i];
            c0[i] += g0[i] * size;
            c1[i] += g1[i] * size;
        }
    }

    public static void addProduct(double[] start, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a[i] * b[i];
        }
    }

    private static void addProducts(
            double[] start, double[] a0, double[] b0, double[] a1, double[] b1, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + a0[i] * b0[i] + a1[i] * b1[i];
        }
    }

    private static void addThreeProducts(
            double[] sum, double[] a0, double[] b0, double[] a1, double[] b1, double[] a2, double[] b2, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a0[i] * b0[i] + a1[i] * b1[i] + a2[i] * b2[i];
        }
    }

    public static void subtractProduct(double[] start, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] - a[i] * b[i];
        }
    }

    /** Adds weight · a to the sum. */
    public static void addMultiple(double[] sum, double weight, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** Adds weight · (a − centre)² to the sum. */
    public static void addSquare(double[] sum, double[] weight, double[] a, double centre, int n) {
        for (int i = 0; i < n; i++) {
            double distance = a[i] - centre;
            sum[i] += weight[i] * distance * distance;
        }
    }

    public static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    public static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    public static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    /** Sets residual = value − mean, and step = residual / variance. */
    public static void residuals(
            double[] value, double[] mean, double[] variance, double[] residual, double[] step, int n) {
        for (int i = 0; i < n; i++) {
            double error = value[i] - mean[i];
            residual[i] = error;
            step[i] = error / variance[i];
        }
    }

    /** Returns Σ weights · values over the slots, in four running sums so that the additions overlap. */
    public static double weightedSum(double[] weights, double[] values, int n) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < n - 3; i += 4) {
            s0 += weights[i] * values[i];
            s1 += weights[i + 1] * values[i + 1];
            s2 += weights[i + 2] * values[i + 2];
            s3 += weights[i + 3] * values[i + 3];
        }
        for (; i < n; i++) {
            s0 += weights[i] * values[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Returns Σ arrays[j][slot] · values[j]. */
    public static double dotAt(double[][] arrays, int slot, double[] values) {
        double sum = 0;
        for (int j = 0; j < arrays.length; j++) {
            sum += arrays[j][slot] * values[j];
        }
        return sum;
    }

    /** Writes one value into each array. */
    public static void setAt(double[][] arrays, int slot, double[] values) {
        for (int j = 0; j < arrays.length; j++) {
            arrays[j][slot] = values[j];
        }
    }

    /** Writes 0 into each array. */
    public static void clearAt(double[][] arrays, int slot) {
        for (double[] array : arrays) {
            array[slot] = 0;
        }
    }

    public static void copy(List<double[]> from, List<double[]> to, int n) {
        for (int j = 0; j < from.size(); j++) {
            System.arraycopy(from.get(j), 0, to.get(j), 0, n);
        }
    }

    public static double[] filled(int capacity, double value) {
        double[] array = new double[capacity];
        Arrays.fill(array, value);
        return array;
    }
}
