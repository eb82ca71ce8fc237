package io.github.nilometer.models.bvar.network;

import com.google.common.primitives.Ints;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.regression.Parents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The settings of {@code network}, which {@link NetworkProvider} explains. Immutable. */
final class NetworkModel implements Model {
    /** Rounding hides up to half a step. */
    private static final double ROUNDING = 0.5;

    /** In spreads, the floor that keeps a copy of another series from having no noise at all. */
    private static final double FINEST = 1e-6;

    /** The least difference in a correlation that is worth reporting. */
    private static final double SMALLEST_CORRELATION = 0.25;

    final Parents graph;
    final int[] order;
    final Site[] sites;

    /** By series, itself and its children; and last, all series. */
    final int[][] affectedBy;

    /** The prior chance that a change, or an odd row, affects a given series. */
    final double affected;

    private final List<String> names;
    private final double floor;
    private final double driftRows;

    NetworkModel(List<String> names, Parents graph, Site[] sites, double affected, double floor, double driftRows) {
        this.names = names;
        this.graph = graph;
        this.affected = affected;
        this.floor = floor;
        this.driftRows = driftRows;
        order = graph.order();
        this.sites = sites;
        affectedBy = new int[sites.length + 1][];
        Arrays.setAll(affectedBy, s -> s < sites.length ? new int[] {s} : order);
        for (int s : order) {
            for (int parent : sites[s].parents) {
                affectedBy[parent] = Ints.concat(affectedBy[parent], new int[] {s});
            }
        }
    }

    /** Returns the least variance of a prediction's noise. */
    double leastVariance(Scale now, int series) {
        double least = Math.max(
                floor * now.smallestChange(series), Math.max(FINEST, sites[series].leastNoise) * now.spread(series));
        double rounding = ROUNDING * now.resolution(series);
        return Math.max(least * least, rounding * rounding / sites[series].leastInnovation);
    }

    /** Returns the variance that a level gains in a row. */
    double drift(Scale now, int series) {
        return now.smallestChange(series) * now.smallestChange(series) / driftRows;
    }

    @Override
    public List<Integer> parents(int series) {
        return List.copyOf(Ints.asList(sites[series].parents));
    }

    /** Every series has an offset. One with parents also has a noise of its own, and a correlation with the nearest. */
    @Override
    public List<Quantity> quantities() {
        List<Quantity> all = new ArrayList<>();
        for (Site site : sites) {
            all.add(Quantity.size(site.series, "offset from the others"));
            if (site.parents.length > 0) {
                all.add(Quantity.size(site.series, "own noise"));
                all.add(Quantity.number(
                        site.series, "correlation with " + names.get(site.parents[0]), SMALLEST_CORRELATION));
            }
        }
        return all;
    }

    @Override
    public boolean hasCompleteSummaries() {
        return true;
    }

    @Override
    public long bytes(int slots) {
        long perSlot = 0;
        for (Site site : sites) {
            long size = 3L + site.parents.length;
            perSlot += 400 + 4 * (200 + Double.BYTES * size * (size + 4));
        }
        return perSlot * slots;
    }

    @Override
    public Segments createSegments() {
        return new NetworkSegments(this);
    }
}
