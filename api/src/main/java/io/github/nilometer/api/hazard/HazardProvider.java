package io.github.nilometer.api.hazard;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import java.util.List;

/** Provides a kind of {@link Hazard}. */
public interface HazardProvider extends Provider {
    /**
     * Creates the hazard.
     *
     * @throws ConfigurationException if the options do not fit together
     */
    Hazard create(Options options);

    /**
     * Creates the hazard for these columns, which is what the host calls. Override it if the hazard reads one. By default
     * the context is ignored.
     */
    default Hazard create(Options options, ModelContext context) {
        return create(options);
    }

    /**
     * Returns the specs that these options stand for, each of which then goes to {@link #create}. Several form a
     * hierarchical layer with equal prior weights. By default a spec stands for itself.
     */
    default List<Spec> expand(Options options) {
        return List.of(options.spec());
    }

    /** Returns whether this hazard, with its default options, applies when none is chosen. One provider may say so. */
    default boolean isDefault() {
        return false;
    }
}
