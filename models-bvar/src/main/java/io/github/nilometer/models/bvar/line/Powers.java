package io.github.nilometer.models.bvar.line;

/** Logs and powers, lane by lane. The JIT vectorises all but the look-up of a log. */
final class Powers {
    private static final int KEPT_BITS = 6;
    private static final int CUT_BITS = 52 - KEPT_BITS;
    private static final int WIDEST = 24;
    private static final int FIRST = (Double.MAX_EXPONENT - WIDEST) << KEPT_BITS;

    /** The logs of the numbers from 2^−WIDEST to 2^WIDEST that have only the kept bits. */
    private static final double[] LOGS = new double[(2 * WIDEST) << KEPT_BITS];

    static {
        for (int i = 0; i < LOGS.length; i++) {
            LOGS[i] = StrictMath.log(Double.longBitsToDouble((long) (FIRST + i) << CUT_BITS));
        }
    }

    private final double[] leading;
    private final double[] logs;

    Powers(int lanes) {
        leading = new double[lanes];
        logs = new double[lanes];
    }

    /**
     * Multiplies each product by base^−(shape + ½), for bases of 1 or more, and overwrites the bases. A power is within
     * 2e-12 of itself down to 1e-10, and within 1e-10 down to 1e-20. None is below e^−600, which keeps subnormal
     * numbers out.
     */
    void multiply(double[] bases, double[] shapes, double[] products, int n) {
        lookUp(bases, leading, logs, n);
        addSeries(bases, leading, logs, n);
        root(shapes, logs, n);
        raise(logs, products, n);
    }

    /** Adds the log of each x to a sum. It may overwrite x. */
    void addLogs(double[] x, double[] sums, int n) {
        lookUp(x, leading, logs, n);
        addSeries(x, leading, logs, n);
        for (int i = 0; i < n; i++) {
            sums[i] += logs[i];
        }
    }

    private static void lookUp(double[] x, double[] leading, double[] logs, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(x[i]) >>> CUT_BITS;
            int entry = (int) bits - FIRST;
            if (entry >= 0 && entry < LOGS.length) {
                leading[i] = Double.longBitsToDouble(bits << CUT_BITS);
                logs[i] = LOGS[entry];
            } else {
                logs[i] = StrictMath.log(x[i]);
                leading[i] = 1;
                x[i] = 1;
            }
        }
    }

    // log x = log c + 2 atanh t, where c is the leading bits of x and t = (x − c) / (x + c) is below 2⁻⁷.
    private static void addSeries(double[] x, double[] leading, double[] logs, int n) {
        for (int i = 0; i < n; i++) {
            double t = (x[i] - leading[i]) / (x[i] + leading[i]);
            double square = t * t;
            logs[i] += t * (2 + square * (2.0 / 3 + square * 0.4));
        }
    }

    // The 1,024th root of the power is near 1, so a short series gives it.
    private static void root(double[] shapes, double[] logs, int n) {
        for (int i = 0; i < n; i++) {
            logs[i] = Math.min((shapes[i] + 0.5) * logs[i], 600) * (-1.0 / 1024);
        }
        for (int i = 0; i < n; i++) {
            double x = logs[i];
            logs[i] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
        }
    }

    private static void raise(double[] roots, double[] products, int n) {
        for (int i = 0; i < n; i++) {
            double second = roots[i] * roots[i];
            double eighth = (second * second) * (second * second);
            double power = (eighth * eighth) * (eighth * eighth);
            power = (power * power) * (power * power);
            power = (power * power) * (power * power);
            products[i] *= power * power;
        }
    }
}
