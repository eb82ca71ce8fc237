package io.github.nilometer.models.ssbvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.regression.ConditionalNoise;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code ssbvar} adds to the presets once there is a neighbourhood system: a model for each system and depth. */
final class SpatialModels {
    private static final int DEEPEST = 2;
    private static final String ALONE = "no neighbours";

    private final ModelProvider provider;
    private final ModelContext context;
    private final SampleEvidence sample;
    private final Spec plain;

    private SpatialModels(ModelProvider provider, ModelContext context) {
        this.provider = provider;
        this.context = context;
        sample = new SampleEvidence(context.sample().orElseThrow());
        plain = Spec.of(provider.id())
                .with("neighbours", context.neighbourhoods().keySet().iterator().next())
                .with("prior-scale", 0.05);
    }

    static Advice advise(ModelProvider provider, String preset, ModelContext context) {
        if (context.series().size() < 2
                || !List.of("forecast", "segments").contains(preset)
                || context.neighbourhoods().values().stream().allMatch(system -> system.depth() == 0)) {
            return Advice.none();
        }
        SpatialModels models = new SpatialModels(provider, context);
        return preset.equals("forecast") ? models.forForecasts() : models.forChanges();
    }

    private Advice forForecasts() {
        List<Spec> specs = byNeighbourhood(conditional());
        return sample.isEnough() ? Advice.of(specs).assume(verdict(ranked(specs, plain))) : Advice.of(specs);
    }

    private Spec conditional() {
        return plain.with("noise", "conditional")
                .with(
                        "parents",
                        ConditionalNoise.forecastParents(context.series().size()));
    }

    /**
     * An autoregression absorbs a step, so movement within a row is left to the models of levels, and these stand for
     * movement that takes a row to travel. Their narrow priors would win the first few rows of any data, by a few nats for
     * each series, and so fake a change. Their weights take that back, and more unless the sample speaks for them.
     */
    private Advice forChanges() {
        Spec shrunk = plain.with("prior-variance", 0.1).with("intercept-variance", 1);
        List<Spec> specs = byNeighbourhood(shrunk);
        if (!sample.isEnough()) {
            return weighted(specs, 10);
        }
        List<Map.Entry<String, Double>> ranked = ranked(specs, shrunk);
        if (sample.of(provider, conditional().with("rings", 0), context)
                > ranked.get(0).getValue()) {
            return weighted(specs, 10);
        }
        return weighted(specs, ranked.get(0).getKey().equals(ALONE) ? 10 : 1).assume(verdict(ranked));
    }

    private Advice weighted(List<Spec> specs, double natsPerSeries) {
        int power =
                (int) Math.min(250, Math.ceil(natsPerSeries * context.series().size() / Math.log(10)));
        return Advice.of(
                specs.stream().map(spec -> spec.with("weight", "1e-" + power)).toList());
    }

    private List<Spec> byNeighbourhood(Spec spec) {
        List<Spec> specs = new ArrayList<>();
        context.neighbourhoods().forEach((name, system) -> {
            for (int rings = 1; rings <= Math.min(DEEPEST, system.depth()); rings++) {
                specs.add(spec.with("neighbours", name)
                        .with("rings", rings)
                        .with("name", name + "-" + rings + (rings == 1 ? "-ring" : "-rings")));
            }
        });
        return specs;
    }

    /** Returns the sample's log evidence for each model and for one without neighbours, the highest first. */
    private List<Map.Entry<String, Double>> ranked(List<Spec> specs, Spec separate) {
        Map<String, Double> evidence = new LinkedHashMap<>();
        for (Spec spec : specs) {
            evidence.put(spec.value("name").orElseThrow(), sample.of(provider, spec.without("name"), context));
        }
        evidence.put(ALONE, sample.of(provider, separate.with("rings", 0), context));
        return evidence.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
    }

    private String verdict(List<Map.Entry<String, Double>> ranked) {
        String margins = ranked.stream()
                .skip(1)
                .map(rival -> String.format(
                        Locale.ROOT, "%.1f over %s", ranked.get(0).getValue() - rival.getValue(), rival.getKey()))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "The neighbourhood that best explains the %,d rows surveyed is %s, by a log Bayes factor of %s.",
                sample.rows(),
                ranked.get(0).getKey(),
                margins);
    }
}
