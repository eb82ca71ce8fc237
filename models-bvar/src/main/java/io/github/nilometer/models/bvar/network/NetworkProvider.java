package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.bvar.survey.Memory;
import io.github.nilometer.models.bvar.survey.SeriesSurvey;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.Parents;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Provides {@code network}: series that move together, so that shared movement counts once. */
public final class NetworkProvider implements ModelProvider {
    private static final Option<List<Double>> MEMORY = Option.ofDoubles(
                    "memory", "Each series' autocorrelation, once its parents are allowed for.")
            .atLeast(0)
            .below(1)
            .optional("as the data show, or else 0");
    private static final Option<List<Double>> MEMORY_SHARE = Option.ofDoubles(
                    "memory-share", "Each series' share of the noise variance that has that memory; the rest is white.")
            .atLeast(1e-6)
            .atMost(1)
            .optional("found with the memory, or else 1");
    private static final Option<List<Double>> LEAST_NOISE = Option.ofDoubles(
                    "least-noise", "Each series' own floor, in spreads.")
            .atLeast(0)
            .atMost(1e6)
            .optional("found with the memory, or else 0");
    private static final Option<List<Double>> FIRST_SLOPE = Option.ofDoubles(
                    "first-slope",
                    "Each series' prior deviation of the slope per row before any change, as a multiple of its noise.")
            .above(0)
            .atMost(1e6)
            .optional("0.01, or 0.0005 if the data show no slope");
    private static final Option<Double> RESTART = Option.ofDouble(
                    "restart", "Prior chance that a change affects a given series; the others carry on as before.")
            .above(0)
            .atMost(0.5)
            .optional("1 over the root of the number S of series, but at most 3 / S and 0.5");
    private static final Option<Double> FLOOR = Option.ofDouble(
                    "floor", "The least noise that predictions assume, as a multiple of the smallest change.")
            .atLeast(0)
            .atMost(1e6)
            .withDefault(0.25);
    private static final Option<Double> DRIFT_ROWS = Option.ofDouble(
                    "drift-rows", "In how many rows a level typically wanders by the smallest change, with no change.")
            .atLeast(1)
            .withDefault(10_000.0);

    private static final double FLAT = 0.0005;

    @Override
    public String id() {
        return "network";
    }

    @Override
    public String summary() {
        return "Each series follows a line and a few others in the same row, so that shared movement counts once.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                ParentChoice.NEIGHBOURS,
                ConditionalNoise.PARENTS,
                ConditionalNoise.GRAPH,
                MEMORY,
                MEMORY_SHARE,
                LEAST_NOISE,
                FIRST_SLOPE,
                RESTART,
                FLOOR,
                DRIFT_ROWS);
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        return preset.equals("segments") ? NetworkAdvice.of(Spec.of(id()), context) : Advice.none();
    }

    @Override
    public List<Spec> expand(Options options, ModelContext context) {
        Spec spec = ParentChoice.withGraph(options, context);
        Sample sample = context.sample().orElse(null);
        if (sample == null) {
            return List.of(spec);
        }
        Parents parents = ParentChoice.parents(Options.of(spec, options()), context);
        SampleFit fit = new SampleFit(sample);
        if (Stream.of(MEMORY, MEMORY_SHARE, LEAST_NOISE, FIRST_SLOPE).noneMatch(options::isSet)) {
            List<SeriesSurvey> surveys = IntStream.range(0, sample.series())
                    .mapToObj(s -> SeriesSurvey.of(fit.residuals(s, parents.of(s))))
                    .toList();
            spec = withEach(spec, MEMORY, sample, s -> surveys.get(s).memory().autocorrelation());
            spec = withEach(
                    spec,
                    MEMORY_SHARE,
                    sample,
                    s -> Math.max(1e-6, surveys.get(s).memory().share()));
            spec = withEach(spec, LEAST_NOISE, sample, s -> leastNoise(surveys.get(s), sample.values(s)));
            // A free slope would explain three quarters of any step.
            spec = withEach(
                    spec, FIRST_SLOPE, sample, s -> surveys.get(s).slopes() ? SiteRegression.PRIOR_SLOPE : FLAT);
        }
        return List.of(spec);
    }

    private static Spec withEach(Spec spec, Option<List<Double>> option, Sample sample, IntToDoubleFunction bySeries) {
        List<String> values = IntStream.range(0, sample.series())
                .mapToObj(s -> BigDecimal.valueOf(bySeries.applyAsDouble(s))
                        .stripTrailingZeros()
                        .toPlainString())
                .toList();
        return spec.with(option.key(), Set.copyOf(values).size() == 1 ? values.get(0) : String.join("/", values));
    }

    /** Returns the floor that a series' residuals call for, in spreads of the series itself and to two digits. */
    private static double leastNoise(SeriesSurvey residuals, double[] series) {
        double spread =
                residuals.leastNoise() == 0 ? 0 : SeriesSurvey.of(series).spread();
        return spread > 0
                ? BigDecimal.valueOf(Math.min(1e6, residuals.leastNoise() * residuals.spread() / spread))
                        .round(new MathContext(2))
                        .doubleValue()
                : 0;
    }

    private static double bySeries(Options options, Option<List<Double>> option, double usual, int series, int count) {
        List<Double> values = options.find(option).orElse(List.of(usual));
        if (values.size() != 1 && values.size() != count) {
            throw new ConfigurationException(
                    "Option '%s' of 'network' has %s values for %s series. Give one for all, or one for each."
                            .formatted(option.key(), values.size(), count));
        }
        return values.get(values.size() == 1 ? 0 : series);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        if (!context.exogenous().isEmpty()) {
            throw new ConfigurationException(
                    "The model 'network' cannot use exogenous columns. Make them series, or use 'bar:noise=conditional'.");
        }
        int series = context.series().size();
        Parents parents = ParentChoice.parents(options, context);
        Site[] sites = new Site[series];
        for (int s = 0; s < series; s++) {
            Memory memory =
                    new Memory(bySeries(options, MEMORY, 0, s, series), bySeries(options, MEMORY_SHARE, 1, s, series));
            sites[s] = new Site(
                    s,
                    parents.of(s),
                    memory,
                    bySeries(options, LEAST_NOISE, 0, s, series),
                    bySeries(options, FIRST_SLOPE, SiteRegression.PRIOR_SLOPE, s, series));
        }
        return new NetworkModel(
                context.series(),
                parents,
                sites,
                options.find(RESTART).orElse(Math.min(1 / Math.sqrt(Math.max(4, series)), 3.0 / series)),
                options.get(FLOOR),
                options.get(DRIFT_ROWS));
    }
}
