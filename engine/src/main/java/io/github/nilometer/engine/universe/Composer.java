package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.TableSource;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.pruner.PrunerProvider;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the parts of a universe from specs. */
public final class Composer {
    private final Plugins plugins;
    private final TableCache tables;

    /** Refuses plugins with a problem, since a preset would silently lack their models. */
    public Composer(Plugins plugins, TableSource tables) {
        if (!plugins.problems().isEmpty()) {
            throw new ConfigurationException(String.join("\n", plugins.problems()));
        }
        this.plugins = plugins;
        this.tables = new TableCache(tables);
    }

    /** Returns a checksum of each table loaded so far, by name. */
    public Map<String, Long> tableChecksums() {
        return tables.checksums();
    }

    /** Returns the preset that applies: the one named, none if models are named, or else the default. */
    public Optional<Plugin<PresetProvider>> preset(Settings settings) {
        Optional<String> name = settings.get(Setting.PRESET);
        if (name.isPresent()) {
            return Optional.of(plugins.get(ExtensionPoint.PRESET, name.get()));
        }
        return settings.has(Setting.MODEL)
                ? Optional.empty()
                : Optional.of(Providers.defaultOf(
                        plugins, ExtensionPoint.PRESET, PresetProvider::isDefault, "a model or a preset"));
    }

    /** Returns the providers of these neighbourhood specs. */
    public List<Plugin<NeighbourhoodProvider>> neighbourhoodPlugins(List<Spec> specs) {
        return specs.stream()
                .map(spec -> plugins.get(ExtensionPoint.NEIGHBOURHOOD, spec.id()))
                .toList();
    }

    /** Returns the sites of the first of these systems that names its own, or none. */
    public List<String> sites(List<Spec> specs) {
        for (Spec spec : specs) {
            List<String> sites = Providers.ask(
                    plugins.get(ExtensionPoint.NEIGHBOURHOOD, spec.id()),
                    provider ->
                            provider.sites(Options.of(spec, HostOptions.besides(provider, HostOptions.NAME), tables)));
            if (!sites.isEmpty()) {
                return List.copyOf(sites);
            }
        }
        return List.of();
    }

    /** Returns settings in which each file of sites has become a neighbourhood system, named after the file. */
    public Settings withSystemsForSites(Settings settings, List<String> sites) {
        List<String> files = settings.all(Setting.SITES);
        List<String> stems = files.stream()
                .map(file -> file.replaceAll(".*[/\\\\]|(?<=[^/\\\\])\\.\\w+$", ""))
                .toList();
        Settings resolved = settings.without(Setting.SITES);
        for (int i = 0; i < files.size(); i++) {
            String name = Collections.frequency(stems, stems.get(i)) == 1 ? stems.get(i) : files.get(i);
            Spec system = systemFor(files.get(i), sites).with(HostOptions.NAME.key(), name);
            resolved = resolved.with(Setting.NEIGHBOURS, system.toString());
        }
        return resolved;
    }

    private Spec systemFor(String file, List<String> sites) {
        Table table = tables.load(file);
        for (Plugin<NeighbourhoodProvider> plugin : plugins.all(ExtensionPoint.NEIGHBOURHOOD)) {
            Optional<Spec> system = Providers.ask(plugin, provider -> provider.forSites(file, table, sites));
            if (system.isPresent()) {
                return system.get();
            }
        }
        throw new ConfigurationException(
                "No installed plugin makes a neighbourhood system of the sites in %s. Add the jar of one, or name a system with --neighbours."
                        .formatted(file));
    }

    /** Returns the neighbourhood systems by name. */
    public Map<String, Neighbourhood> neighbourhoods(List<Spec> specs, List<String> sites) {
        List<String> names = Names.of(specs, "neighbourhood system");
        Map<String, Neighbourhood> systems = new LinkedHashMap<>();
        for (int i = 0; i < specs.size(); i++) {
            Spec spec = specs.get(i);
            Plugin<NeighbourhoodProvider> plugin = plugins.get(ExtensionPoint.NEIGHBOURHOOD, spec.id());
            Neighbourhood system = Providers.ask(
                    plugin,
                    provider -> provider.create(
                            Options.of(spec, HostOptions.besides(provider, HostOptions.NAME), tables), sites));
            if (!system.sites().equals(sites)) {
                throw new PluginException("The " + plugin + " did not keep the series as its sites, in order.", null);
            }
            systems.put(names.get(i), system);
        }
        return systems;
    }

    /** Returns the model providers, by id. */
    public List<Plugin<ModelProvider>> modelPlugins() {
        return plugins.all(ExtensionPoint.MODEL);
    }

    /** Returns the transform providers, in the order in which they advise. */
    public List<Plugin<TransformProvider>> transformPluginsByStage() {
        return plugins.all(ExtensionPoint.TRANSFORM).stream()
                .sorted(Comparator.comparing(plugin -> Providers.ask(plugin, TransformProvider::stage)))
                .toList();
    }

    /** Returns the provider of a transform. */
    public Plugin<TransformProvider> transformPlugin(Spec spec) {
        return plugins.get(ExtensionPoint.TRANSFORM, spec.id());
    }

    /** Returns a new transform. */
    public Transform transform(Spec spec, ModelContext context) {
        return Providers.ask(transformPlugin(spec), provider -> provider.create(options(provider, spec), context));
    }

