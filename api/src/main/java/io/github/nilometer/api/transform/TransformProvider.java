package io.github.nilometer.api.transform;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.model.ModelContext;

/** Provides a kind of {@link Transform}. */
public interface TransformProvider extends Provider {
    /**
     * Creates the transform. It may learn from the context's sample, whose rows it will then be given again as the
     * first of the run. There is no sample when the survey is off, or when its state is about to be restored.
     *
     * @throws ConfigurationException if the options do not fit each other or the context
     */
    Transform create(Options options, ModelContext context);

    /**
     * Returns the transforms that this provider adds to a preset, where the context's sample gives evidence for them. It
     * is asked only if there is a sample, and the user has not named this provider. A live stream asks again as it grows,
     * and starts afresh from its latest rows whenever the specs differ, so numbers in them should be rounded. By default
     * it adds none.
     */
    default Advice advise(String preset, ModelContext context) {
        return Advice.none();
    }

    /**
     * Returns its turn to advise. A lower stage comes first, and providers of one stage go by their ids. Each sees the
     * sample as the earlier ones leave it. Windows are at 100, cycles at 200 and skew at 300. The default is 500.
     */
    default int stage() {
        return 500;
    }

    /**
     * Returns whether results are taken back through this transform, as by default. If not, it changes what is studied,
     * as a difference does, and results are in its units. A preset adds only transforms that are undone.
     */
    default boolean isUndone() {
        return true;
    }
}
