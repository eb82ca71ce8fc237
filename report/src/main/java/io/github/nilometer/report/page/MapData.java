package io.github.nilometer.report.page;

import io.github.nilometer.api.neighbourhood.Coordinates;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.io.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sites and their rings. A system that knows no coordinates is drawn on those of another. */
final class MapData {
    private static final int MOST_RINGS_AND_MEMBERS = 150_000;

    private MapData() {}

    /** Returns the map of the first sites, which has no system if nothing knows where they are. */
    static JsonObject of(Detector detector, int sites) {
        List<JsonObject> systems = new ArrayList<>();
        JsonObject map = new JsonObject().put("systems", systems);
        Optional<Coordinates> known = detector.neighbourhoods().values().stream()
                .flatMap(system -> system.coordinates().stream())
                .findFirst();
        if (known.isEmpty()) {
            return map;
        }
        int room = MOST_RINGS_AND_MEMBERS;
        for (Map.Entry<String, Neighbourhood> named : detector.neighbourhoods().entrySet()) {
            if (room < 2 * sites) {
                break;
            }
            Neighbourhood system = named.getValue();
            Coordinates places = system.coordinates().orElse(known.get());
            room -= 2 * sites;
            int depth = 0;
            while (depth < system.depth() && cost(system, sites, depth + 1) <= room) {
                room -= cost(system, sites, ++depth);
            }
            systems.add(new JsonObject()
                    .put("name", Captions.name(named.getKey()))
                    .put("isGeographic", places.isGeographic())
                    .put(
                            "x",
                            Packed.of(IntStream.range(0, sites)
                                    .mapToDouble(places::x)
                                    .toArray()))
                    .put(
                            "y",
                            Packed.of(IntStream.range(0, sites)
                                    .mapToDouble(places::y)
                                    .toArray()))
                    .put("depth", system.depth())
                    .put(
                            "rings",
                            IntStream.rangeClosed(1, depth)
                                    .mapToObj(ring -> members(system, sites, ring))
                                    .toList()));
        }
        return map;
    }

    private static int cost(Neighbourhood system, int sites, int ring) {
        return IntStream.range(0, sites)
                .map(site -> 1 + system.ring(site, ring).length)
                .sum();
    }

    /** Returns one ring of each site. */
    private static List<List<Integer>> members(Neighbourhood system, int sites, int ring) {
        return IntStream.range(0, sites)
                .mapToObj(site -> Arrays.stream(system.ring(site, ring))
                        .filter(other -> other < sites)
                        .boxed()
                        .toList())
                .toList();
    }
}
