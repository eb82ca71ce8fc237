package io.github.nilometer.numerics;

/** Arithmetic on logs of probabilities, with table-driven forms for hot loops. */
public final class LogMath {
    /** The log of an impossible event. */
    public static final double LOG_ZERO = Double.NEGATIVE_INFINITY;

    private static final int STEPS = 64;
    private static final double STEPS_PER_UNIT = STEPS / Math.log(2);
    // ln 2 / 64 in two parts. The first ends in zero bits, so its product with a step count is exact.
    private static final double STEP_HIGH = 0x1.62e42fee00000p-1 / STEPS;
    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;
    // Adding this rounds to a whole number, which then stands in the sum's lowest bits.
    private static final double ROUNDER = 0x1.8p52;
    private static final long[] POWER_BITS = new long[STEPS];

    private static final int KNOTS_PER_UNIT = 16;
    private static final int LAST_GAP = 37;
    // At each knot d: log(1 + e^−d), then 1 / (1 + e^d).
    private static final double[] KNOTS = new double[2 * (LAST_GAP * KNOTS_PER_UNIT + 1)];

    static {
        for (int i = 0; i < STEPS; i++) {
            POWER_BITS[i] = Double.doubleToRawLongBits(Math.pow(2, i / (double) STEPS));
        }
        for (int i = 0; 2 * i < KNOTS.length; i++) {
            double smaller = Math.exp(-i / (double) KNOTS_PER_UNIT);
            KNOTS[2 * i] = Math.log1p(smaller);
            KNOTS[2 * i + 1] = smaller / (1 + smaller);
        }
    }

    private LogMath() {}

    /** Returns e^x to about 3e-16 for x up to 700, and 0 below −700, which keeps subnormal numbers out. */
    public static double exp(double x) {
        if (x < -700) {
            return 0;
        }
        if (x == 0) {
            return 1; // The leading term of a sum, which is most calls in a small universe.
        }
        double shifted = x * STEPS_PER_UNIT + ROUNDER;
        long steps = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double r = x - whole * STEP_HIGH - whole * STEP_LOW;
        double power = Double.longBitsToDouble(POWER_BITS[(int) steps & (STEPS - 1)] + ((steps >> 6) << 52));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120))));
    }

    /** Returns log(e^a + e^b). */
    public static double add(double a, double b) {
        double larger = a > b ? a : b;
        double smaller = a > b ? b : a;
        return smaller == LOG_ZERO ? larger : larger + Math.log(1 + exp(smaller - larger));
    }

    /** Returns log(e^a + e^b) to 1e-10 for a finite b, by a Taylor series around the nearest knot. */
    public static double addQuickly(double a, double b) {
        double gap = Math.abs(a - b);
        double larger = a > b ? a : b;
        if (!(gap < LAST_GAP)) {
            return larger;
        }
        int knot = (int) (gap * KNOTS_PER_UNIT + 0.5);
        double d = gap - knot * (1.0 / KNOTS_PER_UNIT);
        double share = KNOTS[2 * knot + 1];
        double curve = share * (1 - share);
        double higher = 0.5 + d * ((2 * share - 1) * (1.0 / 6) + d * (1 - 6 * curve) * (1.0 / 24));
        return larger + (KNOTS[2 * knot] + d * (d * curve * higher - share));
    }

    /** Returns the log of the sum of the exponentials of the first values. */
    public static double sum(double[] logs, int count) {
        if (count == 1) {
            return logs[0];
        }
        double top = LOG_ZERO;
        for (int i = 0; i < count; i++) {
            top = logs[i] > top ? logs[i] : top;
        }
        if (top == LOG_ZERO) {
            return top;
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += exp(logs[i] - top);
        }
        return top + Math.log(sum);
    }

    /** Returns log Σ exp(term), and replaces each term by its share of the sum. */
    public static double normalise(double[] terms) {
        double top = LOG_ZERO;
        for (double term : terms) {
            top = Math.max(top, term);
        }
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            terms[i] = terms[i] == top ? 1 : exp(terms[i] - top);
            sum += terms[i];
        }
        for (int i = 0; i < terms.length; i++) {
            terms[i] /= sum;
        }
        return top + Math.log(sum);
    }

    /** Returns log(1 + x) for x ≥ 0, to 12 digits. On JDK 17 {@code Math.log1p} is a slow native call. */
    public static double log1p(double x) {
        return x < 1e-4 ? x * (1 - x * (0.5 - x / 3)) : Math.log(1 + x);
    }
}
