package io.github.nilometer.spatial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SitesTest {
    private static final List<NeighbourhoodProvider> PROVIDERS =
            List.of(new DistanceProvider(), new DistanceMatrixProvider());

    private static List<String> specsFor(List<String> sites, String... lines) {
        Table table = Systems.table("f", List.of(lines));
        return PROVIDERS.stream()
                .flatMap(provider -> provider.forSites("f", table, sites).stream())
                .map(Spec::toString)
                .toList();
    }

    @Test
    void positionsAndMatricesAreToldApart() {
        List<String> sites = List.of("a", "b", "c");
        assertEquals(List.of("distance:file=f,radii=5"), specsFor(sites, "site,x,y", "a,0,0", "b,3,4", "c,3,0"));
        assertEquals(
                List.of("distance:file=f,subset=true,radii=5"),
                specsFor(List.of("a", "b"), "site,x,y", "a,0,0", "b,3,4", "c,3,0"));
        assertEquals(
                List.of("distance-matrix:file=f,radii=5"), specsFor(sites, "site,a,b,c", "a,0,5,3", "b,,0,4", "c,,,0"));
        assertEquals(
                List.of("distance-matrix:file=f,directed=true,radii=7"),
                specsFor(sites, "site,a,b,c", "a,0,5,3", "b,7,0,4", "c,3,4,0"));
    }

    @Test
    void sitesAtOnePlaceAreNeighbours() {
        assertEquals(
                "011 101 110", Systems.rings(Systems.overThreeSites("distance:file=f", "site,x,y/a,2,2/b,2,2/c,2,2")));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 3e7})
    void chosenRadiiGiveMostSitesAFewNeighboursInAnyUnitDespiteAFarSite(double unit) {
        Random random = new Random(5);
        List<String> sites = IntStream.range(0, 90).mapToObj(site -> "s" + site).toList();
        List<String> lines = new ArrayList<>(List.of("site,x,y", "s0," + 1000 * unit + ",0"));
        sites.stream()
                .skip(1)
                .forEach(site -> lines.add(site + "," + unit * random.nextDouble() + "," + unit * random.nextDouble()));
        Neighbourhood system = Systems.create("distance:file=f", sites, name -> Systems.table(name, lines));
        long withAFew = IntStream.range(0, 90)
                .map(site -> system.ring(site, 1).length)
                .filter(size -> size >= 3 && size <= 8)
                .count();
        assertTrue(withAFew > 45, withAFew + " sites");
        assertEquals(0, system.ring(0, 1).length + system.ring(0, 2).length);
    }
}
