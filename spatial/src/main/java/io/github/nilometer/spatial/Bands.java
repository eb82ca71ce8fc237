package io.github.nilometer.spatial;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splits a measure of nearness into rings: ring i holds the values in (lower[i − 1], upper[i − 1]]. */
final class Bands {
    static final Option<List<Double>> RADII = Option.ofDoubles(
                    "radii", "Outer radius of each ring, rising. A site on a radius belongs to the inner ring.")
            .above(0)
            .optional("two, within which most sites have 3 and 8 neighbours");

    /** The neighbours that two sites in three have within the radii that are chosen for them. */
    private static final int[] USUAL_NEIGHBOURS = {3, 8};

    static final Option<List<Double>> CORRELATIONS = Option.ofDoubles(
                    "bands", "Edges of the rings, falling: 1/0.6/0.3 puts (0.6, 1] in ring 1 and (0.3, 0.6] in ring 2.")
            .atLeast(-1)
            .atMost(1);

    private final double[] lower;
    private final double[] upper;

    private Bands(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** A measure of a neighbour as seen from a site, or NaN if they are unrelated. */
    interface Measure {
        double between(int site, int neighbour);
    }

    /** Returns the radii that the options give, checked, or else none. */
    static double[] givenRadii(Options options) {
        return options.isSet(RADII)
                ? ordered(options, RADII, 1, "Each must be larger than the one before, as in 10/20/40.")
                : new double[0];
    }

    static Bands ofRadii(double[] given, int sites, Measure distance) {
        double[] radii = given.length > 0 ? given : chooseRadii(sites, distance);
        double[] inner = DoubleStream.concat(DoubleStream.of(Double.NEGATIVE_INFINITY), DoubleStream.of(radii))
                .limit(radii.length)
                .toArray();
        return new Bands(inner, radii);
    }

    /** Returns the spec with radii that suit the distances. */
    static Spec withRadii(Spec spec, int sites, Measure distance) {
        return spec.with(
                RADII.key(),
                Arrays.stream(chooseRadii(sites, distance))
                        .mapToObj(radius ->
                                BigDecimal.valueOf(radius).stripTrailingZeros().toPlainString())
                        .collect(Collectors.joining("/")));
    }

    /** Returns one or two radii, rounded up to two digits. Sites at one place, or with no link, do not set them. */
    private static double[] chooseRadii(int sites, Measure distance) {
        double[][] reach = new double[USUAL_NEIGHBOURS.length][sites];
        for (int site = 0; site < sites; site++) {
            int from = site;
            double[] nearest = IntStream.range(0, sites)
                    .filter(other -> other != from)
                    .mapToDouble(other -> distance.between(from, other))
                    .filter(apart -> apart > 0)
                    .sorted()
                    .toArray();
            for (int ring = 0; ring < reach.length && nearest.length > 0; ring++) {
                reach[ring][site] = nearest[Math.min(USUAL_NEIGHBOURS[ring], nearest.length) - 1];
            }
        }
        double[] radii = Arrays.stream(reach)
                .map(bySite -> Arrays.stream(bySite)
                        .filter(radius -> radius > 0)
                        .sorted()
                        .toArray())
                .filter(sorted -> sorted.length > 0)
                .mapToDouble(sorted -> BigDecimal.valueOf(sorted[2 * sorted.length / 3])
                        .round(new MathContext(2, RoundingMode.UP))
                        .doubleValue())
                .distinct()
                .toArray();
        return radii.length > 0 ? radii : new double[] {1};
    }

    static Bands ofCorrelations(Options options) {
        double[] edges =
                ordered(options, CORRELATIONS, -1, "Each must be smaller than the one before, as in 1/0.6/0.3.");
        if (edges.length < 2) {
            throw refusal(
                    options, CORRELATIONS, "has only one edge. A ring needs an upper and a lower one, as in 1/0.6.");
        }
        return new Bands(Arrays.copyOfRange(edges, 1, edges.length), Arrays.copyOf(edges, edges.length - 1));
    }

    private static double[] ordered(Options options, Option<List<Double>> option, int direction, String wayOut) {
        double[] values =
                options.get(option).stream().mapToDouble(Double::doubleValue).toArray();
        for (int i = 1; i < values.length; i++) {
            if (direction * (values[i] - values[i - 1]) <= 0) {
                throw refusal(options, option, "is out of order. " + wayOut);
            }
        }
        return values;
    }

    private static ConfigurationException refusal(Options options, Option<?> option, String cause) {
        Spec spec = options.spec();
        return new ConfigurationException("Option '%s' of '%s': %s %s"
                .formatted(option.key(), spec.id(), spec.values().get(option.key()), cause));
    }

    /** Starts a system in which every pair of sites lies in the ring of its measure. */
    Neighbourhood.Builder sort(List<String> sites, Measure measure) {
        Neighbourhood.Builder system = Neighbourhood.builder(sites, upper.length);
        for (int site = 0; site < sites.size(); site++) {
            for (int neighbour = 0; neighbour < sites.size(); neighbour++) {
                double value = site == neighbour ? Double.NaN : measure.between(site, neighbour);
                for (int band = 0; band < upper.length; band++) {
                    if (value > lower[band] && value <= upper[band]) {
                        system.add(site, band + 1, neighbour);
                    }
                }
            }
        }
        return system;
    }
}
