package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code difference}. */
public final class DifferenceProvider extends StudiedTransformProvider {

    /** Creates the provider. */
    public DifferenceProvider() {
        super("difference", "The change since the row before.");
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return new Difference(context.series().size());
    }
}
