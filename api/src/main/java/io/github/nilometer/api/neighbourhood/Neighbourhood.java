package io.github.nilometer.api.neighbourhood;

import io.github.nilometer.api.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A validated neighbourhood system: for each site, disjoint rings of other sites, nearest first. Ring 0 is the site
 * itself, and a ring may be empty. Sites are numbered as the series are. Immutable.
 */
public final class Neighbourhood {
    private final List<String> sites;
    private final int[][][] members; // [site][ring], ascending
    private final boolean directed;
    private final @Nullable Coordinates coordinates;
    private final double @Nullable [][] distances;

    private Neighbourhood(Builder builder) {
        sites = builder.sites;
        directed = builder.directed;
        coordinates = builder.coordinates;
        distances = builder.distances;
        members = new int[sites.size()][builder.depth + 1][];
        for (int site = 0; site < sites.size(); site++) {
            members[site][0] = new int[] {site};
            for (int ring = 1; ring <= builder.depth; ring++) {
                members[site][ring] = builder.members(site, ring);
            }
        }
    }

    /** Starts a system with rings 1 to {@code depth}, all empty. */
    public static Builder builder(List<String> sites, int depth) {
        return new Builder(sites, depth);
    }

    /** Returns the sites' names. */
    public List<String> sites() {
        return sites;
    }

    /** Returns the number of the outermost ring. */
    public int depth() {
        return members[0].length - 1;
    }

    /** Returns the sites in one of a site's rings, from 0 to {@link #depth()}, ascending, in a new array. */
    public int[] ring(int site, int ring) {
        return members[site][ring].clone();
    }

    /** Returns whether a site may be in another's ring without the reverse. */
    public boolean isDirected() {
        return directed;
    }

    /** Returns where the sites are, if that is known. */
    public Optional<Coordinates> coordinates() {
        return Optional.ofNullable(coordinates);
    }

    /**
     * Returns how far another site is from a site: by the distances that the system was given, or else by its
     * coordinates, or else as the number of the ring. It is infinite for sites with no link.
     */
    public double distance(int site, int other) {
        if (site == other) {
            return 0;
        }
        if (distances != null) {
            return Double.isNaN(distances[site][other]) ? Double.POSITIVE_INFINITY : distances[site][other];
        }
        if (coordinates != null) {
            return coordinates.distance(site, other);
        }
        for (int ring = 1; ring <= depth(); ring++) {
            if (Arrays.binarySearch(members[site][ring], other) >= 0) {
                return ring;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Collects and checks the rings. */
    public static final class Builder {
        private final List<String> sites;
        private final int depth;
        private final List<Map<Integer, Integer>> ringByNeighbour = new ArrayList<>();
        private boolean directed;
        private @Nullable Coordinates coordinates;
        private double @Nullable [][] distances;

        private Builder(List<String> sites, int depth) {
            if (sites.isEmpty() || depth < 0) {
                throw new IllegalArgumentException("A neighbourhood system needs a site, and a depth of 0 or more.");
            }
            this.sites = List.copyOf(sites);
            this.depth = depth;
            for (int site = 0; site < sites.size(); site++) {
                ringByNeighbour.add(new TreeMap<>());
            }
        }

        /**
         * Puts a neighbour in one of a site's rings, in this direction only.
         *
         * @throws ConfigurationException if it is the site itself, or is already in another of its rings
         */
        public Builder add(int site, int ring, int neighbour) {
            Objects.checkIndex(ring - 1, depth);
            Objects.checkIndex(neighbour, sites.size());
            Integer earlier = site == neighbour
                    ? Integer.valueOf(0)
                    : ringByNeighbour.get(site).putIfAbsent(neighbour, ring);
            if (earlier != null && earlier != ring) {
                throw new ConfigurationException(
                        "Rings overlap: '%s' is in ring %d and ring %d of '%s'. Put it in one ring; ring 0 is the site itself."
                                .formatted(sites.get(neighbour), earlier, ring, sites.get(site)));
            }
            return this;
        }

        /** Says whether the system may be asymmetric. By default it may not. */
        public Builder directed(boolean isDirected) {
            directed = isDirected;
            return this;
        }

        /** Gives the distance from each site to each other, also beyond the rings. NaN means no link. */
        public Builder distances(double[][] bySite) {
            if (bySite.length != sites.size() || Arrays.stream(bySite).anyMatch(row -> row.length != sites.size())) {
                throw new IllegalArgumentException("There must be one distance per pair of sites.");
            }
            distances = Arrays.stream(bySite).map(double[]::clone).toArray(double[][]::new);
            return this;
        }

        /** Says where the sites are. */
        public Builder coordinates(Coordinates positions) {
            if (positions.size() != sites.size()) {
                throw new IllegalArgumentException("There must be one position per site.");
            }
            coordinates = positions;
            return this;
        }

        /**
         * Returns the system.
         *
         * @throws ConfigurationException if it is asymmetric and not declared directed
         */
        public Neighbourhood build() {
            for (int site = 0; site < sites.size() && !directed; site++) {
                checkSymmetry(site);
            }
            return new Neighbourhood(this);
        }

        private void checkSymmetry(int site) {
            ringByNeighbour.get(site).forEach((neighbour, ring) -> {
                if (!ring.equals(ringByNeighbour.get(neighbour).get(site))) {
                    throw new ConfigurationException(
                            "Rings are not symmetric: '%1$s' is in ring %2$d of '%3$s', but '%3$s' is not in ring %2$d of '%1$s'. Correct that, or declare the system directed."
                                    .formatted(sites.get(neighbour), ring, sites.get(site)));
                }
            });
        }

        private int[] members(int site, int ring) {
            return ringByNeighbour.get(site).entrySet().stream()
                    .filter(entry -> entry.getValue() == ring)
                    .mapToInt(Map.Entry::getKey)
                    .toArray();
        }
    }
}
