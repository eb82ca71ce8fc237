package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.DateParser;

/** What the numbers in a time column stand for. */
enum TimeForm {
    /** Row numbers or elapsed time, which have no date. */
    PLAIN(0, 0),
    /** Years, whole or with a fraction. They order the rows as the numbers that they are. */
    YEARS(0, 0),
    SECONDS(1, 0),
    MILLISECONDS(1e3, 0),
    MICROSECONDS(1e6, 0),
    NANOSECONDS(1e9, 0),
    /** Days since 30 December 1899, as spreadsheets count. */
    SERIAL(0, 0),
    YYYYMM(0, 6),
    YYYYMMDD(0, 8),
    YYYYMMDDHHMM(0, 12),
    YYYYMMDDHHMMSS(0, 14);

    private static final int SERIAL_OF_1970 = 25_569;

    private final double perSecond;
    private final int digits;

    TimeForm(double perSecond, int digits) {
        this.perSecond = perSecond;
        this.digits = digits;
    }

    /** Returns the form that fits all of a time column's first numbers. */
    static TimeForm of(Progression numbers, String stem) {
        boolean isNamedDate = stem.startsWith("dat") || stem.equals("day");
        for (TimeForm form : values()) {
            boolean isLikely = form != YYYYMM || isNamedDate || stem.equals("month") || numbers.count > 12;
            if (form.digits > 0 && isLikely && form.fitsAll(numbers)) {
                return form;
            }
        }
        for (TimeForm form : values()) {
            if (form.perSecond > 0 && numbers.isWithin(1e8 * form.perSecond, 1e10 * form.perSecond)) {
                return form;
            }
        }
        boolean isCounter = TimeNames.isCounter(stem) && !stem.isEmpty() && !stem.equals("period");
        if (TimeNames.isYear(stem) ? numbers.isWithin(-9999, 9999) : !isCounter && numbers.isWithin(1500, 2200)) {
            return YEARS;
        }
        return (isNamedDate || stem.equals("week") || stem.equals("month")) && numbers.isWithin(10_000, 80_000)
                ? SERIAL
                : PLAIN;
    }

    /** Returns whether {@link #time} gives seconds. */
    boolean isInSeconds() {
        return this != PLAIN && this != YEARS;
    }

    private boolean fitsAll(Progression numbers) {
        double year = Math.pow(10, digits - 4);
        boolean fits = numbers.isWhole && numbers.isWithin(1600 * year, 2200 * year);
        for (int i = 0; fits && i < numbers.count; i++) {
            fits = !Double.isNaN(time(numbers.value(i)));
        }
        return fits;
    }

    /** Returns a number's time in seconds since 1970, or NaN if it is none. A plain number stays as it is. */
    double time(double number) {
        if (!isInSeconds()) {
            return number;
        }
        double seconds;
        if (this == SERIAL) {
            seconds = Math.rint((number - SERIAL_OF_1970) * DateParser.DAY);
        } else {
            seconds = digits > 0 ? fromDigits(number) : number / perSecond;
        }
        return Math.abs(seconds) < 1e12 ? seconds : Double.NaN;
    }

    private double fromDigits(double number) {
        long full = (long) (number * Math.pow(10, 14 - digits)) + (this == YYYYMM ? 1_000_000 : 0);
        if (full < 1e13 || full >= 1e14) {
            return Double.NaN;
        }
        int date = (int) (full / 1_000_000);
        int clock = (int) (full % 1_000_000);
        int day = DateParser.dayOf(date / 10_000, date / 100 % 100, date % 100);
        int hour = clock / 10_000;
        int minute = clock / 100 % 100;
        boolean exists = day != DateParser.NO_DAY && hour <= 24 && minute < 60 && clock % 100 <= 60;
        return exists ? day * DateParser.DAY + hour * 3600 + minute * 60 + clock % 100 : Double.NaN;
    }
}
