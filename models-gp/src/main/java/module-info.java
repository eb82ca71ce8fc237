import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.gp.GpArProvider;
import io.github.nilometer.models.gp.GpNonstationaryProvider;
import io.github.nilometer.models.gp.GpTimeProvider;

/** The Gaussian process models {@code gp-time}, {@code gp-ar} and {@code gp-nonstationary}. */
module io.github.nilometer.models.gp {
    requires io.github.nilometer.api;
    requires io.github.nilometer.numerics;

    provides ModelProvider with
            GpTimeProvider,
            GpArProvider,
            GpNonstationaryProvider;
}
