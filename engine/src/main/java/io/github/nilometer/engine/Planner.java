package io.github.nilometer.engine;

import com.google.common.collect.Iterables;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.clock.Absent;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.GuardedTransform;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.survey.Digest;
import io.github.nilometer.engine.survey.Evidence;
import io.github.nilometer.engine.survey.Findings;
import io.github.nilometer.engine.survey.GridFindings;
import io.github.nilometer.engine.survey.HeldSample;
import io.github.nilometer.engine.survey.TransformSurvey;
import io.github.nilometer.engine.universe.Choices;
import io.github.nilometer.engine.universe.Composer;
import io.github.nilometer.engine.universe.Universe;
import io.github.nilometer.engine.windows.GuardedWindows;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the data, and then chooses: the grid of times, the transforms, the preset's other settings, and the models.
 * Each choice sees the sample as the earlier ones leave it.
 */
final class Planner {
    private final Request request;
    private final Composer composer;
    private final ModelContext context;
    private final Optional<Plugin<PresetProvider>> preset;
    /** The choices that need no look. */
    private final Choices blind;

    Planner(Request request) {
        this.request = request;
        composer = new Composer(request.plugins(), request.tables());
        context = Setup.context(request, composer, request.rows());
        preset = composer.preset(request.settings());
        blind = Choices.fill(request.settings(), preset, context, request.data() != null);
    }

    /** Returns whether no row may be seen before its turn. */
    boolean isLive() {
        return request.data() == null || blind.scaling() == Scaling.RUNNING;
    }

    /** Returns whether a look at more rows could change the plan. */
    boolean learnsFromLooking() {
        return surveys() || absent() != Absent.SKIP;
    }

    private Absent absent() {
        return blind.settings().has(Setting.ABSENT)
                        || !blind.surveys()
                        || blind.settings().has(Setting.MODEL)
                ? blind.absent()
                : Absent.MISSING;
    }

    /** Plans from the rows that are known ahead, or from those before the first that is scored. */
    Run planFromData() {
        Iterable<Row> data = Objects.requireNonNull(request.data());
        Columns columns = request.columns();
        long visible = blind.scoreFrom() > 0 ? blind.scoreFrom() : Long.MAX_VALUE;
        int most = Evidence.mostRows(columns.size());
        try {
            return plan(
                    Evidence.ofFile(
                            columns.source(data, Math.min(visible, most)),
                            Math.min(visible, request.rows().orElseThrow()) > most
                                    ? columns.source(data, visible)
                                    : null,
                            columns.series().size(),
                            blind.scoreFrom() == 0),
                    List.of());
        } catch (BadCell bad) {
            throw columns.explain(bad);
        }
    }

    /** Returns a setup for rows that will never be read, as in a simulation. */
    Setup unseen() {
        return Setup.saved(
                request,
                new Choices(blind.settings().without(Setting.TRANSFORM)),
                presetName(),
                request.rows(),
                Clock.counting(0));
    }

    private String presetName() {
        return preset.isPresent() ? preset.get().id() : "";
    }

    /** Plans as if nothing were known of the rows. */
    Run planBlind() {
        return plan(request.columns().newDigest().evidence(), List.of());
    }

    /**
     * Plans from the rows that came before a live stream, and filters the latest of them in silence.
     *
     * @param digest takes all of them
     */
    Run planFromHistory(Iterable<Row> history, Digest digest) {
        Columns columns = request.columns();
        Digest latest = new Digest(columns.series().size(), columns.size(), Evidence.mostRows(columns.size()));
        long rows = Iterables.size(history);
        try {
            columns.source(history, rows).forEach((cells, given) -> {
                RowPosition position = RowPosition.of(given.index() - rows, given.time());
                digest.add(cells, position);
                latest.add(cells, position);
            });
        } catch (BadCell bad) {
            throw new ConfigurationException(
                    "In the history: " + columns.explain(bad).getMessage(), bad);
        }
        Run run = plan(latest.evidence(), List.of());
        run.catchUp(latest.evidence().rows());
        return run;
    }

    /** Returns the settings that do not depend on a look, from which the same looks give the same plans. */
    Settings settingsBeforeLooking() {
        Settings settings = request.settings();
        for (Setting setting : List.of(Setting.SCALE, Setting.SGV_WINDOW, Setting.CONFIDENCE, Setting.SLEEP_AFTER)) {
            settings = settings.with(setting, blind.settings().get(setting).orElseThrow());
        }
        return preset.isPresent() ? settings.with(Setting.PRESET, preset.get().id()) : settings;
    }

