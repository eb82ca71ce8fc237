package io.github.nilometer.numerics;

/**
 * Logarithms of arrays, within about 5e-16 · max(1, |log x|), and several times as fast as Math.log.
 *
 * <p>Round x to its leading bits c, whose log is in a table. Then log x = log c + 2 atanh t with t = (x − c) / (x + c),
 * which is below 2⁻¹⁰, so two terms of the series suffice. The JIT cannot vectorise the look-up, so the series has a loop
 * of its own. An instance holds scratch space, so it belongs to one thread.
 */
public final class Logs {
    private static final int KEPT_BITS = 8;
    private static final int MANTISSAS = 1 << KEPT_BITS;
    private static final int CUT_BITS = 52 - KEPT_BITS;
    private static final double SPLITTER = (1L << CUT_BITS) + 1;
    private static final double LOG_TWO = StrictMath.log(2);
    private static final double[][] NO_FACTORS = {};

    // The table holds the exponents from −TABULATED on. Beyond ±WIDEST a number is near underflow or overflow.
    private static final int TABULATED = 16;
    private static final int WIDEST = 960;
    private static final int FIRST = (Double.MAX_EXPONENT - TABULATED) * MANTISSAS;
    private static final double[] TABLE = new double[2 * TABULATED * MANTISSAS];

    static {
        for (int mantissa = 0; mantissa < MANTISSAS; mantissa++) {
            double log = StrictMath.log(1 + (double) mantissa / MANTISSAS);
            for (int exponent = -TABULATED; exponent < TABULATED; exponent++) {
                TABLE[(TABULATED + exponent) * MANTISSAS + mantissa] = log + exponent * LOG_TWO;
            }
        }
    }

    private final double[] leading;
    private final double[] leadingLogs;

    /** Makes room for arrays of this length. */
    public Logs(int capacity) {
        leading = new double[capacity];
        leadingLogs = new double[capacity];
    }

    /** Adds the log of each x to its sum. It may overwrite x. */
    public void add(double[] x, double[] sums, int n) {
        round(x, leading, n);
        complete(x, NO_FACTORS, 0, n);
        addSeries(x, leading, leadingLogs, sums, n);
    }

    /**
     * Multiplies each product by base^−(shape + ½), the tail of a Student t, for bases of 1 or more. It may overwrite the
     * bases. A power is within 2e-12 of itself down to 1e-10, and within 1e-10 down to 1e-20. None is below e^−600.
     */
    public void multiplyByTails(double[] bases, double[] shapes, double[] products, int n) {
        round(bases, leading, n);
        complete(bases, NO_FACTORS, 0, n);
        completeSeries(bases, leading, leadingLogs, n);
        Exponentials.multiplyByTails(shapes, leadingLogs, products, n);
    }

    /** Subtracts weight · log x from the sums. It may overwrite x. */
    public void subtract(double[] x, double[] weights, double[] sums, int n) {
        subtract(x, NO_FACTORS, 0, weights, sums, n);
    }

    /** Likewise for a product x of the first {@code count} factors, which may have overflowed or underflowed. */
    public void subtract(double[] x, double[][] factors, int count, double[] weights, double[] sums, int n) {
        round(x, leading, n);
        complete(x, factors, count, n);
        subtractSeries(x, leading, leadingLogs, weights, sums, n);
    }

    /** Writes −½ log volume − exponent · log tail, with both logs in the same loops. It may overwrite both arrays. */
    public static void setStudent(
            Logs first, double[] volume, Logs second, double[] tail, double[] exponent, double[] out, int n) {
        roundTwo(volume, first.leading, tail, second.leading, n);
        if (!lookUpTwo(first.leading, first.leadingLogs, second.leading, second.leadingLogs, n)) {
            first.complete(volume, NO_FACTORS, 0, n);
            second.complete(tail, NO_FACTORS, 0, n);
        }
        halveSeries(volume, first.leading, first.leadingLogs, out, n);
        subtractSeries(tail, second.leading, second.leadingLogs, exponent, out, n);
    }

