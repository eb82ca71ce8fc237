package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.kernel.LogProduct;
import io.github.nilometer.regression.kernel.SlotArrays;
import java.util.Arrays;

/** What the cells of one {@link Batch} add to a row's density, by slot. {@link NoisePosterior} explains the terms. */
final class DensityTerms {
    final LogProduct volume;
    final LogProduct tail;

    private final double[] zeros;
    private final double[] halves;
    private final double[] ownSquares;
    private double[] squares;
    private double[] logDensity;

    DensityTerms(Design design, int capacity, double[] zeros, double[] halves) {
        this.zeros = zeros;
        this.halves = halves;
        volume = new LogProduct(capacity, design.series);
        tail = new LogProduct(capacity, design.noise == NoiseStructure.SEPARATE ? design.series : 1);
        ownSquares = new double[capacity];
        squares = zeros;
        logDensity = zeros;
    }

    /** Starts a row, whose log density gathers in the given array. */
    void begin(double[] sums, int n) {
        logDensity = sums;
        Arrays.fill(sums, 0, n, 0);
        squares = zeros;
    }

    /** Takes note that the caller has written the next factor of the volume. */
    void volumeMultiplied(int n) {
        volume.multiplied(halves, logDensity, n);
    }

    /** Multiplies the volume by a · b · c. */
    void multiplyVolume(double[] a, double[] b, double[] c, int n) {
        product(a, b, c, volume.next(), n);
        volumeMultiplied(n);
    }

    private static void product(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] * c[i];
        }
    }

    /** Multiplies the tail by 1 + a · b / c. The exponent must stay the same until {@link #flushTail}. */
    void multiplyTail(double[] a, double[] b, double[] c, double[] exponent, int n) {
        onePlus(a, b, c, tail.next(), n);
        tail.multiplied(exponent, logDensity, n);
    }

    private static void onePlus(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 + a[i] * b[i] / c[i];
        }
    }

    /** Adds a cell under shared noise: its variance h to the volume, and residual · step to the squares. */
    void addShared(double[] variance, double[] residual, double[] step, int n) {
        System.arraycopy(variance, 0, volume.next(), 0, n);
        volumeMultiplied(n);
        addSquares(residual, step, n);
    }

    void addSquares(double[] residual, double[] step, int n) {
        SlotArrays.addProduct(squares, residual, step, ownSquares, n);
        squares = ownSquares;
    }

    /** Returns Σ e² / h over the cells with shared noise. The caller must not change it. */
    double[] squares() {
        return squares;
    }

    /** Adds the density terms of another batch, which are flushed. */
    void add(DensityTerms other, double[] ones, int n) {
        SlotArrays.addMultiple(logDensity, 1, other.logDensity, n);
        addSquares(other.squares, ones, n);
    }

    void flushTail(double[] exponent, int n) {
        tail.flush(exponent, logDensity, n);
    }

    void flushVolume(int n) {
        volume.flush(halves, logDensity, n);
    }
}
