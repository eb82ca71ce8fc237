package io.github.nilometer.flink;

import static io.github.nilometer.flink.Reading.UNKNOWN;

import com.google.common.primitives.Doubles;

/**
 * Tells a counter from a date. One message cannot: 1999 and 20240131 may be either. But dates never pass through
 * 20240132, so a key's numbers are dates only while none near them has been anything else.
 */
final class NumericTimes {
    /** Numbers are near each other if they differ by no more than this share. Each form of date spans less. */
    private static final double NEAR = 0.5;

    private NumericTimes() {}

    /**
     * Returns the timestamp that a row has if its number counts steadily: in milliseconds where it is as large as those
     * since 1970 are, and otherwise in seconds. It is unknown unless a date could be written with so few digits.
     */
    static long count(Reading reading) {
        Double number = reading.hasNumericTime ? Doubles.tryParse(reading.label) : null;
        if (number == null || !(Math.abs(number) < 1e14)) {
            return UNKNOWN;
        }
        return Math.round(number >= 1e11 && number < 1e13 ? number : 1000 * number);
    }

    static boolean isNear(long count, long other) {
        return other != UNKNOWN && Math.abs(count - other) <= NEAR * Math.abs(count);
    }

    /** Returns whether a row's number was read as a year or a calendar's digits. The allowance is for rounding. */
    static boolean isDate(Reading reading) {
        long count = count(reading);
        return count != UNKNOWN && reading.hasTime && Math.abs(1000 * reading.epochSecond - count) > 1000;
    }

    /** Returns the row with its number read as a count. */
    static Reading asCount(Reading reading) {
        if (!isDate(reading)) {
            return reading;
        }
        Reading counted = reading.copy();
        counted.timestamp = count(reading);
        counted.epochDay = UNKNOWN;
        counted.hasTime = false;
        return counted;
    }
}
