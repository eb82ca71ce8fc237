/** The tuned conjugate regression. A plugin supplies regressors and gets a fast model. */
@SuppressWarnings("requires-automatic") // EJML has no module descriptor.
module io.github.nilometer.regression {
    requires transitive io.github.nilometer.api;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires ejml.core;
    requires ejml.ddense;

    exports io.github.nilometer.regression;
}
