package io.github.nilometer.regression.kernel;

import io.github.nilometer.numerics.Logs;

/**
 * Subtracts exponent · log(a product of factors) from sums by slot, with one log for many factors. A slot whose product
 * leaves the range of a double takes one log per factor, so no slot's rounding depends on another slot.
 */
public final class LogProduct {
    public static final int FACTORS_PER_LOG = 16;

    private final double[][] factors;
    private final double[] product;
    private final Logs logs;
    private int count;

    /** Takes the number of factors to expect, which only limits the memory. */
    public LogProduct(int capacity, int expected) {
        factors = new double[Math.min(FACTORS_PER_LOG, expected)][capacity];
        product = new double[capacity];
        logs = new Logs(capacity);
    }

    /** Returns where the caller writes the next factor. */
    public double[] next() {
        return factors[count];
    }

    /** Takes note that the caller has written {@link #next}. */
    public void multiplied(double[] exponent, double[] sums, int n) {
        if (++count == factors.length) {
            flush(exponent, sums, n);
        }
    }

    public void flush(double[] exponent, double[] sums, int n) {
        if (count == 1) {
            logs.subtract(factors[0], exponent, sums, n);
        } else if (count > 1) {
            double[] start = factors[0];
            int j = 1;
            for (; j + 3 <= count; j += 3) {
                times(start, factors[j], factors[j + 1], factors[j + 2], product, n);
                start = product;
            }
            for (; j < count; j++) {
                SlotArrays.multiply(start, factors[j], product, n);
                start = product;
            }
            logs.subtract(product, factors, count, exponent, sums, n);
        }
        count = 0;
    }

    private static void times(double[] a, double[] b, double[] c, double[] d, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i] * c[i] * d[i];
        }
    }
}
