package io.github.nilometer.models.bvar;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.models.bvar.network.ParentChoice;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.LagRule;
import io.github.nilometer.regression.LinearModelBuilder;
import io.github.nilometer.regression.LinearOptions;
import io.github.nilometer.regression.Regressor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** What {@code bar} and {@code bvar} have in common: a coefficient for each lag of each series depended on. */
final class Autoregression {
    static final List<Option<?>> OPTIONS =
            LinearOptions.appendedTo(LagRule.optionsAnd(LinearOptions.PERSISTENCE, Anchored.ANCHOR, Anchored.SPREAD));

    /** Those of {@code bar}. With the past of all series, {@code bvar} has no use for a cheaper noise than the full one. */
    static final List<Option<?>> CONDITIONAL_OPTIONS = ConditionalNoise.appendedTo(
            LagRule.optionsAnd(LinearOptions.PERSISTENCE, Anchored.ANCHOR, Anchored.SPREAD, ParentChoice.NEIGHBOURS));

    private Autoregression() {}

    static Model create(Options options, ModelContext context, IntFunction<int[]> dependencies) {
        if (options.isSet(Anchored.SPREAD) && !options.isSet(Anchored.ANCHOR)) {
            throw new ConfigurationException("Option '%s' of '%s' does nothing without '%s'. Set both, or neither."
                    .formatted(Anchored.SPREAD.key(), options.spec().id(), Anchored.ANCHOR.key()));
        }
        LinearModelBuilder builder = LinearModelBuilder.of(options, context)
                .regressors(series -> regressors(options, series, dependencies.apply(series)));
        if (ConditionalNoise.isChosen(options)) {
            builder.parents(ParentChoice.parents(options, context));
        } else if (options.isSet(ParentChoice.NEIGHBOURS)) {
            throw new ConfigurationException(
                    "Option 'neighbours' of 'bar' does nothing without noise=conditional. Add that, or use 'ssbvar'.");
        }
        Model model = builder.build();
        return options.isSet(Anchored.ANCHOR)
                ? new Anchored(
                        model,
                        options.get(Anchored.ANCHOR),
                        options.get(Anchored.SPREAD).equals("steps"),
                        context.series().size())
                : model;
    }

    private static List<Regressor> regressors(Options options, int series, int[] dependencies) {
        int lags = options.get(LagRule.LAGS);
        double persistence = options.get(LinearOptions.PERSISTENCE);
        List<Regressor> regressors = new ArrayList<>();
        for (int lag = 1; lag <= lags; lag++) {
            for (int other : dependencies) {
                Regressor past = Regressor.lagged(lag, other);
                regressors.add(lag == 1 && other == series ? past.withPriorMean(persistence) : past);
            }
        }
        return regressors;
    }
}
