import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.ssbvar.SsbvarProvider;

/** Spatially structured vector autoregressions. */
@SuppressWarnings("requires-automatic") // Commons Math and EJML have no module descriptor.
module io.github.nilometer.models.ssbvar {
    requires io.github.nilometer.api;
    requires io.github.nilometer.regression;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    provides ModelProvider with
            SsbvarProvider;
}
