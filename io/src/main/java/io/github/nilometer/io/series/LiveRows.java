package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.keys.Keys;
import io.github.nilometer.io.source.Line;
import java.util.Arrays;

/** Turns the lines of a stream into rows. A bad line becomes a row of missing values with its problem. */
final class LiveRows {
    private final Roles roles;
    private final Stamp stamp = new Stamp();
    private final double[] values;

    LiveRows(Roles roles) {
        this.roles = roles;
        values = new double[roles.width()];
    }

    /** Reads a line, which may already be known to have a problem. It keeps its time if that can be read. */
    Arrival read(Line line, String key, String knownProblem) {
        String problem = knownProblem;
        try {
            roles.time.read(line, stamp);
            roles.read(line, values);
        } catch (ConfigurationException bad) {
            problem = problem.isEmpty() ? String.valueOf(bad.getMessage()) : problem;
        }
        if (!problem.isEmpty()) {
            Arrays.fill(values, Double.NaN);
        }
        int series = roles.series.size();
        return new Arrival(
                Spool.row(
                        Arrays.copyOf(values, series),
                        Arrays.copyOfRange(values, series, values.length),
                        stamp.instant,
                        stamp.offset),
                line.number(),
                Double.isNaN(stamp.time) && roles.time.isOrdered() ? "" : stamp.label(),
                stamp.time,
                roles.by.isEmpty() ? key : Keys.of(line, roles.by),
                roles.tag.read(line),
                problem);
    }

    /** Returns a row of which nothing is known. */
    static Arrival unreadable(int series, int exogenous, long line, String key, String problem) {
        return new Arrival(BlankRows.of(series, exogenous), line, "", Double.NaN, key, "", problem);
    }
}
