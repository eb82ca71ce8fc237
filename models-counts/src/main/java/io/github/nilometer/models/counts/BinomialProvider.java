package io.github.nilometer.models.counts;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.List;

/** Provides {@code binomial}: successes among trials, with a Beta prior on their chance. */
public final class BinomialProvider implements ModelProvider {
    static final String ID = "binomial";
    static final Option<String> TRIALS = Option.ofText(
                    "trials", "The exogenous column with each row's number of trials.")
            .optional("one trial a row");
    private static final Option<Double> SUCCESSES = Option.ofDouble(
                    "prior-successes", "The successes that the prior stands for.")
            .atLeast(1e-12)
            .atMost(1e12)
            .withDefault(0.5);
    private static final Option<Double> FAILURES = Option.ofDouble(
                    "prior-failures", "The failures that the prior stands for.")
            .atLeast(1e-12)
            .atMost(1e12)
            .withDefault(0.5);

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Values of 0 or 1, or successes among a column of trials, with a chance for each series and segment.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TRIALS, SUCCESSES, FAILURES, CountOptions.DISCOUNTS, CountOptions.RESTART);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        int trials = options.find(TRIALS).map(name -> column(name, context)).orElse(CountModel.NO_TRIALS);
        List<CountModel.Form> forms = CountOptions.forms(new BinomialLaw(), List.of(), options);
        return new CountModel(
                context.series().size(),
                trials == CountModel.NO_TRIALS ? Domain.BINARY : Domain.COUNTS,
                trials,
                options.get(CountOptions.RESTART),
                List.of(
                        CountOptions.learnable(SUCCESSES, options, CountLaw.BY_A),
                        CountOptions.learnable(FAILURES, options, CountLaw.BY_B)),
                values -> new CountModel.Prior(values[0], values[1], forms));
    }

    private static int column(String name, ModelContext context) {
        return Table.of("the exogenous columns", context.exogenous(), List.of())
                .findColumn(name)
                .orElseThrow(() -> new ConfigurationException(
                        "The model 'binomial' takes its trials from '%s', which is not an exogenous column. Name it with --exogenous."
                                .formatted(name)));
    }
}
