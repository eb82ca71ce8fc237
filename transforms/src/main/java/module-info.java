import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.transforms.season.SeasonProvider;

/** Transforms for cycles, skew and windows, and the preset for signals. */
@SuppressWarnings("requires-automatic") // Commons Math and EJML have no module descriptor.
module io.github.nilometer.transforms {
    requires io.github.nilometer.api;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    provides TransformProvider with
            io.github.nilometer.transforms.skew.PowerProvider,
            SeasonProvider,
            io.github.nilometer.transforms.windows.WindowsProvider;
    provides io.github.nilometer.api.model.ModelProvider with
            io.github.nilometer.transforms.windows.SteadyProvider;
    provides io.github.nilometer.api.preset.PresetProvider with
            io.github.nilometer.transforms.windows.SignalsPreset;
}
