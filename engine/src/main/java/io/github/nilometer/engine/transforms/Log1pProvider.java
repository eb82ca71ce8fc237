package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code log1p}. */
public final class Log1pProvider extends StudiedTransformProvider {

    /** Creates the provider. */
    public Log1pProvider() {
        super("log1p", "The log of one more than the value, for series that hold zeros.");
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return new Logarithm(id(), -1);
    }
}
