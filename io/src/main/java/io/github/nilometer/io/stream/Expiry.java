package io.github.nilometer.io.stream;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When an idle key is forgotten: after so many rows of the whole stream, or so much of the stream's own time. Neither
 * depends on the machine's clock, so a stream gives the same alerts however it is stopped and resumed.
 */
public final class Expiry {
    private static final Pattern FORM = Pattern.compile("([1-9][0-9]{0,11})([smhd]?)");
    private static final Map<String, Integer> SECONDS = Map.of("s", 1, "m", 60, "h", 3600, "d", 86_400);
    private static final int SWEEPS_PER_SPAN = 8;

    private final double span;
    private final boolean countsRows;
    private long rows;
    private double previousTime = Double.NEGATIVE_INFINITY;
    private double time = Double.NEGATIVE_INFINITY;
    private double lastSweep = Double.NEGATIVE_INFINITY;

    private Expiry(double span, boolean countsRows) {
        this.span = span;
        this.countsRows = countsRows;
    }

    /** Returns the rule that keeps every key. */
    public static Expiry never() {
        return new Expiry(Double.POSITIVE_INFINITY, true);
    }

    /** Reads a number of rows such as 5000, or a time such as 90s, 30m, 12h or 7d. */
    public static Expiry after(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new ConfigurationException(
                    "--expire cannot be '%s'. It takes a number of rows, or a time such as 90s, 30m, 12h or 7d."
                            .formatted(text));
        }
        return new Expiry(
                Double.parseDouble(parts.group(1)) * SECONDS.getOrDefault(parts.group(2), 1),
                parts.group(2).isEmpty());
    }

    /** Returns whether it goes by the rows' times. */
    public boolean needsTimes() {
        return !countsRows;
    }

    /** The place in the stream at which a key was last seen. */
    record Moment(long rows, double time) {}

    /** Moves past a row. It takes two rows in turn to move the time on, so one wrong date expires no other key. */
    Moment advance(StreamRow row) {
        rows++;
        if (row.hasTime()) {
            time = Math.max(time, Math.min(previousTime, row.time()));
            previousTime = row.time();
        }
        return new Moment(rows, row.hasTime() ? Math.max(time, row.time()) : time);
    }

    Moment now() {
        return new Moment(rows, time);
    }

    boolean hasPassed(Moment seen, Moment now) {
        return Double.isFinite(measure(seen)) && measure(now) - measure(seen) > span;
    }

    /** Returns whether it is time to look through all keys. A key is also judged when its next row comes. */
    boolean isSweepDue() {
        boolean isDue = measure(now()) - lastSweep > span / SWEEPS_PER_SPAN;
        lastSweep = isDue ? measure(now()) : lastSweep;
        return isDue;
    }

    private double measure(Moment moment) {
        return countsRows ? moment.rows() : moment.time();
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(rows);
        out.writeDouble(previousTime);
        out.writeDouble(time);
    }

    void restore(StateReader in) throws IOException {
        rows = in.readLong();
        previousTime = in.readDouble();
        time = in.readDouble();
    }
}
