package io.github.nilometer.regression;

import io.github.nilometer.api.Option;
import java.util.ArrayList;
import java.util.List;

/** The options that {@link LinearModelBuilder} reads, for a provider to declare. */
public final class LinearOptions {
    /** The prior mean of the coefficient on a series' own last value. Only models with lags should declare it. */
    public static final Option<Double> PERSISTENCE = Option.ofDouble(
                    "persistence", "Prior mean of the coefficient on a series' own last value; 1 is a random walk.")
            .withDefault(0.0);

    static final Option<Double> PRIOR_SHAPE = Option.ofDouble(
                    "prior-shape", "NoiseShape of the inverse-gamma prior of the noise variance.")
            .above(0)
            .withDefault(1.0);
    static final Option<Double> PRIOR_SCALE = Option.ofDouble(
                    "prior-scale", "Scale of the inverse-gamma prior of the noise variance.")
            .above(0)
            .withDefault(1.0);
    static final Option<Double> PRIOR_VARIANCE = Option.ofDouble(
                    "prior-variance",
                    "Prior variance of each coefficient that has no option of its own, as a multiple of the noise variance.")
            .above(0)
            .withDefault(1.0);
    static final Option<Double> PRIOR_MEAN =
            Option.ofDouble("prior-mean", "Prior mean of the intercept.").withDefault(0.0);
    static final Option<Double> INTERCEPT_VARIANCE = Option.ofDouble(
                    "intercept-variance", "Prior variance of the intercept, as a multiple of the noise variance.")
            .above(0)
            .optional("as prior-variance");
    static final Option<String> NOISE = Option.ofChoice(
                    "noise",
                    "One noise variance for all series, one for each, or a full covariance matrix.",
                    "shared",
                    "separate",
                    "full")
            .optional("separate, but shared under global pooling");
    static final Option<List<Double>> NOISE_WEIGHTS = Option.ofDoubles(
                    "noise-weights", "Each series' multiple of the shared noise variance.")
            .above(0)
            .optional("1 for every series");

    private LinearOptions() {}

    /** Returns a provider's own options, followed by those of every linear model: its priors and its noise. */
    public static List<Option<?>> appendedTo(List<Option<?>> own) {
        List<Option<?>> all = new ArrayList<>(own);
        all.addAll(List.of(
                PRIOR_SHAPE, PRIOR_SCALE, PRIOR_VARIANCE, PRIOR_MEAN, INTERCEPT_VARIANCE, NOISE, NOISE_WEIGHTS));
        return List.copyOf(all);
    }
}
