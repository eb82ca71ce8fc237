import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.ssbvar.SsbvarProvider;

/** Spatially structured vector autoregressions. */
module io.github.nilometer.models.ssbvar {
    requires io.github.nilometer.api;
    requires io.github.nilometer.regression;
    requires com.google.common;

    provides ModelProvider with
            SsbvarProvider;
}
