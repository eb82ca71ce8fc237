/** The extension points of Nilometer and the values that cross them. A plugin needs nothing else. */
module io.github.nilometer.api {
    requires static transitive org.jspecify;

    exports io.github.nilometer.api;
    exports io.github.nilometer.api.data;
    exports io.github.nilometer.api.hazard;
    exports io.github.nilometer.api.model;
    exports io.github.nilometer.api.neighbourhood;
    exports io.github.nilometer.api.preset;
    exports io.github.nilometer.api.pruner;
    exports io.github.nilometer.api.transform;
}
