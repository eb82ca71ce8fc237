package io.github.nilometer.engine.survey;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.universe.Composer;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.ModelNeeds;
import io.github.nilometer.engine.universe.Providers;
import io.github.nilometer.engine.universe.SideModels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers a preset's models from the installed providers. No one jar can spoil the preset for the others. */
public final class ModelSurvey {
    private final Composer composer;
    private final Plugin<PresetProvider> preset;
    private final boolean needsState;

    private record Offer(Plugin<ModelProvider> plugin, Advice advice, boolean counts) {}

    /** Takes the preset, and whether its models must be able to save their state. */
    public ModelSurvey(Composer composer, Plugin<PresetProvider> preset, boolean needsState) {
        this.composer = composer;
        this.preset = preset;
        this.needsState = needsState;
    }

    /** Returns the specs that can run together. The findings tell of the others. */
    public List<Spec> specs(ModelContext context, Findings findings) {
        List<Spec> sides = new ArrayList<>();
        List<Plugin<ModelProvider>> others = new ArrayList<>();
        Map<Plugin<ModelProvider>, Advice> answers = new HashMap<>();
        Optional<ModelContext> rest = Optional.of(context);
        for (Plugin<ModelProvider> plugin : composer.modelPlugins()) {
            try {
                Advice advice = ask(plugin, preset.id(), context);
                if (advice.specs().isEmpty() || !advice.specs().stream().allMatch(composer::takesSeries)) {
                    answers.put(plugin, advice);
                    others.add(plugin);
                    continue;
                }
                SideModels together = composer.sideModels(
                        Stream.concat(sides.stream(), advice.specs().stream()).toList(), context);
                together.members().forEach(this::checkState);
                rest = together.rest();
                sides.addAll(advice.specs());
                findings.follow(advice);
            } catch (ConfigurationException | PluginException failure) {
                // It is asked once more below, where its failure is told.
                others.add(plugin);
            }
        }
        List<Spec> specs = new ArrayList<>();
        rest.ifPresent(left -> specs.addAll(competing(others, sides.isEmpty() ? answers : Map.of(), left, findings)));
        specs.addAll(sides);
        return specs;
    }

    /** Gathers the models for the series that no side model has taken. Some providers may have answered already. */
    private List<Spec> competing(
            List<Plugin<ModelProvider>> plugins,
            Map<Plugin<ModelProvider>, Advice> answers,
            ModelContext context,
            Findings findings) {
        List<Offer> offers = new ArrayList<>();
        RuntimeException firstFailure = null;
        for (Plugin<ModelProvider> plugin : plugins) {
            try {
                Advice advice = answers.containsKey(plugin) ? answers.get(plugin) : ask(plugin, preset.id(), context);
                if (advice.specs().stream().anyMatch(composer::takesSeries)) {
                    composer.sideModels(
                                    advice.specs().stream()
                                            .filter(composer::takesSeries)
                                            .toList(),
                                    context)
                            .members()
                            .forEach(this::checkState);
                    throw new ConfigurationException(
                            "It takes series that another model has taken, or also offers a model for the rest.");
                }
                if (advice.specs().isEmpty()) {
                    findings.follow(advice);
                } else {
                    offers.add(examine(plugin, advice, context));
                }
            } catch (ConfigurationException | PluginException failure) {
                findings.leaveOut(plugin, String.valueOf(failure.getMessage()));
                firstFailure = firstFailure == null ? failure : firstFailure;
            }
        }
        if (offers.isEmpty()) {
            throw firstFailure != null
                    ? firstFailure
                    : new ConfigurationException(
                            "No installed model plugin suggests a model for the preset '%s' and this data. Add the jar of one, or name a model."
                                    .formatted(preset.id()));
        }
        return ofOneKind(offers, findings);
    }

    private void checkState(Member member) {
        if (needsState
                && Providers.ask(
                                member.plugin(),
                                provider -> member.model().createSegments().state())
                        .isEmpty()) {
            throw new ConfigurationException("The %s cannot save its state.".formatted(member.description()));
        }
    }

    private static Advice ask(Plugin<ModelProvider> plugin, String preset, ModelContext context) {
        return Providers.ask(
                plugin,
                provider -> context.sample().isPresent()
                        ? provider.advise(preset, context)
                        : Advice.of(provider.suggest(preset, context)));
    }

    private Offer examine(Plugin<ModelProvider> plugin, Advice advice, ModelContext context) {
        Set<Boolean> kinds = new HashSet<>();
        for (Member member : composer.models(advice.specs(), context)) {
            ModelNeeds needs = new ModelNeeds(List.of(member), context);
            kinds.add(IntStream.range(0, context.series().size()).anyMatch(needs::isDiscrete));
            context.sample().ifPresent(sample -> checkDomains(needs, sample, context.series()));
            checkState(member);
        }
        if (kinds.size() > 1) {
            throw new ConfigurationException("It mixes models of counts and of densities.");
        }
        return new Offer(plugin, advice, kinds.contains(true));
    }

    private static void checkDomains(ModelNeeds needs, Sample sample, List<String> names) {
        for (int series = 0; series < names.size(); series++) {
            if (needs.unscaled().get(series) && !needs.isDiscrete(series)) {
                ValueRange range = sample.range(series);
                for (double end : new double[] {range.least(), range.greatest()}) {
                    if (Double.isFinite(end) && needs.refusal(series, end) != null) {
                        throw new ConfigurationException(
                                "It cannot take the value %s of '%s'.".formatted(end, names.get(series)));
                    }
                }
            }
        }
    }

    /** Chances of counts cannot be compared with densities. The preset's own jar decides which it wants. */
    private List<Spec> ofOneKind(List<Offer> offers, Findings findings) {
        boolean counts = offers.stream().allMatch(Offer::counts)
                || (offers.stream().anyMatch(Offer::counts) && thePresetsJarOffersOnlyCounts(offers));
        List<Spec> specs = new ArrayList<>();
        for (Offer offer : offers) {
            if (offer.counts() == counts) {
                specs.addAll(offer.advice().specs());
                findings.follow(offer.advice());
            } else {
                findings.leaveOut(
                        offer.plugin(),
                        "It describes %s, and the preset's other models describe %s. Name it with --model to use it."
                                .formatted(counts ? "densities" : "counts", counts ? "counts" : "densities"));
            }
        }
        return specs;
    }

    private boolean thePresetsJarOffersOnlyCounts(List<Offer> offers) {
        List<Offer> own = offers.stream()
                .filter(offer -> offer.plugin().location().equals(preset.location()))
                .toList();
        return !own.isEmpty() && own.stream().allMatch(Offer::counts);
    }

    /** Returns the sorted ids of what the providers suggest with no sample, by which a snapshot knows its plugins. */
    public static List<String> suggestedIds(Composer composer, String preset, ModelContext context) {
        Set<String> ids = new TreeSet<>();
        for (Plugin<ModelProvider> plugin : composer.modelPlugins()) {
            try {
                ask(plugin, preset, context).specs().forEach(spec -> ids.add(spec.id()));
            } catch (ConfigurationException | PluginException leftOut) {
                // It adds nothing to a run either.
            }
        }
        return List.copyOf(ids);
    }
}
