package io.github.nilometer.models.counts;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.numerics.NoiseShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the series of a sample that call for a model of counts, and takes them from the presets' other models. */
final class CountSurvey {
    private static final Set<String> PRESETS = Set.of("segments", "forecast");
    private static final Set<String> IDS =
            Set.of(PoissonRateProvider.ID, NegativeBinomialProvider.ID, BinomialProvider.ID);
    private static final String SERIES = "series";

    /** The log likelihood by which counts must beat normal noise, and by which a live stream's choice must lose. */
    private static final double EVIDENCE = 3;

    /** With so many zeros a series is far from normal on any scale, even if it has memory. */
    private static final double SPARSE = 0.25;

    /** Memories of about 30 rows and of 5. */
    private static final String DISCOUNTS = "0.97/0.8";

    private final ModelContext context;
    private final Sample sample;

    private CountSurvey(ModelContext context, Sample sample) {
        this.context = context;
        this.sample = sample;
    }

    static Advice advise(String preset, ModelContext context) {
        return PRESETS.contains(preset) && context.sample().isPresent()
                ? new CountSurvey(context, context.sample().get()).advice()
                : Advice.none();
    }

    private Advice advice() {
        Map<Spec, List<Integer>> groups = new LinkedHashMap<>();
        for (int series = 0; series < sample.series(); series++) {
            int taken = series;
            model(series)
                    .ifPresent(spec -> groups.computeIfAbsent(spec, absent -> new ArrayList<>())
                            .add(taken));
        }
        // These models cannot use an exogenous column but as trials, nor neighbours, and the user asked for those to be
        // used.
        long columns = groups.keySet().stream()
                .flatMap(spec -> spec.value(BinomialProvider.TRIALS.key()).stream())
                .count();
        Advice advice = Advice.none();
        if (groups.isEmpty()
                || columns < context.exogenous().size()
                || !context.neighbourhoods().isEmpty()) {
            return advice;
        }
        for (Map.Entry<Spec, List<Integer>> group : groups.entrySet()) {
            Spec spec = group.getKey().with(CountOptions.DISCOUNTS.key(), DISCOUNTS);
            if (sample.series() > 1) {
                spec = spec.with(CountOptions.RESTART.key(), Math.rint(1000 / Math.sqrt(sample.series())) / 1000);
            }
            String numbers = group.getValue().stream()
                    .map(series -> String.valueOf(series + 1))
                    .collect(Collectors.joining("/"));
            advice = advice.suggest(spec.with(SERIES, numbers)).assume(sentence(group.getKey(), group.getValue()));
        }
        return advice;
    }

    private Optional<Spec> model(int series) {
        ValueRange range = sample.range(series);
        if (!range.isWhole() || range.least() < 0 || !(range.greatest() > range.least())) {
            return Optional.empty();
        }
        double[] values = sample.values(series);
        if (!context.exogenous().isEmpty()) {
            return amongTrials(values);
        }
        // Rows after the first that is scored are hidden, and a 2 among them would stop the run.
        if (range.greatest() == 1 && (sample.looksAhead() || sample.isLive())) {
            return Optional.of(Spec.of(BinomialProvider.ID));
        }
        return NoiseShape.isRough(values) ? unbounded(series, new NoiseShape(values)) : Optional.empty();
    }

    private Optional<Spec> unbounded(int series, NoiseShape noise) {
        if (noise.hasMemory() && noise.shareOfZeros() < SPARSE) {
            return Optional.empty();
        }
        NoiseShape.Counts best = noise.counts();
        double normal = noise.normal();
        Optional<Double> formerSize = formerSize(series);
        if (formerSize.isPresent()
                && noise.counts(formerSize.get()).logLikelihood() + EVIDENCE > Math.max(normal, best.logLikelihood())) {
            return Optional.of(ofSize(formerSize.get()));
        }
        return best.logLikelihood() > normal + EVIDENCE ? Optional.of(ofSize(best.size())) : Optional.empty();
    }

    /** A later segment may be burstier than the sample, so smaller sizes stand by. */
    private static Spec ofSize(double size) {
        if (Double.isInfinite(size)) {
            return Spec.of(PoissonRateProvider.ID).with(CountOptions.OTHER_SIZES.key(), "8/1");
        }
        double rounded = Math.scalb(1.0, (int) Math.max(-7, Math.min(12, Math.round(Math.log(size) / Math.log(2)))));
        return Spec.of(NegativeBinomialProvider.ID)
                .with(CountOptions.SIZE.key(), rounded)
                .with(CountOptions.OTHER_SIZES.key(), rounded / 3 < 0.1 ? rounded / 2 : rounded / 4);
    }

    private Optional<Double> formerSize(int series) {
        return context.inForce().stream()
                .filter(spec -> IDS.contains(spec.id()) && !spec.id().equals(BinomialProvider.ID))
                .filter(spec -> Arrays.asList(spec.value(SERIES).orElse("").split("/", -1))
                        .contains(String.valueOf(series + 1)))
                .map(spec ->
                        spec.value(CountOptions.SIZE.key()).map(Double::valueOf).orElse(Double.POSITIVE_INFINITY))
                .findFirst();
    }

    private Optional<Spec> amongTrials(double[] successes) {
        for (int column = 0; column < context.exogenous().size(); column++) {
            if (isBinomial(successes, column)) {
                return Optional.of(Spec.of(BinomialProvider.ID)
                        .with(BinomialProvider.TRIALS.key(), context.exogenous().get(column)));
            }
        }
        return Optional.empty();
    }

    /**
     * Returns whether neighbouring rows' shares differ as binomial ones do. Each pair gives Pearson's χ², whose mean is 1.
     * It is capped, so that the pairs across a change count for little.
     */
    private boolean isBinomial(double[] successes, int column) {
        double sum = 0;
        int pairs = 0;
        double lastCount = Double.NaN;
        double lastTrials = Double.NaN;
        for (int row = 0; row < successes.length; row++) {
            double count = successes[row];
            double trials = sample.exogenous(row, column);
            if (Double.isNaN(count + trials) || (trials == 0 && count == 0)) {
                continue;
            }
            if (trials < count || trials != Math.rint(trials)) {
                return false;
            }
            double pooled = (count + lastCount) / (trials + lastTrials);
            if (pooled > 0 && pooled < 1) {
                double difference = count / trials - lastCount / lastTrials;
                sum += Math.min(9, difference * difference / (pooled * (1 - pooled) * (1 / trials + 1 / lastTrials)));
                pairs++;
            }
            lastCount = count;
            lastTrials = trials;
        }
        return pairs >= 5 && sum > 0.3 * pairs && sum < 1.2 * pairs + 4 * Math.sqrt(pairs);
    }

    private String sentence(Spec spec, List<Integer> group) {
        List<String> names = group.stream().limit(3).map(context.series()::get).toList();
        String subject = String.join(", ", names)
                + (group.size() > names.size() ? " and " + (group.size() - names.size()) + " more" : "")
                + (group.size() == 1 ? " holds " : " hold ");
        Optional<String> trials = spec.value(BinomialProvider.TRIALS.key());
        return subject
                + switch (spec.id()) {
                    case PoissonRateProvider.ID -> "counts of independent events (Poisson).";
                    case NegativeBinomialProvider.ID -> "counts that come in bursts (negative binomial).";
                    default ->
                        trials.map(name -> "successes among the trials in " + name + " (binomial).")
                                .orElse("values of 0 or 1 (Bernoulli).");
                };
    }
}
