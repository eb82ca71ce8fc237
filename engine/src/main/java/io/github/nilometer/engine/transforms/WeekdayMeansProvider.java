package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code weekday-means}. */
public final class WeekdayMeansProvider extends StudiedTransformProvider {

    /** Creates the provider. */
    public WeekdayMeansProvider() {
        super("weekday-means", "The value less the mean of its day of the week.");
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return SeasonalMeans.byDate(
                id(), context.series().size(), 7, day -> day.getDayOfWeek().getValue() - 1);
    }
}
