package io.github.nilometer.engine;

import com.google.common.base.Suppliers;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.TableSource;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Fit;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.survey.Digest;
import io.github.nilometer.engine.universe.Choices;
import io.github.nilometer.engine.universe.Composer;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Configures a {@link Detector}. Only the series must be named; the default preset supplies the rest. A builder can
 * build any number of independent detectors.
 */
public final class DetectorBuilder {
    private final Set<Detail> details = EnumSet.noneOf(Detail.class);
    private final Supplier<ResolvedPlans> restoredPlans = Suppliers.memoize(ResolvedPlans::new);
    private List<String> series = List.of();
    private List<String> exogenous = List.of();
    private Settings settings = Settings.none();
    private @Nullable Plugins plugins;
    private TableSource tables = TableSource.none();
    private @Nullable Iterable<Row> data;
    private OptionalLong rows = OptionalLong.empty();
    private @Nullable Iterable<Row> history;
    private boolean keepsSegmentation = true;
    private boolean savesState;
    private double coverage = Detector.USUAL_COVERAGE;
    private int threads = 1;

    DetectorBuilder() {}

    /** Names the series, in the order of a row's values. */
    public DetectorBuilder series(String... names) {
        return series(List.of(names));
    }

    /** Names the series, in the order of a row's values. */
    public DetectorBuilder series(List<String> names) {
        series = List.copyOf(names);
        return this;
    }

    /** Names the columns that help to predict the series, but are not predicted themselves. */
    public DetectorBuilder exogenous(String... names) {
        return exogenous(List.of(names));
    }

    /** Names the columns that help to predict the series, but are not predicted themselves. */
    public DetectorBuilder exogenous(List<String> names) {
        exogenous = List.copyOf(names);
        return this;
    }

    /** Adds the models of a spec, such as {@code bar:lags=1..3}. The default preset then does not apply. */
    public DetectorBuilder model(String spec) {
        return set(Setting.MODEL, spec);
    }

    /** Chooses a preset, such as {@code forecast}. */
    public DetectorBuilder preset(String name) {
        return set(Setting.PRESET, name);
    }

    /** Adds a hazard, such as {@code constant:mean=250}. Several compete. */
    public DetectorBuilder hazard(String spec) {
        return set(Setting.HAZARD, spec);
    }

    /** Chooses the pruner, such as {@code top:keep=100}. */
    public DetectorBuilder pruner(String spec) {
        return set(Setting.PRUNE, spec);
    }

    /** Chooses the scaling. The default is whole if the builder has the {@link #data}, and otherwise running. */
    public DetectorBuilder scaling(Scaling scaling) {
        return set(Setting.SCALE, scaling.name().toLowerCase(Locale.ROOT));
    }

    /** Sets any setting as the command's flag of that name does, or adds a value to a repeatable one. */
    public DetectorBuilder set(Setting setting, String value) {
        settings = settings.with(setting, value);
        return this;
    }

    /** Overrides the settings so far with those that these have. */
    public DetectorBuilder settings(Settings overrides) {
        settings = settings.overriddenBy(overrides);
        return this;
    }

    /** Chooses the providers. By default they are discovered on the class path and the module path. */
    public DetectorBuilder plugins(Plugins installed) {
        plugins = installed;
        return this;
    }

    /** Chooses how the tables that options name are loaded. By default none can be. */
    public DetectorBuilder tables(TableSource source) {
        tables = source;
        return this;
    }

    /** Shows all rows ahead, for the survey and whole scaling. They must still be given to the detector. */
    public DetectorBuilder data(Collection<Row> all) {
        return data(all, all.size());
    }

    /** Shows this many rows ahead without holding them. Building reads them a few times. */
    public DetectorBuilder data(Iterable<Row> all, long count) {
        data = all;
        rows = OptionalLong.of(count);
        return this;
    }

    /**
     * Gives a live stream the rows that came before it. The plan is chosen from them, and the filter starts with their
     * evidence. They have no index and raise no alert. Building reads them twice, and restoring ignores them.
     */
    public DetectorBuilder history(Iterable<Row> earlier) {
        history = earlier;
        return this;
    }

    /** Says that snapshots will be taken, so that a preset leaves out models that cannot be saved, with a note. */
    public DetectorBuilder savesState(boolean saves) {
        savesState = saves;
        return this;
    }

    /** Asks for a costly result. */
    public DetectorBuilder detail(Detail detail) {
        details.add(detail);
        return this;
    }

