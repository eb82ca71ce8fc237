package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.regression.LinearModelBuilder;
import io.github.nilometer.regression.LinearOptions;
import java.util.List;

/** Provides {@code level}: each series stays at a constant. */
public final class LevelProvider implements ModelProvider {
    static final Option<Double> AUTOCORRELATION = Option.ofDouble(
                    "autocorrelation", "Correlation between the errors of neighbouring rows.")
            .above(-1)
            .below(1)
            .withDefault(0.0);

    @Override
    public String id() {
        return "level";
    }

    @Override
    public String summary() {
        return "Each series stays at a constant level.";
    }

    @Override
    public List<Option<?>> options() {
        return LinearOptions.appendedTo(List.of(AUTOCORRELATION));
    }

    @Override
    public Model create(Options options, ModelContext context) {
        return LinearModelBuilder.of(options, context)
                .autocorrelation(options.get(AUTOCORRELATION))
                .build();
    }

    @Override
    public List<Spec> suggest(String preset, ModelContext context) {
        return SegmentsPreset.suggest(preset, id(), context);
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        return SegmentsPreset.adviseRegression(preset, id(), context);
    }
}
