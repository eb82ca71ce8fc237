package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.bvar.network.ParentChoice;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.LagRule;
import java.util.List;
import java.util.stream.Stream;

/** Provides {@code bar}: a Bayesian autoregression of each series on its own past. */
public final class BarProvider implements ModelProvider {
    @Override
    public String id() {
        return "bar";
    }

    @Override
    public String summary() {
        return "Each series depends on its own last values.";
    }

    @Override
    public List<Option<?>> options() {
        return Autoregression.CONDITIONAL_OPTIONS;
    }

    @Override
    public List<Spec> expand(Options options, ModelContext context) {
        Spec spec = ConditionalNoise.isChosen(options) ? ParentChoice.withGraph(options, context) : options.spec();
        return LagRule.forSingleSeries().expand(Options.of(spec, options()), context);
    }

    @Override
    public List<Spec> suggest(String preset, ModelContext context) {
        return ForecastModels.suggest(preset, id(), context);
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        return Advice.of(
                Stream.concat(suggest(preset, context).stream(), ForecastModels.conditional(preset, context).stream())
                        .toList());
    }

    @Override
    public Model create(Options options, ModelContext context) {
        return Autoregression.create(options, context, series -> new int[] {series});
    }
}
