package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;

/** Provides {@code t-to-normal}. */
public final class StudentToNormalProvider extends StudiedTransformProvider {
    private static final Option<Double> DEGREES = Option.ofDouble("degrees", "The degrees of freedom.")
            .above(0)
            .atMost(1e6)
            .withDefault(4.0);

    /** Creates the provider. */
    public StudentToNormalProvider() {
        super(
                "t-to-normal",
                "Maps values with Student's t distribution to normal ones, which draws in heavy tails.",
                DEGREES);
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return new StudentToNormal(options.get(DEGREES));
    }
}
