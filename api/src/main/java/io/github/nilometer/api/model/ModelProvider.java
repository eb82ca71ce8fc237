package io.github.nilometer.api.model;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import java.util.List;

/** Provides a kind of {@link Model}. The host handles the options {@code name} and {@code weight}, and ranges. */
public interface ModelProvider extends Provider {
    /**
     * Creates the model. This should be cheap: the host checks the model's size before it asks for segments.
     *
     * @throws ConfigurationException if the options do not fit each other or the context
     */
    Model create(Options options, ModelContext context);

    /**
     * Returns the specs that these options stand for, each of which then goes to {@link #create}. It is where a keyword
     * such as {@code lags=auto} is replaced. By default a spec stands for itself.
     */
    default List<Spec> expand(Options options, ModelContext context) {
        return List.of(options.spec());
    }

    /**
     * Returns the models that this provider adds to a preset, for data of this shape. A spec may set {@code name} and
     * {@code weight}, where 1 is ordinary. By default there are none.
     */
    default List<Spec> suggest(String preset, ModelContext context) {
        return List.of();
    }

    /**
     * Returns the models that this provider adds to a preset, with what they assume of the data. The host asks this in
     * place of {@link #suggest} when the context has a sample. {@link #create} never sees the sample, so what is learned
     * from it goes into the specs. A live stream asks again as it grows, and starts afresh from its latest rows whenever
     * the specs differ, so numbers in them should be rounded. By default it gives what {@code suggest} does.
     */
    default Advice advise(String preset, ModelContext context) {
        return Advice.of(suggest(preset, context));
    }
}
