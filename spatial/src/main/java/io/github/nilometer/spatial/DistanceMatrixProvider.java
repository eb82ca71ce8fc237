package io.github.nilometer.spatial;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Provides rings from given distances between sites. */
public final class DistanceMatrixProvider implements NeighbourhoodProvider {
    private static final Option<Table> FILE = Option.ofTable(
            "file",
            "A named row and column for each site. A cell is the distance from the row's site; a pair with none are not neighbours.");

    @Override
    public String id() {
        return "distance-matrix";
    }

    @Override
    public String summary() {
        return "Rings of distance, from a matrix such as of road distances.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, Bands.RADII, SiteMatrix.SYSTEM, SiteMatrix.DIRECTED, SiteNames.SUBSET);
    }

    @Override
    public List<String> sites(Options options) {
        return SiteMatrix.names(options.get(FILE));
    }

    @Override
    public Neighbourhood create(Options options, List<String> sites) {
        double[] radii = Bands.givenRadii(options);
        SiteMatrix matrix = new SiteMatrix(options.get(FILE), options, sites);
        double[][] distances = distances(matrix, sites.size());
        Bands.Measure distance = (site, neighbour) -> distances[site][neighbour];
        return matrix.build(Bands.ofRadii(radii, sites.size(), distance)
                .sort(sites, distance)
                .distances(distances));
    }

    @Override
    public Optional<Spec> forSites(String file, Table table, List<String> sites) {
        if (!SiteMatrix.isMatrix(table, sites)) {
            return Optional.empty();
        }
        Spec spec = SiteNames.specFor(id(), file, table, sites);
        double[][] distances =
                distances(new SiteMatrix(table, Options.of(spec, options(), path -> table), sites), sites.size());
        // Journeys often differ by direction.
        boolean directed = IntStream.range(0, sites.size())
                .anyMatch(site -> IntStream.range(0, site)
                        .anyMatch(other -> Math.abs(distances[site][other] - distances[other][site]) > 0));
        return Optional.of(Bands.withRadii(
                directed ? spec.with(SiteMatrix.DIRECTED.key(), "true") : spec,
                sites.size(),
                (site, neighbour) -> distances[site][neighbour]));
    }

    private static double[][] distances(SiteMatrix matrix, int sites) {
        String expected = "a distance. Give 0 or more, or leave it empty for sites with no link";
        double[][] distances = new double[sites][sites];
        for (int site = 0; site < sites; site++) {
            for (int other = 0; other < sites; other++) {
                distances[site][other] =
                        site == other ? 0 : matrix.cell(site, other, distance -> distance >= 0, expected);
            }
        }
        return distances;
    }
}
