/** Models of counts, and of successes among trials. */
@SuppressWarnings("requires-automatic") // Commons Math has no module descriptor.
module io.github.nilometer.models.counts {
    requires io.github.nilometer.api;
    requires io.github.nilometer.numerics;
    requires commons.math3;

    provides io.github.nilometer.api.model.ModelProvider with
            io.github.nilometer.models.counts.PoissonRateProvider,
            io.github.nilometer.models.counts.NegativeBinomialProvider,
            io.github.nilometer.models.counts.BinomialProvider;
}