    /** Sets the share that intervals cover, in steps and in forecasts that name none. The default is 0.9. */
    public DetectorBuilder interval(double share) {
        Detector.checkCoverage(share);
        coverage = share;
        return this;
    }

    /** Says whether past segments and outliers are kept, as by default. Without them nothing grows with the stream. */
    public DetectorBuilder keepSegmentation(boolean keep) {
        keepsSegmentation = keep;
        return this;
    }

    /** Allows up to this many threads, which are used only when a row is enough work. Results do not depend on it. */
    public DetectorBuilder threads(int count) {
        if (count < 1 || count > 1024) {
            throw new ConfigurationException(
                    "The number of threads cannot be %s. It takes 1 to 1024.".formatted(count));
        }
        threads = count;
        return this;
    }

    /**
     * Returns a detector that has seen no rows.
     *
     * @throws ConfigurationException if the settings, the plugins or the data cannot be used
     */
    public Detector build() {
        return start(request());
    }

    private Detector start(Request request) {
        Planner planner = new Planner(request);
        if (!planner.isLive()) {
            if (history != null) {
                throw new ConfigurationException(
                        "A history serves a live stream, but all rows are known ahead here. Put it before them, or use the scale 'running'.");
            }
            return new Detector(planner.planFromData(), null);
        }
        Digest digest = request.columns().newDigest();
        Run run = history == null ? planner.planBlind() : planner.planFromHistory(history, digest);
        return new Detector(run, planner.learnsFromLooking() ? new Replanner(request, planner, digest, run) : null);
    }

    /**
     * Runs a new detector over whole series, and returns it with its results. The builder is left as it was. If no series
     * are named, they are called y, or y1, y2 and so on.
     *
     * @param times one per row, such as {@code RowTime.of(instant)}
     * @param values one array per series, with NaN for a missing value
     * @throws ConfigurationException if the lengths differ, or the settings or the values cannot be used
     */
    public Detector detect(RowTime[] times, double[]... values) {
        return detect(SeriesArrays.rows(times, values), values.length);
    }

    /** Does the same for series that have no times. */
    public Detector detect(double[]... values) {
        return detect(SeriesArrays.rows(null, values), values.length);
    }

    private Detector detect(List<Row> all, int count) {
        Request request = request(series.isEmpty() ? SeriesArrays.names(count) : series);
        Detector detector = start(request.withData(all));
        all.forEach(detector::update);
        detector.endWarmUp();
        return detector;
    }

    /**
     * Returns a source of seeded series from these models, in the units in which the models see data. If no series are
     * named, they are the sites of a neighbourhood system, or else one called y.
     */
    public Simulation simulation(long seed) {
        List<String> drawn = series.isEmpty()
                ? new Composer(installed(), tables).sites(new Choices(settings).specs(Setting.NEIGHBOURS))
                : series;
        return new Simulation(request(drawn.isEmpty() ? List.of("y") : drawn), seed);
    }

    /**
     * Returns a detector that goes on from a {@link Detector#snapshot()}.
     *
     * @throws ConfigurationException if it is damaged or newer, or was saved with other columns, settings or plugins
     */
    public Detector restore(byte[] snapshot) {
        return Snapshots.restore(request(), snapshot, restoredPlans.get());
    }

    /**
     * Finds the hyperparameters that give these rows the highest evidence. It sees no other rows, even for the scaling.
     * Give {@link Fit#settings()} to {@link #settings} to use them.
     *
     * @param mostPasses how often it may filter the rows; 200 is usually ample
     * @param progress is shown the best result so far after each pass
     * @throws ConfigurationException if the settings, the plugins or the rows cannot be used
     */
    public Fit fit(Collection<Row> training, int mostPasses, Consumer<? super Fit> progress) {
        return new Fitter(request(), training, mostPasses, progress).fit();
    }

    private Plugins installed() {
        if (plugins == null) {
            plugins = Plugins.discover();
        }
        return plugins;
    }

    Request request() {
        return request(series);
    }

    private Request request(List<String> names) {
        return new Request(
                new Columns(names, exogenous),
                settings.has(Setting.SITES)
                        ? new Composer(installed(), tables).withSystemsForSites(settings, names)
                        : settings,
                installed(),
                tables,
                data,
                rows,
                Set.copyOf(details),
                coverage,
                keepsSegmentation,
                savesState,
                threads);
    }
}
