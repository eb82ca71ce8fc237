package io.github.nilometer.models.counts;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.models.counts.CountModel.Form;
import io.github.nilometer.models.counts.CountModel.Learnable;
import io.github.nilometer.models.counts.CountModel.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The options that the models of counts share, and the forms that they stand for. */
final class CountOptions {
    static final Option<Double> PRIOR_SHAPE = Option.ofDouble("prior-shape", "The events that the prior stands for.")
            .atLeast(1e-12)
            .atMost(1e12)
            .withDefault(0.5);
    static final Option<Double> PRIOR_RATE = Option.ofDouble(
                    "prior-rate",
                    "The rows that the prior stands for. With 0, a segment's first count may be of any size.")
            .atLeast(0)
            .atMost(1e12)
            .withDefault(0.0);
    static final Option<Double> SIZE = Option.ofDouble(
                    "size", "The size r: counts of mean m have the variance m + m^2 / r.")
            .atLeast(1e-3)
            .atMost(1e6)
            .withDefault(1.0);
    static final Option<List<Double>> OTHER_SIZES = Option.ofDoubles(
                    "other-sizes", "Negative binomial sizes that a series may take instead, each a tenth as likely.")
            .atLeast(1e-3)
            .atMost(1e6)
            .optional("none");
    static final Option<List<Double>> DISCOUNTS = Option.ofDoubles(
                    "discounts",
                    "Lets a rate wander: the share of past evidence that is kept at each row. A steady rate stays far likelier.")
            .above(0)
            .below(1)
            .optional("steady rates only");
    static final Option<Double> RESTART = Option.ofDouble(
                    "restart", "Prior chance that a change affects a given series; the others carry on as before.")
            .above(0)
            .atMost(1)
            .withDefault(1.0);

    private static final double WEIGHT_OF_OTHER_SIZE = 0.1;

    /** A wandering rate can mimic any step, so it must earn its place over a long stretch. */
    private static final double WEIGHT_OF_WANDERING = 0.002;

    private CountOptions() {}

    /** Returns a model of counts with no upper limit: negative binomial if it has a size, and otherwise Poisson. */
    static CountModel unbounded(Options options, ModelContext context, OptionalDouble size) {
        List<Learnable> learnable = new ArrayList<>(List.of(learnable(PRIOR_SHAPE, options, CountLaw.BY_A)));
        boolean hasRate = options.get(PRIOR_RATE) > 0;
        if (hasRate) {
            learnable.add(learnable(PRIOR_RATE, options, CountLaw.BY_B));
        }
        if (size.isPresent()) {
            learnable.add(learnable(SIZE, options, CountLaw.BY_SIZE));
        }
        List<Double> otherSizes = options.find(OTHER_SIZES).orElse(List.of());
        return new CountModel(
                context.series().size(),
                Domain.COUNTS,
                CountModel.NO_TRIALS,
                options.get(RESTART),
                List.copyOf(learnable),
                values -> {
                    CountLaw law =
                            size.isPresent() ? new NegativeBinomialLaw(values[values.length - 1]) : new PoissonLaw();
                    return new Prior(values[0], hasRate ? values[1] : 0, forms(law, otherSizes, options));
                });
    }

    static Learnable learnable(Option<Double> option, Options options, int derivative) {
        return new Learnable(Hyperparameter.positive(option.key(), options.get(option)), derivative);
    }

    /** Returns the main law with a steady rate and with each discount, and the other sizes with steady rates. */
    static List<Form> forms(CountLaw main, List<Double> otherSizes, Options options) {
        List<Double> discounts = options.find(DISCOUNTS).orElse(List.of());
        double total = 1 + WEIGHT_OF_OTHER_SIZE * otherSizes.size() + WEIGHT_OF_WANDERING * discounts.size();
        List<Form> forms = new ArrayList<>(List.of(new Form(main, 1, 1 / total, true)));
        otherSizes.forEach(
                size -> forms.add(new Form(new NegativeBinomialLaw(size), 1, WEIGHT_OF_OTHER_SIZE / total, false)));
        discounts.forEach(discount -> forms.add(new Form(main, discount, WEIGHT_OF_WANDERING / total, true)));
        return List.copyOf(forms);
    }
}
