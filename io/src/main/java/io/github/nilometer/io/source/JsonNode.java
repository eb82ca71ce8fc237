package io.github.nilometer.io.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value in a JSON document. */
sealed interface JsonNode {
    /** A number, a text, a truth value, or null as the empty text. */
    record Scalar(String text, boolean isNumber, int line) implements JsonNode {}

    record Items(List<JsonNode> items) implements JsonNode {
        boolean holdsOnly(Class<? extends JsonNode> kind) {
            return !items.isEmpty() && items.stream().allMatch(kind::isInstance);
        }
    }

    record Members(Map<String, JsonNode> members) implements JsonNode {
        boolean holdsOnly(Class<? extends JsonNode> kind) {
            return !members.isEmpty() && members.values().stream().allMatch(kind::isInstance);
        }
    }

    /** Returns the values directly inside this one. Those of an array are named by their number from 1. */
    default Map<String, JsonNode> children() {
        if (this instanceof Items array) {
            Map<String, JsonNode> numbered = new LinkedHashMap<>();
            array.items().forEach(item -> numbered.put(String.valueOf(numbered.size() + 1), item));
            return numbered;
        }
        return this instanceof Members object ? object.members() : Map.of();
    }

    /** Returns every scalar inside this value, with nested names joined by dots. */
    default Map<String, Scalar> flatten(String name, boolean entersArrays) {
        if (this instanceof Scalar scalar) {
            return Map.of(name, scalar);
        }
        Map<String, Scalar> scalars = new LinkedHashMap<>();
        if (entersArrays || this instanceof Members) {
            children().forEach((key, child) -> scalars.putAll(child.flatten(join(name, key), entersArrays)));
        }
        return scalars;
    }

    static String join(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
