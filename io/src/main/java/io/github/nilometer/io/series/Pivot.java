package io.github.nilometer.io.series;

import io.github.nilometer.io.layout.Names;
import io.github.nilometer.io.series.HeldRows.Held;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers a long table's lines of (time, site, value) into a row per time and a series per site. */
final class Pivot {
    /** Marks a cell that no line has filled. No cell can hold it, since infinite values are refused. */
    private static final double UNSET = Double.POSITIVE_INFINITY;

    private final Map<String, Integer> sites = new LinkedHashMap<>();
    private final Map<Object, Held> byTime = new HashMap<>();
    private final HeldRows held;
    private final Source source;
    private final int siteColumn;
    private final List<Integer> chosen = new ArrayList<>();
    private List<String> series = List.of();
    private List<String> exogenous = List.of();

    Pivot(Roles roles, Names names, HeldRows held, Source source, String name) {
        if (!roles.time.exists()) {
            throw Messages.refusal(name, "--pivot needs a time column, and none was found. Name it with --time.");
        }
        if (roles.series.size() > 1) {
            throw Messages.refusal(
                    name,
                    "the values to pivot could be " + Messages.list(names.get(roles.series))
                            + ". Name the column with --pivot SITE,VALUE.");
        }
        this.held = held;
        this.source = source;
        siteColumn = roles.site;
    }

    void add(Line line, Stamp stamp, double value) {
        String site = line.name(siteColumn);
        sites.putIfAbsent(site, sites.size());
        if (site.isEmpty() || sites.size() > Limits.COLUMNS) {
            throw Messages.refusal(
                    source.place(line.number()),
                    site.isEmpty()
                            ? "this row names no series in the --pivot column. Fill it in."
                            : Limits.tooManyColumns());
        }
        Object key = Double.isNaN(stamp.time) ? stamp.label() : Double.valueOf(stamp.time);
        Held row = byTime.computeIfAbsent(key, time -> held.add(stamp, new double[0]));
        int column = sites.getOrDefault(site, 0);
        int size = row.values.length;
        if (column >= size) {
            int larger = Math.max(sites.size(), size + size / 4);
            held.reserve(8L * (larger - size), line.number());
            row.values = Arrays.copyOf(row.values, larger);
            Arrays.fill(row.values, size, larger, UNSET);
        }
        if (row.values[column] != UNSET) {
            throw Messages.refusal(
                    source.place(line.number()),
                    Messages.quote(site) + " has a second value for " + Messages.quote(stamp.label())
                            + ". Keep one row for each time and series, or check --time and --pivot.");
        }
        row.values[column] = value;
    }

    /** Lets --columns and --exogenous choose among the sites. */
    void choose(ReadSettings settings, String name) {
        Names names = new Names(List.copyOf(sites.keySet()), sites.size(), name);
        List<Integer> outside = names.listedBy(ReadSettings.EXOGENOUS, settings);
        chosen.addAll(names.listedBy(ReadSettings.COLUMNS, settings));
        if (chosen.isEmpty()) {
            chosen.addAll(sites.values());
        }
        chosen.removeAll(outside);
        if (chosen.isEmpty()) {
            throw Messages.refusal(name, "no series is left to analyse. Check --columns and --exogenous.");
        }
        series = names.get(chosen);
        exogenous = names.get(outside);
        chosen.addAll(outside);
    }

    List<String> series() {
        return series;
    }

    List<String> exogenous() {
        return exogenous;
    }

    /** Returns a row's chosen values. */
    double[] values(Held row) {
        double[] values = new double[chosen.size()];
        for (int i = 0; i < values.length; i++) {
            int column = chosen.get(i);
            values[i] = column < row.values.length && row.values[column] != UNSET ? row.values[column] : Double.NaN;
        }
        return values;
    }
}
