import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.models.bvar.BarProvider;
import io.github.nilometer.models.bvar.BvarProvider;
import io.github.nilometer.models.bvar.ForecastPreset;
import io.github.nilometer.models.bvar.LevelProvider;
import io.github.nilometer.models.bvar.SegmentsPreset;
import io.github.nilometer.models.bvar.TrendProvider;
import io.github.nilometer.models.bvar.line.CycleProvider;
import io.github.nilometer.models.bvar.line.LineProvider;
import io.github.nilometer.models.bvar.network.NetworkProvider;

/** Level, trend and autoregressive models. */
@SuppressWarnings("requires-automatic") // Commons Math and EJML have no module descriptor.
module io.github.nilometer.models.bvar {
    requires io.github.nilometer.api;
    requires io.github.nilometer.regression;
    requires io.github.nilometer.numerics;
    requires com.google.common;
    requires ejml.core;
    requires ejml.ddense;
    requires commons.math3;

    provides ModelProvider with
            LevelProvider,
            TrendProvider,
            LineProvider,
            NetworkProvider,
            CycleProvider,
            BarProvider,
            BvarProvider;
    provides PresetProvider with
            SegmentsPreset,
            ForecastPreset;
}
