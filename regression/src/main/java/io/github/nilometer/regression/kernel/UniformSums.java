package io.github.nilometer.regression.kernel;

import java.util.Arrays;

/** Sums by slot whose weights are the same in every slot. They read half of what those of {@link SlotArrays} do. */
public final class UniformSums {
    private UniformSums() {}

    /** Sets out = start + Σ a[j] x[j] over the first {@code terms} of them. */
    public static void dot(double start, double[][] a, double[] x, int terms, double[] out, int n) {
        int j = terms == 0 ? 0 : (terms - 1) % 4 + 1;
        switch (j) {
            case 0 -> Arrays.fill(out, 0, n, start);
            case 1 -> setOne(start, a, x, out, n);
            case 2 -> setTwo(start, a, x, out, n);
            case 3 -> setThree(start, a, x, out, n);
            default -> setFour(start, a, x, out, n);
        }
        for (; j < terms; j += 4) {
            addFour(a, x, j, out, n);
        }
    }

    private static void setOne(double start, double[][] a, double[] x, double[] out, int n) {
        double[] a0 = a[0];
        double x0 = x[0];
        for (int i = 0; i < n; i++) {
            out[i] = start + a0[i] * x0;
        }
    }

    private static void setTwo(double start, double[][] a, double[] x, double[] out, int n) {
        double[] a0 = a[0], a1 = a[1];
        double x0 = x[0], x1 = x[1];
        for (int i = 0; i < n; i++) {
            out[i] = start + a0[i] * x0 + a1[i] * x1;
        }
    }

    private static void setThree(double start, double[][] a, double[] x, double[] out, int n) {
        double[] a0 = a[0], a1 = a[1], a2 = a[2];
        double x0 = x[0], x1 = x[1], x2 = x[2];
        for (int i = 0; i < n; i++) {
            out[i] = start + a0[i] * x0 + a1[i] * x1 + a2[i] * x2;
        }
    }

    private static void setFour(double start, double[][] a, double[] x, double[] out, int n) {
        double[] a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3];
        double x0 = x[0], x1 = x[1], x2 = x[2], x3 = x[3];
        for (int i = 0; i < n; i++) {
            out[i] = start + a0[i] * x0 + a1[i] * x1 + a2[i] * x2 + a3[i] * x3;
        }
    }

    private static void addFour(double[][] a, double[] x, int j, double[] sum, int n) {
        double[] a0 = a[j], a1 = a[j + 1], a2 = a[j + 2], a3 = a[j + 3];
        double x0 = x[j], x1 = x[j + 1], x2 = x[j + 2], x3 = x[j + 3];
        for (int i = 0; i < n; i++) {
            sum[i] += a0[i] * x0 + a1[i] * x1 + a2[i] * x2 + a3[i] * x3;
        }
    }
}
