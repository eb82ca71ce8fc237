package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.engine.outcome.LearningOutcome;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Learning;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.engine.result.Scores;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds changes in a stream, row by row, and tells which model describes it and what comes next.
 *
 * <pre>{@code
 * Detector detector = Detector.builder().series("level").model("bar:lags=1..3").build();
 * for (double level : levels) {
 *     detector.update(level).alert().ifPresent(System.out::println);
 * }
 * Segmentation segmentation = detector.segmentation();
 * }</pre>
 *
 * <p>Use a detector from one thread at a time. Asking for a result never changes a later one. Bad settings and bad rows
 * throw {@link ConfigurationException}, and a plugin's failure throws {@link PluginException}. A row that is refused
 * with a {@link RowException} leaves the detector as it was; after any other failure within a row it cannot be used.
 */
public final class Detector {
    static final double USUAL_COVERAGE = 0.9;
    private static final int LONGEST_HORIZON = 1000;

    private final @Nullable Replanner replanner;
    private Run run;
    private @Nullable Throwable failure;

    Detector(Run run, @Nullable Replanner replanner) {
        this.run = run;
        this.replanner = replanner;
    }

    /** Starts a detector's configuration. */
    public static DetectorBuilder builder() {
        return new DetectorBuilder();
    }

    private Run run() {
        if (failure != null) {
            throw new IllegalStateException(
                    "This detector failed within a row. Build a new one, or restore a snapshot.", failure);
        }
        return run;
    }

    /** Takes the next row: one value per series, with NaN for a missing one. */
    public Step update(double... values) {
        return update(Row.of(values));
    }

    /** Takes the next row. */
    public Step update(Row row) {
        double[] cells = run().setup.request.columns().cells(row);
        try {
            return replanner == null ? run.update(cells, row.timeOrNull()) : replanner.update(cells, row.timeOrNull());
        } catch (RuntimeException | Error thrown) {
            failure = thrown instanceof RowException && !run.isMidRow() ? null : thrown;
            throw thrown;
        } finally {
            run = replanner == null ? run : replanner.run();
        }
    }

    /** Returns whether running scaling is still holding the first rows, about 20, which have no results until then. */
    public boolean isWarmingUp() {
        return run().isWarmingUp();
    }

    /** Ends the warm-up early, with the rows so far. Call it at the end of a stream that may be short. */
    public void endWarmUp() {
        Run current = run();
        try {
            current.endWarmUp(false);
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
            throw thrown;
        }
    }

    /** Returns the number of rows taken. */
    public long rows() {
        return run.rows();
    }

    /** Returns the names of the series. */
    public List<String> series() {
        return run.setup.request.columns().series();
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return run.setup.request.columns().exogenous();
    }

    /** Returns the names of the models. On a live stream a preset may choose others as it learns more of the data. */
    public List<String> models() {
        return run.roster.names();
    }

    /**
     * Returns the MAP segmentation of the rows so far.
     *
     * @throws IllegalStateException if the builder was told not to keep it
     */
    public Segmentation segmentation() {
        if (!run.setup.request.keepsSegmentation()) {
            throw new IllegalStateException(
                    "This detector keeps no segmentation. Build it with keepSegmentation(true).");
        }
        Run current = run();
        return replanner == null ? current.segmentation() : replanner.segmentation();
    }

    /** Forecasts the next rows, with 90% intervals unless the builder chose others. */
    public List<Forecast> forecast(int horizon) {
        return forecast(horizon, run.setup.request.coverage());
    }

    /** Forecasts up to 1,000 next rows, with central intervals that cover this share, such as 0.9. */
    public List<Forecast> forecast(int horizon, double coverage) {
        checkHorizon(horizon);
        if (horizon > 0 && !exogenous().isEmpty()) {
            throw new ConfigurationException(
                    "A forecast needs the future values of %s. Give rows that hold them, with the series missing."
                            .formatted(String.join(", ", exogenous())));
        }
        return forecast(Collections.nCopies(horizon, Row.of(new double[series().size()])), coverage);
    }

    /**
     * Forecasts one row for each of these, from their exogenous values and any times. Their series are ignored.
     *
     * @throws IllegalStateException during the warm-up, or before there is enough history for the lags
     */
    public List<Forecast> forecast(List<Row> future, double coverage) {
        checkHorizon(future.size());
        checkCoverage(coverage);
        if (!canForecast()) {
            throw new IllegalStateException("There are too few rows for a forecast. Give more, or call endWarmUp().");
        }
        return future.isEmpty() ? List.of() : Forecasts.of(run(), future, coverage);
    }

    /** Returns whether the warm-up is over and there is enough history for the lags. */
    public boolean canForecast() {
        return !isWarmingUp() && run.filter.rows() >= Math.max(run.filter.firstRow(), run.windows == null ? 0 : 1);
    }

    static void checkCoverage(double coverage) {
        if (!(coverage > 0 && coverage < 1)) {
            throw new ConfigurationException(
                    "An interval cannot cover %s. Give a share above 0 and below 1, such as 0.9.".formatted(coverage));
        }
    }

