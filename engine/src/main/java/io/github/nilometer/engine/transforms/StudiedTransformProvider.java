package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;

/** Provides a transform that changes what is studied, so that results are in its units. No preset suggests one. */
public abstract class StudiedTransformProvider implements TransformProvider {
    private final String id;
    private final String summary;
    private final List<Option<?>> options;

    StudiedTransformProvider(String id, String summary, Option<?>... options) {
        this.id = id;
        this.summary = summary;
        this.options = List.of(options);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }

    @Override
    public boolean isUndone() {
        return false;
    }
}
