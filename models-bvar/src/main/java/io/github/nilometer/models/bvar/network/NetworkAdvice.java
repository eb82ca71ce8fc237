package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.Parents;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Offers {@code network} to the default preset, in place of {@code line}, where the sample's series move together. */
public final class NetworkAdvice {
    /** A user's neighbourhood is kept unless the correlations gain this much more log density for each cell. */
    private static final double CLEARLY_BETTER = 0.1;

    private NetworkAdvice() {}

    /** Returns whether {@code network} is suggested for these data. */
    public static boolean applies(ModelContext context) {
        return movement(context).isPresent();
    }

    private static Optional<SharedMovement> movement(ModelContext context) {
        return context.series().size() < 2 || !context.exogenous().isEmpty()
                ? Optional.empty()
                : context.sample().map(SharedMovement::of).filter(SharedMovement::isWidespread);
    }

    static Advice of(Spec plain, ModelContext context) {
        SharedMovement movement = movement(context).orElse(null);
        if (movement == null) {
            return Advice.none();
        }
        // A size that the user states is a promise, so the low floor holds. The usual size is only a rough guide.
        Spec spec = context.hasStatedSizes() ? plain : plain.with("floor", 0.4);
        List<String> series = context.series();
        int most = ConditionalNoise.PARENTS.defaultValue().orElseThrow();
        Parents correlated = movement.parents(series, most);
        String finding = "%s of the %s series move together, so each is judged beside"
                .formatted(movement.movingTogether(), series.size());
        Advice byCorrelation = Advice.of(List.of(spec.with(ConditionalNoise.GRAPH.key(), correlated.format(series))))
                .assume(finding + " those that it follows most closely.");
        if (context.neighbourhoods().isEmpty()) {
            return byCorrelation;
        }
        SampleFit fit = new SampleFit(context.sample().orElseThrow());
        List<Map.Entry<String, Double>> ranked = context.neighbourhoods().entrySet().stream()
                .map(named ->
                        Map.entry(named.getKey(), fit.gain(Parents.nearest(series, named.getValue()::distance, most))))
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
        String best = ranked.get(0).getKey();
        double gain = ranked.get(0).getValue();
        double shortfall = fit.gain(correlated) - gain;
        if (shortfall > CLEARLY_BETTER * series.size()) {
            return byCorrelation.assume("Those beat the nearest in the neighbourhood %s, by a log density of %s."
                    .formatted(best, margin(shortfall, "a row")));
        }
        String margins = Stream.concat(ranked.stream().skip(1), Stream.of(Map.entry("no neighbours", 0.0)))
                .map(rival -> margin(gain - rival.getValue(), "a row over " + rival.getKey()))
                .collect(Collectors.joining(", "));
        return Advice.of(List.of(spec.with(ParentChoice.NEIGHBOURS.key(), best)))
                .assume(finding + " its nearest neighbours.")
                .assume("The neighbourhood that explains that best is %s, by a log density of %s."
                        .formatted(best, margins));
    }

    private static String margin(double gain, String unit) {
        return String.format(Locale.ROOT, "%.2f %s", gain, unit);
    }
}
