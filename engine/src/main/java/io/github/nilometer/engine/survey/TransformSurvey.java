package io.github.nilometer.engine.survey;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.GuardedTransform;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.universe.Composer;
import io.github.nilometer.engine.universe.Providers;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the chain of transforms one by one, each from the sample as the earlier ones leave it. */
public final class TransformSurvey {
    private final Composer composer;
    private final ModelContext context;
    private final @Nullable RowSource preview;
    private Transforms chain;
    private @Nullable HeldSample sample;

    /**
     * Starts with no transforms.
     *
     * @param sample none if the survey is off
     * @param preview all rows, if a transform may see them ahead
     */
    public TransformSurvey(
            Composer composer, ModelContext context, @Nullable HeldSample sample, @Nullable RowSource preview) {
        this.composer = composer;
        this.context = context;
        this.sample = sample;
        this.preview = preview;
        chain = new Transforms(List.of(), context.series().size());
    }

    /** Returns the transforms so far. */
    public Transforms chain() {
        return chain;
    }

    /** Returns what a provider that comes after them is told. */
    public ModelContext context() {
        return context.withCovariates(chain.covariates()).withSample(sample);
    }

    /** Appends the transforms of these specs. A value that one refuses is left for the run to report. */
    public void add(List<Spec> specs) {
        add(specs, false);
    }

    private void add(List<Spec> specs, boolean strict) {
        for (Spec spec : specs) {
            if (chain.windows().isPresent()) {
                throw new ConfigurationException(
                        "The transform '%s' comes after one that makes windows, which must be the last. Change their order."
                                .formatted(spec.id()));
            }
            ModelContext seeing = context();
            GuardedTransform link = new GuardedTransform(
                    spec,
                    composer.transformPlugin(spec),
                    composer.transform(spec, seeing),
                    blankMaker(composer, spec, seeing.withSample(null)));
            if (preview != null) {
                chain.preview(link, preview);
            }
            sample = sample == null ? null : sample.through(link, strict);
            chain = new Transforms(
                    Stream.concat(chain.links().stream(), Stream.of(link)).toList(),
                    context.series().size());
        }
    }

    /** It is static, so that the run does not hold on to the sample through it. */
    private static Supplier<Transform> blankMaker(Composer composer, Spec spec, ModelContext blind) {
        return () -> composer.transform(spec, blind);
    }

    /** Appends what the providers advise for a preset, stage by stage. Advice that fails is left out, with a note. */
    public void addAdvised(String preset, Findings findings) {
        Set<Plugin<TransformProvider>> named =
                chain.links().stream().map(GuardedTransform::plugin).collect(Collectors.toSet());
        for (Plugin<TransformProvider> plugin : composer.transformPluginsByStage()) {
            if (!named.contains(plugin) && chain.windows().isEmpty()) {
                follow(plugin, preset, findings);
            }
        }
    }

    private void follow(Plugin<TransformProvider> plugin, String preset, Findings findings) {
        Transforms chainBefore = chain;
        HeldSample sampleBefore = sample;
        try {
            Advice advice = Providers.ask(plugin, provider -> provider.advise(preset, context()));
            add(advice.specs(), true);
            if (!chain.links().stream().skip(chainBefore.links().size()).allMatch(GuardedTransform::isUndone)) {
                throw new ConfigurationException("results could not be taken back through it.");
            }
            findings.follow(advice);
        } catch (ConfigurationException | PluginException | BadCell failure) {
            chain = chainBefore;
            sample = sampleBefore;
            findings.leaveOut(plugin, String.valueOf(failure.getMessage()));
        }
    }
}
