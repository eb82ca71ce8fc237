package io.github.nilometer.models.counts;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.List;
import java.util.OptionalDouble;

/** Provides {@code poisson-rate}: Poisson counts with a Gamma prior on their rate. It also advises the presets for the whole module, so that the sample is examined once. */
public final class PoissonRateProvider implements ModelProvider {
    static final String ID = "poisson-rate";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Counts of independent events, with a rate for each series and segment.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                CountOptions.PRIOR_SHAPE,
                CountOptions.PRIOR_RATE,
                CountOptions.OTHER_SIZES,
                CountOptions.DISCOUNTS,
                CountOptions.RESTART);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        return CountOptions.unbounded(options, context, OptionalDouble.empty());
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        return CountSurvey.advise(preset, context);
    }
}
