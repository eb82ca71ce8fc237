package io.github.nilometer.io.cells;

import io.github.nilometer.io.cells.DateScanner.Part;
import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;

/** Reads the dates and times of one column, in turn. A time without a zone counts as UTC. */
public final class DateParser {
    /** Stands for the day of a time that has none. */
    public static final int NO_DAY = Integer.MIN_VALUE;

    /** The seconds in a day. */
    public static final double DAY = 86_400;

    private final DateScanner text = new DateScanner();
    private final DateOrder order;
    private int lastYear = 2000;
    private double lastClock;
    private int day = NO_DAY;
    private double seconds;

    /** Creates a parser that uses this order for dates that leave it open. */
    public DateParser(DateOrder order) {
        this.order = order;
    }

    /** Returns whether the text is a date or a time of day in any order. */
    public static boolean isTime(String text) {
        return new DateParser(DateOrder.DMY).parse(text) || new DateParser(DateOrder.MDY).parse(text);
    }

    /** Reads a cell, and returns whether it is a date or a time of day. */
    public boolean parse(String cell) {
        return parse(cell.toCharArray(), 0, cell.length());
    }

    /** Reads {@code chars[from, to)}, and returns whether it is a date or a time of day. */
    public boolean parse(char[] chars, int from, int to) {
        if (!text.scan(chars, from, to)) {
            return false;
        }
        if (text.count == 0) {
            // A clock that jumps by more than half a day has passed midnight.
            boolean wraps = lastClock > 0 && text.clock < DAY;
            seconds = text.clock + (wraps ? DAY * Math.rint((lastClock - text.clock) / DAY) : 0);
            lastClock = text.hasClock ? seconds : lastClock;
            day = NO_DAY;
            return text.hasClock;
        }
        day = text.count == 3 ? fullDate() : text.count == 2 ? period() : NO_DAY;
        seconds = day * DAY + text.clock - text.offset;
        return day != NO_DAY;
    }

    /** Returns the last time in seconds since 1970. */
    public double seconds() {
        return seconds;
    }

    /** Returns the seconds by which the last time, as written, is ahead of UTC. No real zone is beyond 18 hours. */
    public int offset() {
        return Math.abs(text.offset) <= 18 * 3600 ? text.offset : 0;
    }

    /** Returns the last date as written, in days since 1970, or {@link #NO_DAY}. */
    public int day() {
        return day;
    }

    /** Returns whether the last date was three numbers that do not start with a full year. */
    public boolean dependsOnOrder() {
        return text.count == 3 && text.digits[0] > 0 && text.digits[0] <= 2 && text.digits[1] > 0;
    }

    /** Returns whether the last cell had a time of day. */
    public boolean hasClock() {
        return text.hasClock;
    }

    /** Returns the days since 1970, or {@link #NO_DAY} if there is no such date. */
    public static int dayOf(int year, int month, int dayOfMonth) {
        boolean exists = month >= 1
                && month <= 12
                && dayOfMonth >= 1
                && dayOfMonth <= Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year));
        return exists ? (int) LocalDate.of(year, month, dayOfMonth).toEpochDay() : NO_DAY;
    }

    private int fullDate() {
        if (text.digits[0] > 2 || order == DateOrder.YMD) {
            return date(0, 1, 2);
        }
        boolean monthFirst = text.parts[0] == Part.MONTH || (order == DateOrder.MDY && text.parts[1] != Part.MONTH);
        return monthFirst ? date(2, 0, 1) : date(2, 1, 0);
    }

    private int date(int year, int month, int dayOfMonth) {
        boolean fits = text.parts[year] == Part.NUMBER
                && text.digits[year] >= 2
                && text.parts[dayOfMonth] == Part.NUMBER
                && (text.parts[month] == Part.NUMBER || text.parts[month] == Part.MONTH);
        return fits ? dayOf(year(year), text.values[month], text.values[dayOfMonth]) : NO_DAY;
    }

    /** Reads a month, quarter or week of a year as its first day. */
    private int period() {
        int year = text.digits[0] > 2 ? 0 : 1;
        Part part = text.parts[1 - year];
        int value = text.values[1 - year];
        if (text.parts[year] != Part.NUMBER || text.digits[year] < (part == Part.NUMBER ? 4 : 2)) {
            return NO_DAY;
        }
        return switch (part) {
            case NUMBER, MONTH -> dayOf(year(year), value, 1);
            case QUARTER -> dayOf(year(year), 3 * value - 2, 1);
            case WEEK -> value > 53 ? NO_DAY : firstMonday(year(year)) + 7 * (value - 1);
        };
    }

    /** ISO week 1 holds 4 January. Day 0 was a Thursday. */
    private static int firstMonday(int year) {
        int fourth = dayOf(year, 1, 4);
        return fourth - Math.floorMod(fourth + 3, 7);
    }

    /** Gives a two-digit year the century that brings it nearest to the row before. */
    private int year(int part) {
        int typed = text.values[part];
        lastYear = text.digits[part] > 2 ? typed : lastYear - 50 + Math.floorMod(typed - lastYear + 50, 100);
        return lastYear;
    }
}
