/** The neighbourhood plugins. */
@SuppressWarnings("requires-automatic") // Commons Math and EJML have no module descriptor.
module io.github.nilometer.spatial {
    requires io.github.nilometer.api;
    requires com.google.common;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    provides io.github.nilometer.api.neighbourhood.NeighbourhoodProvider with
            io.github.nilometer.spatial.CorrelationProvider,
            io.github.nilometer.spatial.DistanceMatrixProvider,
            io.github.nilometer.spatial.DistanceProvider,
            io.github.nilometer.spatial.GridProvider,
            io.github.nilometer.spatial.GroupsProvider,
            io.github.nilometer.spatial.LaggedCorrelationProvider,
            io.github.nilometer.spatial.RingMatrixProvider;
}
