package io.github.nilometer.transforms.season.fit;

import com.google.common.collect.ImmutableList;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * A cycle of the local clock, from the shortest to the longest. A month always has 31 days and a year 366, some of
 * which may be skipped, so that a date keeps its phase.
 */
public enum CalendarPeriod implements Period {
    HOUR("hourly", 1 / 24.0, 360, 12, 60),
    DAY("daily", 1, 1440, 24, 48, 96, 288),
    WEEK("weekly", 7, 1008, 7, 168, 336),
    MONTH("monthly", 31, 31, 31),
    YEAR("yearly", 366, 366, 12, 366);

    private static final double SECONDS_PER_DAY = 86_400;

    /** 1970 began on a Thursday. */
    private static final int DAYS_SINCE_MONDAY = 3;

    private final String adjective;
    private final double days;
    private final int mostKnots;
    private final ImmutableList<Integer> divisions;

    CalendarPeriod(String adjective, double days, int mostKnots, Integer... divisions) {
        this.adjective = adjective;
        this.days = days;
        this.mostKnots = mostKnots;
        this.divisions = ImmutableList.copyOf(divisions);
    }

    @Override
    public double turns(long step, double clock) {
        double day = clock / SECONDS_PER_DAY;
        return switch (this) {
            case HOUR, DAY -> day / days;
            case WEEK -> (day + DAYS_SINCE_MONDAY) / days;
            case MONTH, YEAR -> turnsByDate(day);
        };
    }

    private double turnsByDate(double day) {
        double midnight = Math.floor(day);
        LocalDate date = LocalDate.ofEpochDay((long) midnight);
        double inMonth = date.getDayOfMonth() - 1 + (day - midnight);
        return this == MONTH
                ? 12.0 * date.getYear() + date.getMonthValue() + inMonth / days
                : date.getYear() + (date.getMonth().firstDayOfYear(true) - 1 + inMonth) / days;
    }

    @Override
    public double steps(double secondsPerStep) {
        return days * SECONDS_PER_DAY / secondsPerStep;
    }

    @Override
    public List<Integer> divisions() {
        return divisions;
    }

    @Override
    public int mostKnots() {
        return mostKnots;
    }

    /** Returns the word for such a cycle, as in "daily". */
    public String adjective() {
        return adjective;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
