package io.github.nilometer.models.counts;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.List;
import java.util.OptionalDouble;

/** Provides {@code negative-binomial}: counts that vary more than Poisson ones, with a conjugate prior on their mean. */
public final class NegativeBinomialProvider implements ModelProvider {
    static final String ID = "negative-binomial";

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Counts that come in bursts, with a mean for each series and segment.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                CountOptions.SIZE,
                CountOptions.PRIOR_SHAPE,
                CountOptions.PRIOR_RATE,
                CountOptions.OTHER_SIZES,
                CountOptions.DISCOUNTS,
                CountOptions.RESTART);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        return CountOptions.unbounded(options, context, OptionalDouble.of(options.get(CountOptions.SIZE)));
    }
}
