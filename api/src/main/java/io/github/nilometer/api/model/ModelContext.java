package io.github.nilometer.api.model;

import io.github.nilometer.api.neighbourhood.Neighbourhood;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** What a provider may know of the data before the first row. Immutable. */
public final class ModelContext {
    private final List<String> series;
    private final List<String> exogenous;
    private final Map<String, Neighbourhood> neighbourhoods;
    private final OptionalLong rows;
    private final double[] smallestChanges;
    private final boolean statedSizes;

    private ModelContext(
            List<String> series,
            List<String> exogenous,
            Map<String, Neighbourhood> neighbourhoods,
            OptionalLong rows,
            double[] smallestChanges,
            boolean statedSizes) {
        if (smallestChanges.length != series.size()) {
            throw new IllegalArgumentException("There must be one smallest change per series.");
        }
        this.series = List.copyOf(series);
        this.exogenous = List.copyOf(exogenous);
        this.neighbourhoods = Collections.unmodifiableMap(new LinkedHashMap<>(neighbourhoods));
        this.rows = rows;
        this.smallestChanges = smallestChanges.clone();
        this.statedSizes = statedSizes;
    }

    /** Returns the context of a stream of these series, and nothing else. */
    public static ModelContext of(List<String> series) {
        return new ModelContext(series, List.of(), Map.of(), OptionalLong.empty(), new double[series.size()], false);
    }

    /** Returns a copy with these exogenous columns. */
    public ModelContext withExogenous(List<String> columns) {
        return new ModelContext(series, columns, neighbourhoods, rows, smallestChanges, statedSizes);
    }

    /** Returns a copy with these neighbourhood systems, by name. */
    public ModelContext withNeighbourhoods(Map<String, Neighbourhood> systems) {
        return new ModelContext(series, exogenous, systems, rows, smallestChanges, statedSizes);
    }

    /** Returns a copy with a known number of rows. */
    public ModelContext withRows(long count) {
        return new ModelContext(
                series, exogenous, neighbourhoods, OptionalLong.of(count), smallestChanges, statedSizes);
    }

    /** Returns a copy with a smallest change for each series. */
    public ModelContext withSmallestChanges(double... sizes) {
        return new ModelContext(series, exogenous, neighbourhoods, rows, sizes, statedSizes);
    }

    /** Returns a copy that says whether the user stated a smallest change. */
    public ModelContext withStatedSizes(boolean stated) {
        return new ModelContext(series, exogenous, neighbourhoods, rows, smallestChanges, stated);
    }

    /** Returns the names of the series. */
    public List<String> series() {
        return series;
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return exogenous;
    }

    /** Returns the neighbourhood systems by name, in the order given. */
    public Map<String, Neighbourhood> neighbourhoods() {
        return neighbourhoods;
    }

    /** Returns the number of rows, which a live stream does not know. */
    public OptionalLong rows() {
        return rows;
    }

    /**
     * Returns the smallest change worth reporting in a series, as a multiple of its spread at the start; 0 means any
     * change. {@link Scale#smallestChange} gives the size that holds when a segment opens.
     */
    public double smallestChange(int series) {
        return smallestChanges[series];
    }

    /** Returns whether the user stated a smallest change for some series. Otherwise the sizes are a preset's guess, or 0. */
    public boolean hasStatedSizes() {
        return statedSizes;
    }
}
