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
import java.util.Optional;
import java.util.stream.Collectors;

/** What {@code ssbvar} adds to the presets once there is a neighbourhood system: a model for each system and depth. */
final class SpatialModels {
    private static final int DEEPEST = 2;

    private SpatialModels() {}

    static Advice advise(ModelProvider provider, String preset, ModelContext context) {
        boolean forecasts = preset.equals("forecast");
        if (context.series().size() < 2 || !(forecasts || preset.equals("segments"))) {
            return Advice.none();
        }
        Spec plain = Spec.of(provider.id()).with("prior-scale", 0.05);
        // Shared noise makes the best forecasts. For finding changes a model of levels takes that part, since an
        // autoregression absorbs a step, and these stand for movement that takes a row to travel.
        Spec spatial = forecasts
                ? plain.with("noise", "conditional")
                        .with(
                                "parents",
                                ConditionalNoise.forecastParents(
                                        context.series().size()))
                : plain.with("prior-variance", 0.1).with("intercept-variance", 1);
        List<Spec> specs = new ArrayList<>();
        context.neighbourhoods().forEach((name, system) -> {
            for (int rings = 1; rings <= Math.min(DEEPEST, system.depth()); rings++) {
                specs.add(spatial.with("neighbours", name)
                        .with("rings", rings)
                        .with("name", name + "-" + rings + (rings == 1 ? "-ring" : "-rings")));
            }
        });
        Advice advice = Advice.of(specs);
        if (specs.isEmpty() || !forecasts) {
            return advice;
        }
        Spec alone = plain.with("neighbours", specs.get(0).value("neighbours").orElseThrow())
                .with("rings", 0);
        return verdict(provider, specs, alone, context).map(advice::assume).orElse(advice);
    }

    /** Says which neighbourhood explains the sample best, and by how much. */
    private static Optional<String> verdict(
            ModelProvider provider, List<Spec> specs, Spec alone, ModelContext context) {
        SampleEvidence sample = new SampleEvidence(context.sample().orElseThrow());
        if (sample.rows() < SampleEvidence.FEWEST_ROWS) {
            return Optional.empty();
        }
        Map<String, Double> evidence = new LinkedHashMap<>();
        for (Spec spec : specs) {
            evidence.put(spec.value("name").orElseThrow(), sample.of(provider, spec.without("name"), context));
        }
        evidence.put("no neighbours", sample.of(provider, alone, context));
        List<Map.Entry<String, Double>> ranked = evidence.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
        String margins = ranked.stream()
                .skip(1)
                .map(rival -> String.format(
                        Locale.ROOT, "%.1f over %s", ranked.get(0).getValue() - rival.getValue(), rival.getKey()))
                .collect(Collectors.joining(", "));
        return Optional.of(
                "The neighbourhood that best explains the %s rows surveyed is %s, by a log Bayes factor of %s."
                        .formatted(sample.rows(), ranked.get(0).getKey(), margins));
    }
}