    /** Finds the logs of the leading bits, whatever their size. */
    private void complete(double[] x, double[][] factors, int count, int n) {
        if (!lookUp(leading, leadingLogs, n)) {
            mendExtremes(x, factors, count, n);
        }
    }

    // Veltkamp's split rounds to the leading bits with no bit cast, so this loop is vectorised.
    private static void round(double[] x, double[] leading, int n) {
        for (int i = 0; i < n; i++) {
            double value = x[i];
            double stretched = value * SPLITTER;
            leading[i] = stretched - (stretched - value);
        }
    }

    private static void roundTwo(double[] x, double[] xLeading, double[] y, double[] yLeading, int n) {
        for (int i = 0; i < n; i++) {
            double first = x[i];
            double second = y[i];
            double firstStretched = first * SPLITTER;
            double secondStretched = second * SPLITTER;
            xLeading[i] = firstStretched - (firstStretched - first);
            yLeading[i] = secondStretched - (secondStretched - second);
        }
    }

    /** Returns whether all numbers were in the table. It stops at the first that is not. */
    private static boolean lookUpTwo(double[] x, double[] xLogs, double[] y, double[] yLogs, int n) {
        for (int i = 0; i < n; i++) {
            int first = (int) (Double.doubleToRawLongBits(x[i]) >>> CUT_BITS) - FIRST;
            int second = (int) (Double.doubleToRawLongBits(y[i]) >>> CUT_BITS) - FIRST;
            if (first < 0 || first >= TABLE.length || second < 0 || second >= TABLE.length) {
                return false;
            }
            xLogs[i] = TABLE[first];
            yLogs[i] = TABLE[second];
        }
        return true;
    }

    /** Returns whether every number has its log. An extreme one gets NaN. */
    private static boolean lookUp(double[] leading, double[] logs, int n) {
        boolean complete = true;
        for (int i = 0; i < n; i++) {
            int bits = (int) (Double.doubleToRawLongBits(leading[i]) >>> CUT_BITS);
            int entry = bits - FIRST;
            if (entry >= 0 && entry < TABLE.length) {
                logs[i] = TABLE[entry];
            } else {
                int exponent = (bits >> KEPT_BITS) - Double.MAX_EXPONENT;
                boolean ordinary = Math.abs(exponent) <= WIDEST;
                logs[i] = ordinary
                        ? TABLE[TABULATED * MANTISSAS + (bits & (MANTISSAS - 1))] + exponent * LOG_TWO
                        : Double.NaN;
                complete &= ordinary;
            }
        }
        return complete;
    }

    private void mendExtremes(double[] x, double[][] factors, int count, int n) {
        for (int i = 0; i < n; i++) {
            if (Double.isNaN(leadingLogs[i])) {
                leadingLogs[i] = count == 0 ? StrictMath.log(x[i]) : 0;
                for (int j = 0; j < count; j++) {
                    leadingLogs[i] += StrictMath.log(factors[j][i]);
                }
                leading[i] = 1;
                x[i] = 1;
            }
        }
    }

    private static void halveSeries(double[] x, double[] leading, double[] logs, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double t = (x[i] - leading[i]) / (x[i] + leading[i]);
            out[i] = -0.5 * logs[i] - t * (1 + t * t * (1.0 / 3));
        }
    }

    private static void subtractSeries(
            double[] x, double[] leading, double[] logs, double[] weights, double[] sums, int n) {
        for (int i = 0; i < n; i++) {
            double t = (x[i] - leading[i]) / (x[i] + leading[i]);
            sums[i] -= weights[i] * (logs[i] + t * (2 + t * t * (2.0 / 3)));
        }
    }

    private static void addSeries(double[] x, double[] leading, double[] logs, double[] sums, int n) {
        for (int i = 0; i < n; i++) {
            double t = (x[i] - leading[i]) / (x[i] + leading[i]);
            sums[i] += logs[i] + t * (2 + t * t * (2.0 / 3));
        }
    }

    private static void completeSeries(double[] x, double[] leading, double[] logs, int n) {
        for (int i = 0; i < n; i++) {
            double t = (x[i] - leading[i]) / (x[i] + leading[i]);
            logs[i] += t * (2 + t * t * (2.0 / 3));
        }
    }
}
