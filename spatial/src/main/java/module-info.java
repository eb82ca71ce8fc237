/** The neighbourhood plugins. */
module io.github.nilometer.spatial {
    requires io.github.nilometer.api;

    provides io.github.nilometer.api.neighbourhood.NeighbourhoodProvider with
            io.github.nilometer.spatial.CorrelationProvider,
            io.github.nilometer.spatial.DistanceMatrixProvider,
            io.github.nilometer.spatial.DistanceProvider,
            io.github.nilometer.spatial.GridProvider,
            io.github.nilometer.spatial.GroupsProvider,
            io.github.nilometer.spatial.LaggedCorrelationProvider,
            io.github.nilometer.spatial.RingMatrixProvider;
}