    /** Returns the named models that these specs stand for. */
    public List<Member> models(List<Spec> specs, ModelContext context) {
        List<Spec> sides = specs.stream().filter(this::takesSeries).toList();
        return sides.isEmpty()
                ? competing(specs, context)
                : sideModels(sides, context)
                        .beside(specs.stream()
                                .filter(spec -> !takesSeries(spec))
                                .toList());
    }

    /** Returns whether a spec takes some series for itself. A provider's own option of that name comes first. */
    public boolean takesSeries(Spec spec) {
        String key = HostOptions.SERIES.key();
        return spec.value(key).isPresent()
                && plugins.get(ExtensionPoint.MODEL, spec.id()).provider().options().stream()
                        .noneMatch(option -> option.key().equals(key));
    }

    /** Makes the models of specs that each take some series. */
    public SideModels sideModels(List<Spec> specs, ModelContext context) {
        return new SideModels(specs, context, this::competing);
    }

    private List<Member> competing(List<Spec> specs, ModelContext context) {
        List<Spec> expanded = new ArrayList<>();
        List<Spec> naming = new ArrayList<>();
        for (Spec spec : specs) {
            for (Spec single : Ranges.expand(spec)) {
                List<Spec> parts = expandModel(single, context);
                expanded.addAll(parts);
                parts.forEach(part -> naming.add(withoutFilledIn(part, single, parts)));
            }
        }
        List<String> names = Names.of(naming, "model");
        ModelContext blind = context.withSample(null);
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < expanded.size(); i++) {
            Plugin<ModelProvider> plugin =
                    plugins.get(ExtensionPoint.MODEL, expanded.get(i).id());
            Spec spec = HostOptions.strip(expanded.get(i));
            double weight = hostOptions(plugin, expanded.get(i)).get(HostOptions.WEIGHT);
            Model model = Providers.ask(plugin, provider -> provider.create(options(provider, spec), blind));
            members.add(new Member(names.get(i), weight, spec, plugin, model));
        }
        return members;
    }

    /** What a provider fills in alike for all parts of a spec, such as lists from the sample, is no part of a name. */
    private static Spec withoutFilledIn(Spec part, Spec written, List<Spec> parts) {
        Spec plain = part;
        for (String key : part.values().keySet()) {
            if (written.value(key).isEmpty()
                    && parts.stream().allMatch(other -> other.value(key).equals(part.value(key)))) {
                plain = plain.without(key);
            }
        }
        return plain;
    }

    private List<Spec> expandModel(Spec spec, ModelContext context) {
        Plugin<ModelProvider> plugin = plugins.get(ExtensionPoint.MODEL, spec.id());
        Options host = hostOptions(plugin, spec);
        List<Spec> expanded = new ArrayList<>();
        for (Spec part : Providers.ask(
                plugin, provider -> provider.expand(options(provider, HostOptions.strip(spec)), context))) {
            for (Option<?> option : List.of(HostOptions.NAME, HostOptions.WEIGHT)) {
                part = host.isSet(option)
                        ? part.with(option.key(), spec.value(option.key()).orElseThrow())
                        : part;
            }
            expanded.add(part);
        }
        return expanded;
    }

    private Options hostOptions(Plugin<ModelProvider> plugin, Spec spec) {
        return Providers.ask(
                plugin,
                provider ->
                        Options.of(spec, HostOptions.besides(provider, HostOptions.NAME, HostOptions.WEIGHT), tables));
    }

    /** Returns the hazards that these specs stand for, or the default one. */
    public List<HazardMember> hazards(List<Spec> specs, ModelContext context) {
        List<Spec> chosen = specs.isEmpty()
                ? List.of(defaultSpec(
                        Providers.defaultOf(plugins, ExtensionPoint.HAZARD, HazardProvider::isDefault, "a hazard")))
                : specs;
        Map<Spec, HazardMember> members = new LinkedHashMap<>();
        for (Spec spec : chosen) {
            for (Spec single : Ranges.expand(spec)) {
                Plugin<HazardProvider> layer = plugins.get(ExtensionPoint.HAZARD, single.id());
                for (Spec part : Providers.ask(layer, provider -> provider.expand(options(provider, single)))) {
                    Plugin<HazardProvider> plugin = plugins.get(ExtensionPoint.HAZARD, part.id());
                    Hazard hazard =
                            Providers.ask(plugin, provider -> provider.create(options(provider, part), context));
                    if (members.put(part, new HazardMember(part, plugin, hazard)) != null) {
                        throw new ConfigurationException("The hazard '%s' is given twice. Remove one.".formatted(part));
                    }
                }
            }
        }
        return List.copyOf(members.values());
    }

    /** Returns the pruner of the first spec, or the default one. */
    public Pruning pruning(List<Spec> specs) {
        Spec spec = specs.isEmpty()
                ? defaultSpec(
                        Providers.defaultOf(plugins, ExtensionPoint.PRUNER, PrunerProvider::isDefault, "a pruner"))
                : specs.get(0);
        Plugin<PrunerProvider> plugin = plugins.get(ExtensionPoint.PRUNER, spec.id());
        return new Pruning(plugin, Providers.ask(plugin, provider -> options(provider, spec)));
    }

    /** Spells the defaults out, so that a result shows them. */
    private static Spec defaultSpec(Plugin<?> plugin) {
        Spec spec = Spec.of(plugin.id());
        for (Option<?> option : plugin.provider().options()) {
            spec = option.defaultValue().isPresent()
                    ? spec.with(option.key(), option.whenAbsent().orElseThrow())
                    : spec;
        }
        return spec;
    }

    private Options options(Provider provider, Spec spec) {
        return Options.of(spec, provider.options(), tables);
    }
}
