package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.clock.Timeline;
import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.prepare.Scaler;
import io.github.nilometer.engine.prepare.SmallestChanges;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.recursion.FilterOptions;
import io.github.nilometer.engine.recursion.UserLimits;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.survey.Findings;
import io.github.nilometer.engine.survey.ModelSurvey;
import io.github.nilometer.engine.survey.TransformSurvey;
import io.github.nilometer.engine.universe.Choices;
import io.github.nilometer.engine.universe.Composer;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.ModelNeeds;
import io.github.nilometer.engine.universe.Universe;
import io.github.nilometer.engine.windows.GuardedWindows;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One plan: everything that a run needs before its first row, as a {@link Planner} chose it or a snapshot held it. */
final class Setup {
    final Request request;
    final Composer composer;
    final Choices choices;
    /** The preset's name, or empty text if none applies. */
    final String preset;

    final Clock clock;
    final Transforms transforms;
    /** If there are windows, the context, the scaler and the filter are about their numbers, and not the series. */
    final @Nullable GuardedWindows windows;
    /** The number of rows, if it is known. */
    final OptionalLong rows;

    final Scaler scaler;
    Findings findings;
    /** Adds the sample to a context. It is let go once the units are fixed, since the models then are. */
    UnaryOperator<ModelContext> look = UnaryOperator.identity();

    private final ModelContext context;
    private final SmallestChanges smallest;

    /** Found on first use, unless a restore has checked them. */
    @Nullable
    List<String> suggestedIds;

    Setup(
            Request request,
            Composer composer,
            ModelContext context,
            Choices choices,
            String preset,
            Clock clock,
            Transforms transforms,
            Findings findings) {
        this.request = request;
        this.composer = composer;
        windows = transforms.windows().orElse(null);
        this.context =
                windows == null ? context.withCovariates(transforms.covariates()) : ModelContext.of(windows.numbers());
        rows = context.rows();
        this.choices = choices;
        this.preset = preset;
        this.clock = clock;
        this.transforms = transforms;
        this.findings = findings;
        smallest = new SmallestChanges(
                windows == null ? choices.settings().all(Setting.MIN_CHANGE) : List.of(), this.context.series());
        scaler = new Scaler(
                scaling(),
                this.context.series().size(),
                this.context.exogenous().size(),
                windows == null ? transforms : new Transforms(List.of(), 0),
                smallest,
                choices.outlierRate() > 0);
    }

    /** Takes the choices of a saved run, so that it goes on as it was even if a preset has changed since. */
    static Setup saved(Request request, Choices choices, String preset, OptionalLong rows, Clock clock) {
        Composer composer = new Composer(request.plugins(), request.tables());
        ModelContext context = context(request, composer, rows);
        TransformSurvey transforms = new TransformSurvey(composer, context, null, null);
        transforms.add(choices.specs(Setting.TRANSFORM));
        return new Setup(request, composer, context, choices, preset, clock, transforms.chain(), new Findings());
    }

    /** Returns what providers are told before any look at the rows. */
    static ModelContext context(Request request, Composer composer, OptionalLong rows) {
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
        Setup unscaled = new Setup(
                request, composer, context, choices.withScaling(Scaling.NONE), preset, clock, transforms, findings);
        unscaled.look = look;
        return unscaled;
    }

    /** Returns how the filter's rows are scaled. A window transform has scaled its numbers itself. */
    Scaling scaling() {
        return windows == null ? choices.scaling() : Scaling.NONE;
    }

    /** Takes the units from all rows, where the scaling asks for that. */
    void fit(@Nullable RowSource ahead) {
        if (scaling() == Scaling.WHOLE) {
            if (ahead == null) {
                throw new ConfigurationException(
                        "The scale 'whole' needs all rows ahead, which a live stream does not have. Use 'running' or 'none', or give the builder the data.");
            }
            scaler.fit(transforms.over(ahead));
        }
    }

    /** Returns whether fixing the units changes what providers are told. */
    boolean contextFollowsUnits() {
        return IntStream.range(0, context.series().size()).anyMatch(smallest::isAbsolute);
    }

    ModelContext context() {
        return context.withSmallestChanges(scaler.initialSmallestChanges());
    }

    /** Returns the models, hazards and pruner that the choices name, or that providers suggest from what they see. */
    Universe compose(Findings told) {
        AtomicBoolean usesNeighbours = new AtomicBoolean();
        ModelContext seeing = look.apply(context()).onReadingNeighbourhoods(() -> usesNeighbours.set(true));
        List<Spec> models = choices.settings().has(Setting.MODEL)
                ? choices.specs(Setting.MODEL)
                : new ModelSurvey(composer, request.plugins().get(ExtensionPoint.PRESET, preset), request.savesState())
                        .specs(seeing, told);
        Universe universe = compose(composer.models(models, seeing), choices);
        request.plugins().notes().forEach(told::note);
        if (request.settings().has(Setting.NEIGHBOURS) && !usesNeighbours.get()) {
            told.note(
                    "No model uses the neighbourhood systems, so they change no result. Name a spatial model, or leave them out.");
        }
        return universe;
    }

    Universe compose(List<Member> models, Choices source) {
        Universe universe = new Universe(
                models,
                composer.hazards(source.specs(Setting.HAZARD), context),
                composer.pruning(source.specs(Setting.PRUNE)));
        universe.checkSize(rows);
        return universe;
    }

    /** Returns the ids of the models that the installed providers suggest, or none if the user named the models. */
    List<String> suggestedIds() {
        if (suggestedIds == null) {
            suggestedIds = choices.settings().has(Setting.MODEL)
                    ? List.of()
                    : ModelSurvey.suggestedIds(composer, preset, context());
        }
        return suggestedIds;
    }

    boolean needsGradients() {
        return choices.learnsOnline() || request.details().contains(Detail.GRADIENTS);
    }

    Filter newFilter(Universe universe, ModelNeeds needs, Timeline timeline) {
        return new Filter(
                universe,
                new FilterOptions(
                        context.series().size(),
                        context.exogenous().size() + context.covariates().size(),
                        choices.outlierRate(),
                        choices.learnsOutlierRate(),
                        choices.alertConfidence(),
                        needsGradients(),
                        request.keepsSegmentation(),
                        choices.sleepAfter(),
                        request.threads(),
                        new UserLimits(
                                choices.settings()
                                        .get(Setting.MIN_LENGTH)
                                        .map(Long::parseLong)
                                        .orElse(1L),
                                smallest.shares(),
                                IntStream.range(0, context.series().size())
                                        .<DoubleUnaryOperator>mapToObj(series -> level -> transforms.undoLevel(
                                                series, scaler.units().toInput(series, level)))
                                        .toList()),
                        windows == null ? timeline::position : window -> timeline.position(windows.edge(window)),
                        needs::isDiscrete));
    }
}
