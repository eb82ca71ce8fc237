package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.Preset;
import io.github.nilometer.api.preset.PresetProvider;

/** Provides {@code signals}, the preset for waveforms. The reasons for its settings are in docs/signals.md. */
public final class SignalsPreset implements PresetProvider {
    static final String ID = "signals";

    /** A segment of fewer windows than this is very unlikely, so that a window astride a change does not get its own. */
    static final int SHORTEST = 4;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Finds changes in the level, amplitude, period and shape of a waveform.";
    }

    @Override
    public Preset create(ModelContext context) {
        // The curve is at half its height at a length of 3.5, and falls by e^8 with each window less.
        return Preset.builder()
                .hazard("logistic:height=1e-6,slope=8,offset=-28")
                .pruner("top:keep=50")
                .build();
    }
}
