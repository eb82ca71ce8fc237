/** Models of counts, and of successes among trials. */
@SuppressWarnings("requires-automatic") // Commons Math has no module descriptor.
module io.github.nilometer.models.counts {
    requires io.github.nilometer.api;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires commons.math3;
}
