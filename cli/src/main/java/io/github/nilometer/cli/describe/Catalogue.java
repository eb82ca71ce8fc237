package io.github.nilometer.cli.describe;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.api.preset.Preset;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.cli.options.Installation;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.io.safe.Figures;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the installed providers say of themselves. One that fails to answer is a problem, and the rest go on. */
final class Catalogue {
    static final List<String> OPTION_COLUMNS = List.of("Option", "Values", "Default", "Meaning");

    private static final List<String> SITES = List.of("a", "b", "c");
    private static final ModelContext ONE_SERIES = ModelContext.of(List.of("a"));

    /** A suggestion depends on the data's shape, so providers are asked about the usual ones. */
    private static final List<ModelContext> SHAPES = List.of(
            ONE_SERIES,
            ModelContext.of(SITES),
            ModelContext.of(SITES)
                    .withRows(1000)
                    .withExogenous(List.of("x"))
                    .withNeighbourhoods(Map.of(
                            "near",
                            Neighbourhood.builder(SITES, 1)
                                    .add(0, 1, 1)
                                    .add(1, 1, 0)
                                    .build())));

    private final Plugins plugins;
    private final Set<String> problems;

    Catalogue(Installation installation) {
        plugins = installation.plugins();
        problems = new LinkedHashSet<>(installation.problems());
    }

    List<Plugin<?>> of(ExtensionPoint<?> point) {
        return List.copyOf(plugins.all(point));
    }

    /** Returns the problems met so far. */
    Installation installation() {
        return new Installation(plugins, List.copyOf(problems));
    }

    static String heading(ExtensionPoint<?> point) {
        return point.name().substring(0, 1).toUpperCase(Locale.ROOT)
                + point.name().substring(1) + "s";
    }

    String summary(Plugin<?> plugin) {
        return ask(plugin, () -> plugin.provider().summary().strip(), "");
    }

    String version(Plugin<?> plugin) {
        return ask(plugin, () -> plugin.provider().version().strip(), "unknown");
    }

    /** Returns the cells of the {@link #OPTION_COLUMNS} for each option. */
    List<List<String>> options(Plugin<?> plugin) {
        List<List<String>> rows = new ArrayList<>();
        for (Option<?> option : ask(plugin, () -> List.copyOf(plugin.provider().options()), List.<Option<?>>of())) {
            rows.add(List.of(
                    option.key(), option.validValues(), option.whenAbsent().orElse("required"), option.description()));
        }
        return rows;
    }

    /** Returns a sentence on the presets that a model joins, or on the models of a preset; or else nothing. */
    String composition(Plugin<?> plugin) {
        if (plugin.provider() instanceof TransformProvider transform
                && plugin.extensionPoint().equals(ExtensionPoint.TRANSFORM)) {
            return ask(plugin, transform::isUndone, false)
                    ? "Results are taken back to the input's units."
                    : "Results are in its units.";
        }
        Set<String> partners = new LinkedHashSet<>();
        for (Plugin<PresetProvider> preset : plugins.all(ExtensionPoint.PRESET)) {
            for (Plugin<ModelProvider> model : plugins.all(ExtensionPoint.MODEL)) {
                if ((plugin.equals(preset) || plugin.equals(model)) && suggests(model, preset.id())) {
                    partners.add(plugin.equals(preset) ? model.id() : preset.id());
                }
            }
        }
        if (plugin.extensionPoint().equals(ExtensionPoint.PRESET)) {
            return partners.isEmpty()
                    ? "No provider suggests a model for it."
                    : "Models come from: " + String.join(", ", partners) + ".";
        }
        return partners.isEmpty() ? "" : "In presets: " + String.join(", ", partners) + ".";
    }

    private boolean suggests(Plugin<ModelProvider> model, String preset) {
        return SHAPES.stream()
                .anyMatch(shape -> !suggestions(model, preset, shape).isEmpty());
    }

    private List<Spec> suggestions(Plugin<ModelProvider> model, String preset, ModelContext shape) {
        return ask(model, () -> List.copyOf(model.provider().suggest(preset, shape)), List.of());
    }

    /** Returns the flags that a preset stands for on one series; or none for another kind of plugin. */
    List<String> presetFlags(Plugin<?> plugin) {
        List<String> flags = new ArrayList<>();
        if (plugin.extensionPoint().equals(ExtensionPoint.PRESET)
                && plugin.provider() instanceof PresetProvider provider) {
            ModelContext context = ONE_SERIES.withSmallestChanges(
                    ask(plugin, () -> provider.create(ONE_SERIES).smallestChange(), 0.0));
            for (Plugin<ModelProvider> model : plugins.all(ExtensionPoint.MODEL)) {
                suggestions(model, plugin.id(), context).forEach(spec -> flags.add("--model " + spec));
            }
            flags.addAll(ask(plugin, () -> flags(provider.create(ONE_SERIES)), List.of()));
        }
        return flags;
    }

    private static List<String> flags(Preset preset) {
        List<String> flags = new ArrayList<>();
        preset.hazards().forEach(hazard -> flags.add("--hazard " + hazard));
        preset.pruner().ifPresent(pruner -> flags.add("--prune " + pruner));
        preset.scaling()
                .ifPresent(scaling -> flags.add("--scale " + scaling.name().toLowerCase(Locale.ROOT)));
        flags.add("--learn " + (preset.learnsOnline() ? "online" : "off"));
        flags.add("--outliers " + Figures.significant(preset.outlierRate(), 6));
        flags.add("--min-change " + Figures.significant(preset.smallestChange(), 6) + "sd");
        return flags;
    }

    private <T> T ask(Plugin<?> plugin, Supplier<T> question, T otherwise) {
        try {
            return question.get();
        } catch (RuntimeException | LinkageError failure) {
            problems.add("The %s failed: %s. Replace the plugin, or remove it.".formatted(plugin, failure));
            return otherwise;
        }
    }
}
