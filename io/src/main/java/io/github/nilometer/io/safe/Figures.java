package io.github.nilometer.io.safe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read, in no locale. One that is not finite is a dash. */
public final class Figures {
    private static final int MOST_DIGITS = 15;
    private static final String UNKNOWN = "-";

    private Figures() {}

    /** Returns a number to this many significant digits, without rounding away whole units below a million. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        int whole = magnitude(value) + 1;
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(whole <= 6 ? Math.max(digits, whole) : digits))
                .stripTrailingZeros();
        boolean isPlain = value == 0 || (whole > -5 && whole <= Math.max(9, digits));
        if (isPlain) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a number with the digits that matter beside a spread, so that 100000005 is not shown as 1e8. */
    public static String beside(double value, double spread) {
        if (!(spread > 0) || !Double.isFinite(spread) || !Double.isFinite(value)) {
            return significant(value, 6);
        }
        int digits = magnitude(value) - magnitude(spread / 3) + 2;
        return digits < 1 ? "0" : significant(value, Math.min(digits, MOST_DIGITS));
    }

    private static int magnitude(double value) {
        return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
    }

    /** Returns a number with this many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) && Math.abs(value) < 1e12
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : significant(value, 6);
    }

    /** Returns a chance with two decimals, which never claims certainty. */
    public static String chance(double value) {
        return value >= 0.995 ? ">0.99" : value < 0.005 ? "<0.01" : fixed(value, 2);
    }

    /** Returns a count with its noun, such as "1 change" or "10,000 changes". */
    public static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 || noun.endsWith("s") ? "" : "s");
    }

    /** Returns a count with its thousands grouped. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
