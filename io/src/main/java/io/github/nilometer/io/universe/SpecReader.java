package io.github.nilometer.io.universe;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.io.safe.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/** One spec in a universe file: text as on the command line, or an id with its options as keys beneath it. */
final class SpecReader {
    private final Nodes nodes;
    private final Node node;
    private final Map<String, Node> places = new HashMap<>();
    private final Spec spec;

    SpecReader(Nodes nodes, Node node) {
        this.nodes = nodes;
        this.node = node;
        spec = node instanceof MappingNode mapping ? fromKeys(mapping) : parse(nodes.text(node, "A spec"));
    }

    private Spec parse(String text) {
        return nodes.at(node, () -> Spec.parse(text));
    }

    private Spec fromKeys(MappingNode mapping) {
        Map<String, Nodes.Entry> entries = nodes.entries(mapping);
        Nodes.Entry id = entries.remove("id");
        if (id != null) {
            return withOptions(nodes.text(id.value(), "'id'"), entries);
        }
        if (entries.size() != 1) {
            throw nodes.refusal(
                    node, "A spec has one id. Start each with '- ', and indent its options further than its id.");
        }
        Nodes.Entry only = entries.values().iterator().next();
        if (only.value() instanceof MappingNode options) {
            return withOptions(only.key(), nodes.entries(options));
        }
        return parse(Nodes.isNull(only.value()) ? only.key() : only.key() + ":" + nodes.text(only.value(), "A spec"));
    }

    private Spec withOptions(String id, Map<String, Nodes.Entry> entries) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Nodes.Entry option : entries.values()) {
            values.put(option.key(), String.join("/", nodes.texts(option.value(), "'" + option.key() + "'")));
            places.put(option.key(), option.place());
        }
        return Spec.of(id, values);
    }

    Spec spec() {
        return spec;
    }

    /** Checks here what needs no data, since the engine's own refusal cannot give the line. */
    void check(ExtensionPoint<?> point, Plugins plugins) {
        Map<String, Option<?>> declared = new HashMap<>();
        for (Option<?> option :
                nodes.at(node, () -> plugins.get(point, spec.id())).provider().options()) {
            declared.put(option.key(), option);
        }
        Set<String> keys = new TreeSet<>(declared.keySet());
        if (point.equals(ExtensionPoint.MODEL)) {
            keys.addAll(List.of("name", "weight", "series"));
        } else if (point.equals(ExtensionPoint.NEIGHBOURHOOD)) {
            keys.add("name");
        }
        spec.values().forEach((key, value) -> {
            Node place = places.getOrDefault(key, node);
            if (!keys.contains(key)) {
                String way = Spelling.nearest(key, keys)
                        .map(near ->
                                "The nearest is '%s'. Its options are: %s.".formatted(near, String.join(", ", keys)))
                        .orElse("It takes no options.");
                throw nodes.refusal(place, "'%s' has no option '%s'. %s".formatted(spec.id(), key, way));
            }
            Option<?> option = declared.get(key);
            if (option != null && !option.isTable() && !value.contains("..")) {
                nodes.at(place, () -> Options.of(Spec.of(spec.id(), Map.of(key, value)), List.of(option)));
            }
        });
    }
}
