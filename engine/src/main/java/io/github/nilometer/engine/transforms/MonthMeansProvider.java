package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code month-means}. */
public final class MonthMeansProvider extends StudiedTransformProvider {

    /** Creates the provider. */
    public MonthMeansProvider() {
        super("month-means", "The value less the mean of its calendar month.");
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return SeasonalMeans.byDate(id(), context.series().size(), 12, day -> day.getMonthValue() - 1);
    }
}
