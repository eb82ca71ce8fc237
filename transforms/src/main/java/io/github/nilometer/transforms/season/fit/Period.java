package io.github.nilometer.transforms.season.fit;

import java.util.List;

/** The length of a cycle: a unit of the local calendar, or a number of rows. */
public sealed interface Period permits CalendarPeriod, RowPeriod {
    /**
     * Returns how many cycles have passed at a row, from an arbitrary start. The fraction is the row's phase.
     *
     * @param clock the local clock's seconds since 1970 began
     */
    double turns(long step, double clock);

    /** Returns about how many steps a cycle has, if a step takes this many seconds. */
    double steps(double secondsPerStep);

    /** Returns the numbers of equal parts at whose borders its shape is likely to jump, rising. */
    List<Integer> divisions();

    /** Returns the most values that a profile of it may hold, which bounds the saved state. */
    int mostKnots();
}
