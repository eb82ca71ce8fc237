/** The hazard plugins. */
@SuppressWarnings("requires-automatic") // Commons Math has no module descriptor.
module io.github.nilometer.hazards {
    requires io.github.nilometer.api;
    requires com.google.common;
    requires commons.math3;

    provides io.github.nilometer.api.hazard.HazardProvider with
            io.github.nilometer.hazards.ConstantHazardProvider,
            io.github.nilometer.hazards.EventsHazardProvider,
            io.github.nilometer.hazards.FollowHazardProvider,
            io.github.nilometer.hazards.LearnedHazardProvider,
            io.github.nilometer.hazards.LogisticHazardProvider,
            io.github.nilometer.hazards.NegativeBinomialHazardProvider,
            io.github.nilometer.hazards.TableHazardProvider,
            io.github.nilometer.hazards.WeibullHazardProvider;
}
