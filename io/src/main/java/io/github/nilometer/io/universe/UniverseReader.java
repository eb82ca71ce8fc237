package io.github.nilometer.io.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.safe.Spelling;
import io.github.nilometer.io.table.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads one universe file, with the checks that flags get. */
final class UniverseReader {
    private static final int MOST_VALUES = 10_000;

    /** A file that is passed around must not load code or overwrite files. */
    private static final Set<String> FLAGS_ONLY = Set.of(
            "plugin-dir",
            "threads",
            "steps",
            "steps-with",
            "report",
            "state",
            "history",
            "universe",
            "output",
            "quiet");

    private final Path file;
    private final Plugins plugins;
    private final Nodes nodes;
    private final TablePaths tables;
    private Settings settings = Settings.none();
    private ReadOptions reading = ReadOptions.defaults();
    private ResultOptions result = ResultOptions.defaults();

    UniverseReader(Path file, Plugins plugins) {
        this.file = file;
        this.plugins = plugins;
        nodes = new Nodes(file);
        // A pipe has no folder of its own.
        Path folder = Files.isRegularFile(file) ? file.toAbsolutePath().resolveSibling("") : Path.of("");
        tables = new TablePaths(folder, plugins);
    }

    UniverseFile read() {
        Recorded recorded = new Recorded(new ArrayList<>(), new ArrayList<>());
        Node top = YamlDocument.read(file, recorded);
        if (!(top instanceof MappingNode mapping)) {
            throw new ConfigurationException(
                    file + ": this holds no settings. Write one a line, such as 'hazard: constant:mean=250'.");
        }
        Map<String, Nodes.Entry> entries = nodes.entries(mapping);
        // A newer file may have keys that are unknown here, so its version is the first thing to report.
        Nodes.Entry version = entries.remove(UniverseFile.VERSION_KEY);
        if (version != null) {
            checkVersion(version.value());
        }
        entries.values().forEach(this::take);
        return new UniverseFile(
                settings,
                reading,
                result,
                new Recorded(List.copyOf(recorded.assumptions()), List.copyOf(recorded.notes())));
    }

    private void checkVersion(Node node) {
        String version = nodes.text(node, "'version'");
        if (!version.equals(Integer.toString(UniverseFile.VERSION))) {
            String way = version.matches("[1-9]\\d*") ? "Upgrade Nilometer." : "Write 'version: 1'.";
            throw nodes.refusal(
                    node,
                    "This release reads universe files of version %s, not '%s'. %s"
                            .formatted(UniverseFile.VERSION, version, way));
        }
    }

    private void take(Nodes.Entry entry) {
        String key = entry.key();
        checkKey(entry);
        Node value = entry.value();
        if (Nodes.isNull(value) || nodes.items(value).isEmpty()) {
            return;
        }
        if (keys(ReadOptions.declared()).contains(key)) {
            List<String> texts = nodes.texts(value, "'" + key + "'");
            reading = nodes.at(
                    value,
                    () -> value instanceof SequenceNode ? reading.with(key, texts) : reading.with(key, texts.get(0)));
            return;
        }
        List<Node> items = nodes.items(value);
        int most = UniverseFile.isRepeatable(key) ? MOST_VALUES : 1;
        if (items.size() > most) {
            throw nodes.refusal(value, "'%s' has %s values, but takes at most %s.".formatted(key, items.size(), most));
        }
        Optional<Setting> setting = Setting.forKey(key);
        for (Node item : items) {
            if (setting.isPresent()) {
                for (String text : texts(setting.get(), item)) {
                    settings = nodes.at(item, () -> settings.with(setting.get(), text));
                }
            } else {
                String text = nodes.text(item, "'" + key + "'");
                result = nodes.at(item, () -> result.with(key, text));
            }
        }
    }

    private void checkKey(Nodes.Entry entry) {
        List<String> valid = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            valid.add(setting.key());
        }
        valid.addAll(keys(ReadOptions.declared()));
        valid.addAll(keys(ResultOptions.declared()));
        valid.add(UniverseFile.VERSION_KEY);
        if (FLAGS_ONLY.contains(entry.key())) {
            throw nodes.refusal(
                    entry.place(),
                    "'%1$s' is not a setting of the universe. Give --%1$s on the command line.".formatted(entry.key()));
        }
        if (!valid.contains(entry.key())) {
            throw nodes.refusal(
                    entry.place(),
                    "Unknown key '%s'. The nearest is '%s'. The keys are: %s."
                            .formatted(
                                    entry.key(),
                                    Spelling.nearest(entry.key(), valid).orElseThrow(),
                                    String.join(", ", valid)));
        }
    }

    private static List<String> keys(List<Option<?>> options) {
        return options.stream().map(Option::key).toList();
    }

    /** Returns what the flags of this setting would be given. */
    private List<String> texts(Setting setting, Node item) {
        Optional<ExtensionPoint<?>> point = TablePaths.extensionPoint(setting);
        if (point.isPresent()) {
            SpecReader reader = new SpecReader(nodes, item);
            reader.check(point.get(), plugins);
            Spec spec = nodes.at(item, () -> tables.in(point.get(), reader.spec()));
            return List.of(spec.toString());
        }
        if (setting == Setting.SITES) {
            String file = nodes.text(item, "'sites'");
            return List.of(nodes.at(item, () -> tables.move(file)));
        }
        if (setting == Setting.MIN_CHANGE && item instanceof MappingNode sizes) {
            return nodes.entries(sizes).values().stream()
                    .map(size -> size.key() + "=" + nodes.text(size.value(), "A size"))
                    .toList();
        }
        String text = nodes.text(item, "'" + setting.key() + "'");
        if (setting == Setting.PRESET) {
            nodes.at(item, () -> plugins.get(ExtensionPoint.PRESET, text));
        }
        // A tool that rewrites YAML 1.1 turns a bare "off" into "false", and "on" into "true".
        boolean isSwitch = setting == Setting.LEARN || setting == Setting.SURVEY;
        return List.of(
                isSwitch && text.equals("false")
                        ? "off"
                        : setting == Setting.SURVEY && text.equals("true") ? "on" : text);
    }
}
