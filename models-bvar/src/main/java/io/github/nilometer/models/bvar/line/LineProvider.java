package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.bvar.SegmentsPreset;
import io.github.nilometer.models.bvar.network.NetworkAdvice;
import io.github.nilometer.models.bvar.survey.Memory;
import java.util.ArrayList;
import java.util.List;

/** Provides {@code line}: level and trend, with each series choosing for itself, and priors set by the smallest change. */
public final class LineProvider implements ModelProvider {
    private static final Option<Double> SLOPING = Option.ofDouble(
                    "sloping", "Prior chance that a series has a slope; 0 is a level and 1 a trend.")
            .atLeast(0)
            .atMost(1)
            .withDefault(0.5);
    private static final Option<List<Double>> AUTOCORRELATIONS = Option.ofDoubles(
                    "autocorrelations", "The correlations between neighbouring errors from which each series chooses.")
            .atLeast(0)
            .below(1)
            .withDefault(SegmentsPreset.AUTOCORRELATIONS);
    private static final Option<List<Double>> AUTOCORRELATION_WEIGHTS = Option.ofDoubles(
                    "autocorrelation-weights", "The prior weight of each autocorrelation.")
            .above(0)
            .optional("falling steeply as the autocorrelation grows");
    private static final Option<List<Double>> MEMORY = Option.ofDoubles(
                    "memory",
                    "Each series' own autocorrelation, which all its segments share; -1 lets each segment choose.")
            .atLeast(-1)
            .below(1)
            .optional("-1");
    private static final Option<List<Double>> MEMORY_SHARE = Option.ofDoubles(
                    "memory-share", "Each series' share of the noise variance that has that memory; the rest is white.")
            .atLeast(1e-6)
            .atMost(1)
            .optional("1");
    private static final Option<List<Double>> SHOCKS = Option.ofDoubles(
                    "shocks", "For each series, how much of an outlier may stay in the noise and fade with its memory.")
            .atLeast(0)
            .atMost(1)
            .optional("0");
    private static final Option<List<Double>> LEAST_NOISE = Option.ofDoubles(
                    "least-noise", "Each series' own floor, in spreads.")
            .atLeast(0)
            .atMost(1e6)
            .optional("0");
    private static final Option<Double> USUAL_OUTLIERS = Option.ofDouble(
                    "usual-outliers", "The outlier rate above which each outlier widens the noise less.")
            .atLeast(0)
            .atMost(1)
            .optional("1");
    private static final Option<Double> RESTART = Option.ofDouble(
                    "restart", "Prior chance that a change affects a given series; the others carry on as before.")
            .above(0)
            .atMost(1)
            .optional("1 over the root of the number of series");
    private static final Option<Double> FLOOR = Option.ofDouble(
                    "floor", "The least noise that predictions assume, as a multiple of the smallest change.")
            .atLeast(0)
            .atMost(1e6)
            .withDefault(0.25);
    static final Option<Double> PRIOR_NOISE = Option.ofDouble(
                    "prior-noise",
                    "Prior guess of the noise's standard deviation, as a multiple of the smallest change, or of 1e-9 spreads if that is 0.")
            .atLeast(1e-30)
            .atMost(1e6)
            .withDefault(0.5);
    private static final Option<Double> PRIOR_SLOPE = Option.ofDouble(
                    "prior-slope",
                    "Prior standard deviation of the change per row, in spreads, if the noise is as guessed.")
            .above(0)
            .withDefault(0.01);

    @Override
    public String id() {
        return "line";
    }

    @Override
    public String summary() {
        return "Each series follows a flat or sloping line, and need not take part in every change.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SLOPING,
                AUTOCORRELATIONS,
                AUTOCORRELATION_WEIGHTS,
                MEMORY,
                MEMORY_SHARE,
                SHOCKS,
                RESTART,
                FLOOR,
                LEAST_NOISE,
                PRIOR_NOISE,
                PRIOR_SLOPE,
                USUAL_OUTLIERS);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        if (!context.exogenous().isEmpty()) {
            throw new ConfigurationException(
                    "The model 'line' cannot use exogenous columns. Use 'level' or 'trend', which can.");
        }
        int count = context.series().size();
        List<LineModel.Form> choice = choiceOfForms(options);
        List<LineModel.Series> series = new ArrayList<>();
        for (int column = 0; column < count; column++) {
            double autocorrelation = bySeries(options, MEMORY, -1, column, count);
            double share = bySeries(options, MEMORY_SHARE, 1, column, count);
            Memory known = autocorrelation < 0 ? null : new Memory(autocorrelation, share);
            series.add(new LineModel.Series(
                    known == null ? choice : forms(options, List.of(known), List.of(1.0)),
                    known,
                    bySeries(options, SHOCKS, 0, column, count),
                    bySeries(options, LEAST_NOISE, 0, column, count)));
        }
        return new LineModel(
                series,
                options.find(RESTART).orElse(1 / Math.sqrt(count)),
                options.get(FLOOR),
                options.get(PRIOR_NOISE),
                options.get(PRIOR_SLOPE),
                options.find(USUAL_OUTLIERS).orElse(1.0));
    }

    private static double bySeries(Options options, Option<List<Double>> option, double usual, int column, int count) {
        List<Double> values = options.find(option).orElse(List.of(usual));
        if (values.size() != 1 && values.size() != count) {
            throw new ConfigurationException(
                    "The model 'line' has %s values of %s for %s series. Give one for all, or one for each."
                            .formatted(values.size(), option.key(), count));
        }
        return values.get(values.size() == 1 ? 0 : column);
    }

    private static List<LineModel.Form> choiceOfForms(Options options) {
        List<Double> correlations = options.get(AUTOCORRELATIONS);
        List<Double> weights = options.find(AUTOCORRELATION_WEIGHTS).orElse(null);
        if (weights == null) {
            weights = new ArrayList<>();
            for (double correlation : correlations) {
                weights.add(SegmentsPreset.weightOf(correlation));
            }
        }
        if (weights.size() != correlations.size()) {
            throw new ConfigurationException(
                    "The model 'line' has %s autocorrelations but %s autocorrelation-weights. Give one weight for each."
                            .formatted(correlations.size(), weights.size()));
        }
        List<Memory> memories = new ArrayList<>();
        for (double correlation : correlations) {
            memories.add(new Memory(correlation, 1));
        }
        return forms(options, memories, weights);
    }

    private static List<LineModel.Form> forms(Options options, List<Memory> memories, List<Double> weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        List<LineModel.Form> forms = new ArrayList<>();
        for (boolean sloped : new boolean[] {false, true}) {
            double chance = sloped ? options.get(SLOPING) : 1 - options.get(SLOPING);
            for (int i = 0; i < memories.size() && chance > 0; i++) {
                forms.add(new LineModel.Form(sloped, memories.get(i), chance * weights.get(i) / total));
            }
        }
        return forms;
    }

    @Override
    public List<Spec> suggest(String preset, ModelContext context) {
        return SegmentsPreset.suggest(preset, id(), context);
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        // Series that move together would count each surprise many times over.
        return preset.equals("segments") && NetworkAdvice.applies(context)
                ? Advice.none()
                : SegmentsPreset.adviseLine(preset, context);
    }
}