    /** Returns whether the providers are shown a sample for a preset. */
    boolean surveys() {
        return blind.surveys() && preset.isPresent();
    }

    /** Returns a run that is ready for the first row of the evidence. */
    Run plan(Evidence evidence, List<Spec> inForce) {
        ModelContext told = context.withInForce(inForce);
        int series = context.series().size();
        Findings findings = new Findings();
        Clock clock = evidence.clock(absent());
        HeldSample sample = evidence.sample(clock, series);
        GridFindings.tell(clock, sample, blind.settings().has(Setting.ABSENT), findings);
        RowSource ahead = rowsAhead(clock);

        TransformSurvey transforms = new TransformSurvey(composer, told, blind.surveys() ? sample : null, ahead);
        transforms.add(blind.specs(Setting.TRANSFORM));
        if (blind.surveys()) {
            preset.ifPresent(plugin -> transforms.addAdvised(plugin.id(), findings));
        }
        Optional<GuardedWindows> windows = transforms.chain().windows();
        ModelContext seeing = windows.isEmpty()
                ? transforms.context()
                : throughWindows(windows.get(), transforms.context(), findings);
        Optional<Plugin<PresetProvider>> applying = windows.isEmpty() || preset.isEmpty()
                ? preset
                : Optional.of(request.plugins()
                        .get(ExtensionPoint.PRESET, windows.get().preset()));
        Setup setup = new Setup(
                request,
                composer,
                context,
                choices(applying, seeing, transforms.chain(), clock),
                applying.map(Plugin::id).orElse(""),
                clock,
                transforms.chain(),
                findings);

        // Composing first finds a misspelt option before all rows are read, and tells whether these are counts.
        setup.look = later -> later.withSample(seeing.sample().orElse(null)).withInForce(told.inForce());
        Universe universe = setup.compose(findings);
        setup = universe.describesCounts() ? setup.unscaled() : setup;
        setup.fit(ahead);
        return checked(new Run(
                setup, ahead != null && setup.contextFollowsUnits() ? setup.compose(new Findings()) : universe));
    }

    /** Returns what providers are told of the windows' numbers, which take the place of the series. */
    private ModelContext throughWindows(GuardedWindows windows, ModelContext rows, Findings findings) {
        request.rows().ifPresent(windows::checkRows);
        if (rows.hasStatedSizes()) {
            findings.note(
                    "The smallest change is not used, since windows are compared. A lower hazard gives fewer changes.");
        }
        if (!rows.exogenous().isEmpty()) {
            findings.note("The exogenous columns are not used, since windows are compared.");
        }
        return ModelContext.of(windows.numbers())
                .withSample(rows.sample().map(windows::describe).orElse(null));
    }

    private @Nullable RowSource rowsAhead(Clock clock) {
        Iterable<Row> data = request.data();
        return data == null || isLive()
                ? null
                : clock.over(
                        request.columns().source(data, Long.MAX_VALUE),
                        context.series().size());
    }

    /** Returns settings that spell out every choice but the models. The scale was needed before the look, and stays. */
    private Choices choices(
            Optional<Plugin<PresetProvider>> applying, ModelContext seeing, Transforms transforms, Clock clock) {
        Settings chosen = request.settings().without(Setting.TRANSFORM);
        for (GuardedTransform link : transforms.links()) {
            chosen = chosen.with(Setting.TRANSFORM, link.spec().toString());
        }
        if (clock.grid().isPresent() && absent() == Absent.MISSING) {
            chosen = chosen.with(Setting.ABSENT, "missing");
        }
        return Choices.fill(chosen, applying, seeing, true).withScaling(blind.scaling());
    }

    private Run checked(Run run) {
        long needed = run.filter.firstRow() + 2;
        if (request.rows().orElse(needed) < needed) {
            throw new ConfigurationException("There are too few rows: %s, and at least %s are needed%s. Give more rows."
                    .formatted(
                            request.rows().getAsLong(),
                            needed,
                            needed == 2 ? "" : ", of which " + (needed - 2) + " are history for the models' lags"));
        }
        return run;
    }
}
