package io.github.nilometer.engine.plugins;

import io.github.nilometer.api.Provider;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.pruner.PrunerProvider;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;

/**
 * A kind of provider.
 *
 * @param <P> the interface that its providers implement
 */
public final class ExtensionPoint<P extends Provider> {
    /** Models. */
    public static final ExtensionPoint<ModelProvider> MODEL = new ExtensionPoint<>("model", ModelProvider.class);

    /** Hazards. */
    public static final ExtensionPoint<HazardProvider> HAZARD = new ExtensionPoint<>("hazard", HazardProvider.class);

    /** Neighbourhood systems. */
    public static final ExtensionPoint<NeighbourhoodProvider> NEIGHBOURHOOD =
            new ExtensionPoint<>("neighbourhood", NeighbourhoodProvider.class);

    /** Pruners. */
    public static final ExtensionPoint<PrunerProvider> PRUNER = new ExtensionPoint<>("pruner", PrunerProvider.class);

    /** Presets. */
    public static final ExtensionPoint<PresetProvider> PRESET = new ExtensionPoint<>("preset", PresetProvider.class);

    /** Transforms. */
    public static final ExtensionPoint<TransformProvider> TRANSFORM =
            new ExtensionPoint<>("transform", TransformProvider.class);

    private final String name;
    private final Class<P> type;

    private ExtensionPoint(String name, Class<P> type) {
        this.name = name;
        this.type = type;
    }

    /** Returns every extension point. */
    public static List<ExtensionPoint<?>> all() {
        return List.of(MODEL, HAZARD, NEIGHBOURHOOD, PRUNER, PRESET, TRANSFORM);
    }

    /** Returns its name in lower case, such as "model". */
    public String name() {
        return name;
    }

    /** Returns the interface that its providers implement. */
    public Class<P> type() {
        return type;
    }

    @Override
    public String toString() {
        return name;
    }
}
