package io.github.nilometer.models.gp;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.List;

/** Provides {@code gp-ar}, which the literature calls ARGPCP. */
public final class GpArProvider implements ModelProvider {
    /** The periodic kernel of a Euclidean distance is not a covariance in more than one dimension. */
    private static final GpOptions COMMON = new GpOptions(10, Kernel.RBF, Kernel.MATERN32, Kernel.RATIONAL_QUADRATIC);

    private static final Option<Integer> LAGS = Option.ofInt("lags", "How many earlier rows the function depends on.")
            .atLeast(1)
            .atMost(1000)
            .withDefault(1);
    private static final Option<String> INPUTS = Option.ofChoice(
                    "inputs", "Whether a series depends on its own lags, or on those of all series.", "own", "all")
            .withDefault("own");

    /** Creates the provider. */
    public GpArProvider() {}

    @Override
    public String id() {
        return "gp-ar";
    }

    @Override
    public String summary() {
        return "A nonlinear autoregression: a Gaussian process over the last values.";
    }

    @Override
    public List<Option<?>> options() {
        return COMMON.after(LAGS, INPUTS);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        boolean jointInputs = options.get(INPUTS).equals("all");
        return COMMON.create(options, context, options.get(LAGS), jointInputs, Grid.SINGLE);
    }
}
