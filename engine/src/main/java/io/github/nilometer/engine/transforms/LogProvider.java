package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code log}. */
public final class LogProvider extends StudiedTransformProvider {

    /** Creates the provider. */
    public LogProvider() {
        super("log", "The natural log, for positive values whose noise grows with their level.");
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return new Logarithm(id(), 0);
    }
}