    private static void checkHorizon(int horizon) {
        if (horizon < 0 || horizon > LONGEST_HORIZON) {
            throw new ConfigurationException(
                    "The horizon cannot be %s. It takes 0 to %s rows.".formatted(horizon, LONGEST_HORIZON));
        }
    }

    /** Returns the chance that each model describes the current segment, by name. */
    public Map<String, Double> modelPosterior() {
        return run().roster.byName(run.filter.logModelPosterior());
    }

    /** Returns the chance of each hazard, by its spec. */
    public Map<String, Double> hazardPosterior() {
        return run().filter.posterior().hazards();
    }

    /** Returns the run-length distributions after the latest row. */
    public RunLengths runLengths() {
        return run().runLengths();
    }

    /** Returns the log density of all filtered rows, in the input's units. */
    public double logEvidence() {
        return run().scores.logEvidence();
    }

    /** Returns the one-step scores. */
    public Scores scores() {
        return run().scores.scores();
    }

    /** Returns the hyperparameters as they are now, if they are learned or their gradients were asked for. */
    public Learning learning() {
        return LearningOutcome.of(run().filter.ledger(), run.learner.skippedSteps());
    }

    /** Returns the smallest change now looked for in a series, in its units; 0 means any. */
    public double smallestChange(int series) {
        return run.windows == null ? run.setup.scaler.reportedSmallestChange(series) : 0;
    }

    /**
     * Returns the settings that repeat this run: every default filled in, and the preset's transforms and models spelt
     * out. A live stream's preset may choose anew as the rows come, so there they name the preset instead.
     */
    public Settings settings() {
        return replanner == null ? settingsInForce() : replanner.settings().orElseGet(this::settingsInForce);
    }

    /** Returns the settings under which the latest row was taken, with every choice spelt out. */
    public Settings settingsInForce() {
        return run.setup.choices.settings().overriddenBy(run.universeInWords());
    }

    /** Returns what the present plan assumes of the data, one sentence each, such as that a series has a daily cycle. */
    public List<String> assumptions() {
        return run.setup.findings.assumptions();
    }

    /** Returns what else the user should know of the plan, such as a suggestion that was left out. */
    public List<String> notes() {
        return run.setup.findings.notes();
    }

    /** Returns the usual time from one row to the next, by which a slope per row becomes one per day. */
    public Optional<Duration> spacing() {
        return run.grid().map(grid -> Duration.ofNanos(1000).multipliedBy(Math.round(grid.secondsPerStep() * 1e6)));
    }

    /** Returns the name of the preset that applies, if one does. */
    public Optional<String> preset() {
        return Optional.of(run.setup.preset).filter(name -> !name.isEmpty());
    }

    /** Returns the neighbourhood systems, by name. */
    public Map<String, Neighbourhood> neighbourhoods() {
        return run.setup.context().neighbourhoods();
    }

    /** Returns the series on whose values in the same row a model conditions a series, or none if it has no such model. */
    public List<Integer> parents(String model, int series) {
        return run.universe.models().stream()
                .filter(member -> member.name().equals(model))
                .flatMap(member -> member.model().parents(series).stream())
                .toList();
    }

    /** Returns the plugins that this run uses. */
    public List<Plugin<?>> plugins() {
        Set<Plugin<?>> used = new LinkedHashSet<>();
        run.universe.models().forEach(member -> {
            used.add(member.plugin());
            member.beside().forEach(side -> used.add(side.plugin()));
        });
        run.universe.hazards().forEach(hazard -> used.add(hazard.plugin()));
        used.addAll(run.setup.composer.neighbourhoodPlugins(run.setup.choices.specs(Setting.NEIGHBOURS)));
        used.add(run.universe.pruning().plugin());
        run.setup.transforms.links().forEach(link -> used.add(link.plugin()));
        preset().ifPresent(name -> used.add(run.setup.request.plugins().get(ExtensionPoint.PRESET, name)));
        return List.copyOf(used);
    }

    /**
     * Adds the models of a spec, and returns their names. Each opens segments from the first row for which there is
     * enough history. The prior over models is renormalised.
     */
    public List<String> addModel(String spec) {
        List<String> added = run().addModels(Spec.parse(spec));
        keepPlan();
        return added;
    }

    /** Removes a model and its hypotheses, and renormalises the prior and the posterior. Past segments keep its name. */
    public void retireModel(String name) {
        run().retireModel(name);
        keepPlan();
    }

    /** A new plan would undo the caller's edits. */
    private void keepPlan() {
        if (replanner != null) {
            replanner.stop();
        }
    }

    /**
     * Returns the whole state, from which {@link DetectorBuilder#restore} goes on exactly as this detector would.
     *
     * @throws ConfigurationException if a model cannot save its state, naming it
     */
    public byte[] snapshot() {
        return Snapshots.save(run(), replanner);
    }
}
