package io.github.nilometer.report.page;

import io.github.nilometer.api.neighbourhood.Coordinates;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.Difference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sites with their rings, their parents and their changes. A system that knows no coordinates is drawn on those of another. */
final class MapData {
    private static final int MOST_RINGS_AND_MEMBERS = 150_000;

    private static final int MOST_SHIFTS = 20_000;

    private MapData() {}

    /** Returns the map of the first sites, which has no system if nothing knows where they are. */
    static JsonObject of(Detector detector, Segmentation found, int sites) {
        List<JsonObject> systems = new ArrayList<>();
        JsonObject map = new JsonObject().put("systems", systems);
        Optional<Coordinates> known = detector.neighbourhoods().values().stream()
                .flatMap(system -> system.coordinates().stream())
                .findFirst();
        if (known.isEmpty()) {
            return map;
        }
        map.put("parents", parents(detector, found, sites)).put("changes", changes(found, sites));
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

    /** Returns each site's parents in the model of the last segment. */
    private static List<List<Integer>> parents(Detector detector, Segmentation found, int sites) {
        String model = found.segments().isEmpty()
                ? ""
                : found.segments().get(found.segments().size() - 1).model();
        return IntStream.range(0, sites)
                .mapToObj(site -> detector.parents(model, site).stream()
                        .filter(parent -> parent < sites)
                        .toList())
                .toList();
    }

    /** Returns the latest changes that fit in the page, each with all the sites in which it is clear. */
    private static List<JsonObject> changes(Segmentation found, int sites) {
        List<JsonObject> changes = new ArrayList<>();
        int room = MOST_SHIFTS;
        for (int i = found.changepoints().size() - 1; i >= 0; i--) {
            Changepoint change = found.changepoints().get(i);
            List<JsonObject> shifts = IntStream.range(0, sites)
                    .boxed()
                    .flatMap(site -> shift(change, site).stream())
                    .toList();
            room -= 1 + shifts.size();
            if (room < 0) {
                break;
            }
            changes.add(new JsonObject().put("row", change.index()).put("shifts", shifts));
        }
        return changes;
    }

    /** A level is what a reader looks for first. The strength tells a site that moved by itself from the others. */
    private static Optional<JsonObject> shift(Changepoint change, int site) {
        return Difference.clear(change, site).stream()
                .findFirst()
                .map(difference -> new JsonObject()
                        .put("site", site)
                        .put("aspect", Captions.name(difference.word()))
                        .put("by", difference.after() - difference.before())
                        .put("strength", Difference.size(change, site)));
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
