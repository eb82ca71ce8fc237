package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code period-means}. */
public final class PeriodMeansProvider extends StudiedTransformProvider {
    private static final Option<Integer> PERIOD =
            Option.ofInt("period", "The rows in one cycle.").atLeast(2).atMost(100_000);

    /** Creates the provider. */
    public PeriodMeansProvider() {
        super("period-means", "The value less the mean of its place in a cycle of rows.", PERIOD);
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return SeasonalMeans.byStep(context.series().size(), options.get(PERIOD));
    }
}
