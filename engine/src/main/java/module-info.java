/** The Nilometer library: it finds plugins and runs them over a stream of rows. */
// Commons Math and EJML have no module descriptor, and io is compiled after this module.
@SuppressWarnings({"requires-automatic", "module"})
module io.github.nilometer.engine {
    requires transitive io.github.nilometer.api;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires commons.math3;

    exports io.github.nilometer.engine;
    exports io.github.nilometer.engine.plugins;
    exports io.github.nilometer.engine.result;
    exports io.github.nilometer.engine.settings;
    exports io.github.nilometer.engine.state to
            io.github.nilometer.io;

    uses io.github.nilometer.api.hazard.HazardProvider;
    uses io.github.nilometer.api.model.ModelProvider;
    uses io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
    uses io.github.nilometer.api.preset.PresetProvider;
    uses io.github.nilometer.api.pruner.PrunerProvider;
    uses io.github.nilometer.api.transform.TransformProvider;

    provides io.github.nilometer.api.pruner.PrunerProvider with
            io.github.nilometer.engine.pruners.NoPrunerProvider,
            io.github.nilometer.engine.pruners.StratifiedPrunerProvider,
            io.github.nilometer.engine.pruners.ThresholdPrunerProvider,
            io.github.nilometer.engine.pruners.TopPrunerProvider;
    provides io.github.nilometer.api.transform.TransformProvider with
            io.github.nilometer.engine.transforms.DifferenceProvider,
            io.github.nilometer.engine.transforms.Log1pProvider,
            io.github.nilometer.engine.transforms.LogProvider,
            io.github.nilometer.engine.transforms.MonthMeansProvider,
            io.github.nilometer.engine.transforms.PeriodMeansProvider,
            io.github.nilometer.engine.transforms.StudentToNormalProvider,
            io.github.nilometer.engine.transforms.WeekdayMeansProvider;
}
