package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.models.bvar.survey.CycleColumns;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Provides {@code cycle}: the model {@code line}, in which the cycle that a transform took out may also grow or shift. */
public final class CycleProvider implements ModelProvider {
    /** With more series than this the preset saves the model's cost, and a changed cycle shows as noise. */
    private static final int MOST_SERIES = 64;

    private final LineProvider line = new LineProvider();

    @Override
    public String id() {
        return "cycle";
    }

    @Override
    public String summary() {
        return "As line, and the cycle that 'season' took out may grow, shift or stop.";
    }

    @Override
    public List<Option<?>> options() {
        return line.options();
    }

    @Override
    public Model create(Options options, ModelContext context) {
        return new CycleModel((LineModel) line.create(options, context), columns(context));
    }

    private static List<Optional<CycleColumns>> columns(ModelContext context) {
        return IntStream.range(0, context.series().size())
                .mapToObj(series -> CycleColumns.of(context, series))
                .toList();
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        if (context.covariates().isEmpty()
                || context.series().size() > MOST_SERIES
                || columns(context).stream().allMatch(Optional::isEmpty)) {
            return Advice.none();
        }
        // With the settings of the last line, which may slope, it can win only by a change of the cycle. Those are
        // rarer.
        List<Spec> lines = line.advise(preset, context).specs();
        return lines.isEmpty()
                ? Advice.none()
                : Advice.of(List.of(Spec.of(id(), lines.get(lines.size() - 1).values())
                        .with("name", id())
                        .with("weight", 0.05)));
    }
}
