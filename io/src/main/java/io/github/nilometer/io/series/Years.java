package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.DateParser;
import java.time.LocalDate;

/** Turns years such as 1871 and 1981.5 into instants, so that monthly and daily ones fall evenly on the calendar. */
final class Years {
    /** Rounding to two decimals moves a time by at most 0.06 months. */
    private static final double SLACK_IN_MONTHS = 0.07;

    /** Carries a rounded start of a period over its edge, and leaves the period's middle inside. */
    private static final double NUDGE = 0.25;

    private Years() {}

    /** Returns the seconds since 1970, or NaN. The step between rows is in years, and NaN if it is unknown. */
    static double seconds(double year, double step) {
        if (!(Math.abs(year) < 100_000)) {
            return Double.NaN;
        }
        LocalDate start = LocalDate.of((int) Math.floor(year), 1, 1);
        double fraction = year - Math.floor(year);
        double halfMonths = 24 * fraction;
        boolean isMonthly = Double.isNaN(step)
                ? Math.abs(halfMonths - Math.rint(halfMonths)) < 2 * SLACK_IN_MONTHS
                : 12 * step > 0.8;
        if (isMonthly) {
            return start.plusMonths((long) (12 * fraction + NUDGE)).toEpochDay() * DateParser.DAY;
        }
        double days = fraction * start.lengthOfYear();
        boolean isDaily = !(366 * step < 0.7);
        return Math.rint((start.toEpochDay() + (isDaily ? Math.floor(days + NUDGE) : days)) * DateParser.DAY);
    }
}
