package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.RowSource;
import io.github.nilometer.engine.prepare.Scaler;
import io.github.nilometer.engine.prepare.SmallestChanges;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.recursion.FilterOptions;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.universe.Choices;
import io.github.nilometer.engine.universe.Composer;
import io.github.nilometer.engine.universe.Universe;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything that a run needs before its first row, resolved from a request. */
final class Setup {
    final Request request;
    final Composer composer;
    final Choices choices;
    /** The preset's name, or empty text if none applies. */
    final String preset;

    final Transforms transforms;
    final Scaler scaler;

    private final ModelContext context;
    private final SmallestChanges smallest;
    private @Nullable List<String> suggestedIds;

    private Setup(Request request, Composer composer, ModelContext context, Choices choices, String preset) {
        this.request = request;
        this.composer = composer;
        this.context = context;
        this.choices = choices;
        this.preset = preset;
        Columns columns = request.columns();
        smallest = new SmallestChanges(choices.settings().all(Setting.MIN_CHANGE), columns.series());
        transforms = new Transforms(
                choices.specs(Setting.TRANSFORM), columns.series().size());
        scaler = new Scaler(
                choices.scaling(),
                columns.series().size(),
                columns.exogenous().size(),
                smallest,
                choices.outlierRate() > 0);
    }

    /** Fills the request's gaps from its preset. */
    static Setup of(Request request) {
        Composer composer = new Composer(request.plugins(), request.tables());
        ModelContext context = context(request, composer, request.rows());
        Optional<Plugin<PresetProvider>> preset = composer.preset(request.settings());
        Choices choices = Choices.fill(request.settings(), preset, context, request.data() != null);
        return new Setup(
                request,
                composer,
                context,
                choices,
                preset.isPresent() ? preset.get().id() : "");
    }

    /** Takes the choices of a saved run, so that it goes on as it was even if a preset has changed since. */
    static Setup saved(Request request, Choices choices, String preset, OptionalLong rows) {
        Composer composer = new Composer(request.plugins(), request.tables());
        return new Setup(request, composer, context(request, composer, rows), choices, preset);
    }

    private static ModelContext context(Request request, Composer composer, OptionalLong rows) {
        List<String> series = request.columns().series();
        ModelContext context = ModelContext.of(series)
                .withExogenous(request.columns().exogenous())
                .withStatedSizes(request.settings().has(Setting.MIN_CHANGE))
                .withNeighbourhoods(
                        composer.neighbourhoods(new Choices(request.settings()).specs(Setting.NEIGHBOURS), series));
        return rows.isPresent() ? context.withRows(rows.getAsLong()) : context;
    }

    /** Returns a setup that leaves values as they are, as counts need. */
    Setup unscaled() {
        if (choices.settings().has(Setting.TRANSFORM)) {
            throw new ConfigurationException(
                    "These models describe counts, which a transform would spoil. Leave the transforms out.");
        }
        return new Setup(request, composer, context, choices.withScaling(Scaling.NONE), preset);
    }

    /** Takes the seasonal means and the units from all rows, where the scaling asks for that. */
    void fit() {
        Iterable<Row> data = request.data();
        if (data == null && choices.scaling() == Scaling.WHOLE) {
            throw new ConfigurationException(
                    "The scale 'whole' needs all rows ahead, which a live stream does not have. Use 'running' or 'none', or give the builder the data.");
        }
        if (data != null && choices.scaling() != Scaling.RUNNING) {
            try {
                RowSource rows = request.columns().source(data);
                transforms.fit(rows);
                if (choices.scaling() == Scaling.WHOLE) {
                    scaler.fit(transforms.over(rows));
                }
            } catch (BadCell bad) {
                throw request.columns().explain(bad);
            }
        }
    }

    /** Returns whether fixing the units changes what providers are told. */
    boolean contextFollowsUnits() {
        return IntStream.range(0, context.series().size()).anyMatch(smallest::isAbsolute);
    }

    ModelContext context() {
        return context.withSmallestChanges(scaler.initialSmallestChanges());
    }

    /** Returns the models, hazards and pruner that the choices name, or that providers suggest. */
    Universe compose() {
        List<Spec> models = choices.settings().has(Setting.MODEL)
                ? choices.specs(Setting.MODEL)
                : composer.suggestions(preset, context());
        return compose(models, choices);
    }

    Universe compose(List<Spec> models, Choices source) {
        Universe universe = new Universe(
                composer.models(models, context()),
                composer.hazards(source.specs(Setting.HAZARD)),
                composer.pruning(source.specs(Setting.PRUNE)));
        universe.checkSize(context.rows());
        return universe;
    }

    /** Returns the ids of the models that the installed providers suggest, or none if the user named the models. */
    List<String> suggestedIds() {
        if (suggestedIds == null) {
            suggestedIds = choices.settings().has(Setting.MODEL)
                    ? List.of()
                    : composer.suggestions(preset, context()).stream()
                            .map(Spec::id)
                            .distinct()
                            .sorted()
                            .toList();
        }
        return suggestedIds;
    }

    boolean needsGradients() {
        return choices.learnsOnline() || request.details().contains(Detail.GRADIENTS);
    }

    Filter newFilter(Universe universe) {
        return new Filter(
                universe,
                new FilterOptions(
                        context.series().size(),
                        context.exogenous().size(),
                        choices.outlierRate(),
                        choices.alertConfidence(),
                        needsGradients(),
                        request.keepsSegmentation(),
                        choices.sleepAfter(),
                        request.threads()));
    }
}
