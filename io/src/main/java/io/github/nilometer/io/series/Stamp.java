package io.github.nilometer.io.series;

import io.github.nilometer.api.data.RowTime;

/** When a row was, and where it stands in the file. It is reused, and its label points into the line being read. */
final class Stamp {
    long line;
    /** Seconds since 1970, a plain number such as a year, or NaN. */
    double time = Double.NaN;
    /** Seconds since 1970 in UTC, or NaN if the row has no place in the calendar. */
    double instant = Double.NaN;

    /** The seconds by which the time as written is ahead of UTC. */
    int offset;

    char[] chars = {};
    int from;
    int length;
    /** The text of the label column, or else empty. */
    String tag = "";

    void clear(long lineNumber) {
        line = lineNumber;
        time = Double.NaN;
        instant = Double.NaN;
        offset = 0;
        length = 0;
        tag = "";
    }

    void label(char[] text, int start, int end) {
        chars = text;
        from = start;
        length = end - start;
    }

    void label(String text) {
        label(text.toCharArray(), 0, text.length());
    }

    String label() {
        return length == 0 ? "" : new String(chars, from, length);
    }

    /** Returns a time to the microsecond, which is about what a double holds of it. */
    static RowTime rowTime(double instant, int offset) {
        long micros = Math.round((instant - Math.floor(instant)) * 1e6);
        return new RowTime((long) Math.floor(instant) + micros / 1_000_000, (int) (micros % 1_000_000) * 1000, offset);
    }

    /** Returns a copy that can be kept. */
    Stamp copy() {
        Stamp copy = new Stamp();
        copy.line = line;
        copy.time = time;
        copy.instant = instant;
        copy.offset = offset;
        copy.label(label());
        copy.tag = tag;
        return copy;
    }
}
