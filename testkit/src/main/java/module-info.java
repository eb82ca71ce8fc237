/** Contract tests for plugin authors. */
module io.github.nilometer.testkit {
    requires transitive io.github.nilometer.api;
    requires transitive org.junit.jupiter.api;

    exports io.github.nilometer.testkit;

    uses io.github.nilometer.api.hazard.HazardProvider;
    uses io.github.nilometer.api.model.ModelProvider;
    uses io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
    uses io.github.nilometer.api.pruner.PrunerProvider;
    uses io.github.nilometer.api.transform.TransformProvider;
}
