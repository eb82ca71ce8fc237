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
import io.github.nilometer.regression.Regressor;
import java.util.List;

/** Provides {@code trend}: each series follows a straight line from the segment's first row. */
public final class TrendProvider implements ModelProvider {
    private static final Option<Double> SLOPE_VARIANCE = Option.ofDouble(
                    "slope-variance", "Prior variance of the change per row, as a multiple of the noise variance.")
            .above(0)
            .withDefault(0.01);

    @Override
    public String id() {
        return "trend";
    }

    @Override
    public String summary() {
        return "Each series follows a straight line.";
    }

    @Override
    public List<Option<?>> options() {
        return LinearOptions.appendedTo(List.of(SLOPE_VARIANCE, LevelProvider.AUTOCORRELATION));
    }

    @Override
    public Model create(Options options, ModelContext context) {
        List<Regressor> line = List.of(Regressor.elapsed().withPriorVariance(SLOPE_VARIANCE));
        return LinearModelBuilder.of(options, context)
                .regressors(series -> line)
                .autocorrelation(options.get(LevelProvider.AUTOCORRELATION))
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
