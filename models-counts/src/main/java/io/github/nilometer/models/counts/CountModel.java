package io.github.nilometer.models.counts;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Segments;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Independent series of counts. In each segment a series takes one of several forms, which are summed out.
 *
 * @param trials the exogenous column of trials, or {@link #NO_TRIALS}
 * @param restart the prior chance that a change affects a given series
 * @param learnable the hyperparameters at their starting values
 * @param priors gives the prior for any values of those
 */
record CountModel(
        int series,
        Domain domain,
        int trials,
        double restart,
        List<Learnable> learnable,
        Function<double[], Prior> priors)
        implements Model {
    static final int NO_TRIALS = -1;

    /** A hyperparameter, and which of {@link CountLaw}'s derivatives belongs to it. */
    record Learnable(Hyperparameter start, int derivative) {}

    /** The belief with which each form starts. */
    record Prior(double a, double b, List<Form> forms) {}

    /**
     * One way in which a series may behave.
     *
     * @param discount the share of its evidence that a belief keeps at each count, which is 1 for a steady rate
     * @param isMain whether its law has the size that can be learned
     */
    record Form(CountLaw law, double discount, double chance, boolean isMain) {}

    double[] startingValues() {
        return learnable.stream().mapToDouble(each -> each.start().value()).toArray();
    }

    /** Returns a row's number of trials. */
    double trials(Inputs inputs) {
        return trials == NO_TRIALS ? 1 : Math.max(0, Math.rint(inputs.exogenous(trials)));
    }

    @Override
    public Domain domain(int which) {
        return domain;
    }

    @Override
    public boolean wantsRaw(int column) {
        return column == trials;
    }

    /** With a column of trials, the level of the successes does not tell their chance. */
    @Override
    public List<Quantity> quantities() {
        return IntStream.range(0, trials == NO_TRIALS ? 0 : series)
                .mapToObj(which -> Quantity.number(which, "chance per trial", 0))
                .toList();
    }

    @Override
    public boolean hasCompleteSummaries() {
        return true;
    }

    @Override
    public long bytes(int slots) {
        return (64 + 128L * priors.apply(startingValues()).forms().size()) * series * slots;
    }

    @Override
    public Segments createSegments() {
        return new CountSegments(this);
    }
}
