package io.github.nilometer.api.data;

/**
 * The values that a series has taken. With no values, the least is infinity and the greatest is its negative.
 *
 * @param least the least value
 * @param greatest the greatest value
 * @param isWhole whether all values are whole numbers
 */
public record ValueRange(double least, double greatest, boolean isWhole) {
    /** Returns the range of no values. */
    public static ValueRange empty() {
        return new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);
    }

    /** Returns the range that also holds this value. A missing one changes nothing. */
    public ValueRange with(double value) {
        boolean whole = isWhole && value == Math.rint(value);
        return Double.isNaN(value) || (value >= least && value <= greatest && whole == isWhole)
                ? this
                : new ValueRange(Math.min(least, value), Math.max(greatest, value), whole);
    }
}
