package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.clock.Grid;
import io.github.nilometer.engine.clock.GridSearch;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.clock.Timeline;
import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.learn.OnlineLearner;
import io.github.nilometer.engine.outcome.FoundSegmentation;
import io.github.nilometer.engine.outcome.ModelUncertainty;
import io.github.nilometer.engine.outcome.Roster;
import io.github.nilometer.engine.outcome.RowOutcome;
import io.github.nilometer.engine.outcome.ScoreKeeper;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.Scaler;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.prepare.WarmUp;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.survey.Findings;
import io.github.nilometer.engine.undo.InputSegmentation;
import io.github.nilometer.engine.undo.InputView;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.ModelNeeds;
import io.github.nilometer.engine.universe.Universe;
import io.github.nilometer.engine.windows.WindowStage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The way of a row under one plan: the clock, the transforms, scaling, the filter, learning, and back to the input. */
final class Run {
    private static final double[] NO_VALUES = {};

    final Setup setup;
    ScoreKeeper scores;
    Universe universe;
    Filter filter;
    Roster roster;
    OnlineLearner learner;
    ModelNeeds needs;

    final @Nullable WindowStage windows;

    private final Timeline timeline;
    private final InputView view;
    private final Admission admission;
    private final ModelUncertainty uncertainty;
    private final RowSource.Visitor takeRow = this::take;
    private final int series;
    private final boolean learns;
    private boolean wantsRunLengths;
    private boolean wantsIntervals;

    private boolean edited;
    private @Nullable WarmUp warmUp;

    // Of the input row in hand, with the absent rows before it.
    private @Nullable RowOutcome outcome;
    private @Nullable Alert alert;
    private boolean isMidRow;

    /** Written on first use, unless a restore already has it. */
    @Nullable
    Settings universeInWords;

    Run(Setup setup, Universe universe) {
        this.setup = setup;
        series = setup.request.columns().series().size();
        admission = new Admission(series, setup.choices.outlierRate());
        learns = setup.choices.learnsOnline();
        wantDetails(setup.request.details());
        scores = new ScoreKeeper(setup.choices.scoreFrom(), setup.choices.scoreTo());
        uncertainty = new ModelUncertainty(setup.choices.sgvWindow());
        timeline =
                new Timeline(setup.clock.firstIndex(), setup.choices.sleepAfter(), setup.request.keepsSegmentation());
        view = new InputView(
                timeline,
                setup.transforms,
                series,
                setup.request.columns().exogenous().size());
        windows = setup.windows == null
                ? null
                : new WindowStage(setup.windows, series, setup.request.keepsSegmentation());
        warmUp = setup.scaling() == Scaling.RUNNING ? new WarmUp(series) : null;
        setup.look = warmUp == null ? UnaryOperator.identity() : setup.look;
        install(universe);
    }

    private void wantDetails(Set<Detail> details) {
        wantsRunLengths = details.contains(Detail.RUN_LENGTHS);
        wantsIntervals = details.contains(Detail.INTERVALS);
    }

    /** Returns the specs of its models, hazards and pruner. */
    Settings universeInWords() {
        if (universeInWords == null) {
            universeInWords = universe.writtenInto(Settings.none());
        }
        return universeInWords;
    }

    private void install(Universe composed) {
        universe = composed;
        universeInWords = null;
        needs = new ModelNeeds(composed.models(), setup.context());
        setup.scaler.leaveUnscaled(needs.unscaled());
        roster = new Roster(composed.models());
        filter = setup.newFilter(composed, needs, timeline);
        learner = new OnlineLearner(filter.ledger());
        if (setup.request.settings().all(Setting.MIN_CHANGE).stream().anyMatch(size -> !size.matches("(.*=)?0(sd)?"))) {
            filter.modelsWithoutSummaries()
                    .forEach(model -> setup.findings.note(
                            "The model '%s' does not summarise its segments, so the smallest change cannot be applied to them."
                                    .formatted(model)));
        }
    }

    /** Returns the number of input rows that the stream has had. */
    long rows() {
        return setup.clock.nextIndex();
    }

    boolean isWarmingUp() {
        return warmUp != null;
    }

    /** Returns whether a row failed after it had changed something. */
    boolean isMidRow() {
        return isMidRow;
    }

    boolean hasPlanOf(Run other) {
        return setup.choices.settings().equals(other.setup.choices.settings())
                && setup.findings.advised().equals(other.setup.findings.advised())
                && setup.clock.agreesWith(other.setup.clock);
    }

    RowOutcome update(double[] cells, @Nullable RowTime time) {
        alert = null;
        try {
            BadCell.check(cells, rows());
            if (setup.clock.hasGapBefore(time)) {
                // A row must be refused before the absent rows change anything.
                RowPosition position = setup.clock.position(time);
                admission.admit(this, cells, setup.transforms.apply(cells, position), position);
            }
            setup.clock.advance(cells, time, series, takeRow);
        } catch (BadCell bad) {
            throw setup.request.columns().explain(bad);
        }
        if (warmUp == null && timeline.isCrowded()) {
            timeline.keepOnly(this::forEachNamedRow);
        }
        isMidRow = false;
        RowOutcome taken = Objects.requireNonNull(outcome);
        taken.alert = alert;
        return taken;
    }

    private void forEachNamedRow(LongConsumer named) {
        if (windows == null) {
            filter.forEachNamedRow(named);
        } else {
            windows.forEachNamedRow(filter::forEachNamedRow, named);
        }
    }

    /** Takes rows that have had their results, and scores none. Returns the last change that they confirm. */
    @Nullable
    Alert catchUp(RowSource rows) {
        List<Alert> alerts = new ArrayList<>();
        wantDetails(Set.of());
        rows.forEach((cells, position) -> {
            try {
                update(cells, position.time()).alert().ifPresent(alerts::add);
            } catch (RowException refused) {
                double[] blank = new double[cells.length];
                Arrays.fill(blank, Double.NaN);
                update(blank, position.time());
            }
        });
        wantDetails(setup.request.details());
        scores = new ScoreKeeper(setup.choices.scoreFrom(), setup.choices.scoreTo());
        return alerts.isEmpty() ? null : alerts.get(alerts.size() - 1);
    }

    private void take(double[] cells, RowPosition position) {
        Transforms transforms = setup.transforms;
        double[] prepared = admission.admit(this, cells, transforms.apply(cells, position), position);
        double[] reported = transforms.reported();
        isMidRow = true;
        boolean listsOutliers = transforms.undoesAny() && setup.request.keepsSegmentation() && windows == null;
        timeline.add(position, listsOutliers ? reported : NO_VALUES);
        double logJacobian = transforms.logJacobian(position);
        if (windows != null) {
            outcome = takeIntoWindow(windows, cells, position, prepared, reported);
        } else if (warmUp != null) {
            scores.addEvidence(logJacobian);
            if (warmUp.add(prepared)) {
                endWarmUp(true);
            }
            outcome = outcome(position, reported);
        } else {
            Forecast prediction = wantsIntervals && !position.isAbsent() && filter.rows() >= filter.firstRow()
                    ? Forecasts.at(this, List.of(position), List.of(cells), setup.request.coverage())
                            .get(0)
                    : null;
            double logDensity = filter(prepared, logJacobian, false, true);
            outcome = outcome(position, reported);
            outcome.prediction = prediction;
            if (outcome.isFiltered()) {
                score(outcome, position, prepared, logDensity);
            }
        }
        transforms.learn(position);
    }

    /** The filter moves only where a window ends. No model predicts single rows, so none is scored. */
    private RowOutcome takeIntoWindow(
            WindowStage stage, double[] cells, RowPosition position, double[] prepared, double[] reported) {
        Forecast prediction = wantsIntervals && !position.isAbsent() && filter.hasStarted()
                ? Forecasts.at(this, List.of(position), List.of(cells), setup.request.coverage())
                        .get(0)
                : null;
        double[] numbers = stage.add(prepared);
        if (numbers != null) {
            filter(numbers, 0, false, true);
            stage.filtered(
                    filter.hasStarted() && filter.path().start() > filter.firstRow()
                            ? filter.path().start()
                            : 0);
        }
        RowOutcome made = new RowOutcome(position, reported, roster, filter.logModelPosterior());
        made.prediction = prediction;
        if (filter.hasStarted()) {
            if (numbers != null) {
                uncertainty.add(made.leader());
                Alert confirmed = filter.alert();
                alert = confirmed == null ? alert : view.alert(stage.alert(confirmed), position.index());
            }
            made.logSgv = uncertainty.logSgv();
            made.segmentStart = view.index(stage.segmentStart());
            made.segmentModel = filter.path().model();
            made.runLengths = wantsRunLengths && !position.isAbsent() ? runLengths() : null;
        }
        return made;
    }

    /** Fixes the units from the rows held, and then filters those rows. They are not scored, since they set the units. */
    void endWarmUp(boolean announce) {
        WarmUp held = warmUp;
        if (held == null) {
            return;
        }
        warmUp = null;
        setup.scaler.fit(held);
        if (setup.contextFollowsUnits()) {
            List<Spec> current = Member.fullSpecs(universe.models());
            install(
                    edited
                            ? setup.compose(setup.composer.models(current, setup.context()), setup.choices)
                            : setup.compose(new Findings()));
        }
        setup.look = UnaryOperator.identity();
        held.forEach((cells, place) -> filter(cells, 0, true, announce && filter.rows() == held.size() - 1));
    }

    /** Returns the row's log density in the results' units, or NaN if it is history for the lags or wholly missing. */
    private double filter(double[] cells, double logJacobian, boolean warmingUp, boolean announce) {
        Scaler scaler = setup.scaler;
        scaler.take(cells);
        filter.update(scaler.values(), scaler.exogenous(), cells, scaler.now(), scaler.range(), announce);
        scaler.follow(warmingUp);
        if (!filter.hasStarted()) {
            return Double.NaN;
        }
        if (learns) {
            learner.step();
        }
        double logDensity = filter.logDensity() + logJacobian;
        boolean anyPresent = false;
        for (int column = 0; column < scaler.values().length; column++) {
            if (!Double.isNaN(cells[column])) {
                logDensity -= scaler.units().logUnit(column);
                anyPresent = true;
            }
        }
        scores.addEvidence(anyPresent ? logDensity : 0);
        return anyPresent ? logDensity : Double.NaN;
    }

    private RowOutcome outcome(RowPosition position, double[] reported) {
        RowOutcome made = new RowOutcome(position, reported, roster, filter.logModelPosterior());
        if (filter.hasStarted()) {
            uncertainty.add(made.leader());
            made.logSgv = uncertainty.logSgv();
            made.outlierProbability = filter.outlierProbability();
            made.segmentStart = view.index(filter.path().start());
            made.segmentModel = filter.path().model();
            made.runLengths = wantsRunLengths && !position.isAbsent() ? runLengths() : null;
            Alert confirmed = filter.alert();
            alert = confirmed == null ? alert : view.alert(confirmed, position.index());
        }
        return made;
    }

    private void score(RowOutcome scored, RowPosition position, double[] prepared, double logDensity) {
        double[] means = new double[series];
        double[] cycles = setup.transforms.undoesAny() ? new double[series] : null;
        double squaredError = 0;
        for (int column = 0; column < series; column++) {
            double mean = setup.scaler.units().toInput(column, filter.predictedMean(column));
            means[column] = setup.transforms.undo(column, mean, position);
            if (cycles != null) {
                cycles[column] = means[column] - setup.transforms.undoLevel(column, mean);
            }
            double error = scored.value(column) - means[column];
            squaredError += Double.isNaN(error) || Double.isNaN(prepared[column]) ? 0 : error * error;
        }
        scored.predictedMeans = means;
        scored.cycles = cycles;
        scored.logDensity = logDensity;
        if (!Double.isNaN(logDensity)) {
            scores.score(position.index(), squaredError, logDensity);
        }
    }

    /** Returns the grid on which later rows are expected, if the rows have times. */
    Optional<Grid> grid() {
        return setup.clock.grid().or(() -> GridSearch.expected(timeline.recentTimes()));
    }

    RunLengths runLengths() {
        RunLengths found = filter.posterior().runLengths();
        return windows == null
                ? view.runLengths(found, filter.rows() - 1)
                : view.runLengths(windows.runLengths(found), windows.rows() - 1);
    }

    InputSegmentation segmentation() {
        Segmentation found = FoundSegmentation.of(
                filter, setup.scaler.units(), setup.context().series());
        return new InputSegmentation(windows == null ? found : windows.segmentation(found), view);
    }

    List<String> addModels(Spec spec) {
        List<Member> newcomers = newcomers(spec);
        if (newcomers.size() == 1
                && roster.names().contains(newcomers.get(0).name())
                && spec.value("name").isEmpty()) {
            newcomers = newcomers(spec.with("name", spec.toString()));
        }
        Universe wider = universe.withModels(
                Stream.concat(universe.models().stream(), newcomers.stream()).toList());
        wider.checkSize(OptionalLong.of(rows() + 1));
        refuseOtherUnits(wider.models(), "Cannot add '" + newcomers.get(0).name() + "'");
        filter.add(newcomers);
        adopt(wider);
        return newcomers.stream().map(Member::name).toList();
    }

    /** A new model stands beside the same side models as the others, unless those leave it no series. */
    private List<Member> newcomers(Spec spec) {
        if (setup.composer.takesSeries(spec)) {
            throw new ConfigurationException(
                    "A model that is added to a run cannot take series for itself. Leave out series=.");
        }
        Member first = universe.models().get(0);
        List<Spec> specs = new ArrayList<>(List.of(spec));
        if (!setup.composer.takesSeries(first.spec())) {
            first.beside().forEach(side -> specs.add(side.fullSpec()));
        }
        return setup.composer.models(specs, setup.context());
    }

    void retireModel(String name) {
        int position = roster.position(name);
        if (roster.names().size() == 1) {
            throw new ConfigurationException(
                    "Cannot retire '%s': it is the only model. Add another first.".formatted(name));
        }
        List<Member> rest = new ArrayList<>(universe.models());
        rest.remove(position);
        refuseOtherUnits(rest, "Cannot retire '" + name + "'");
        filter.retire(position);
        uncertainty.retire(position);
        adopt(universe.withModels(rest));
    }

    /** Segments under way cannot be rescaled. */
    private void refuseOtherUnits(List<Member> models, String refusal) {
        if (!new ModelNeeds(models, setup.context()).unscaled().equals(needs.unscaled())
                && setup.scaling() != Scaling.NONE) {
            throw new ConfigurationException(refusal
                    + ": that would change which columns the models get in their own units. Build a new detector.");
        }
    }

    private void adopt(Universe changed) {
        universe = changed;
        universeInWords = null;
        needs = new ModelNeeds(changed.models(), setup.context());
        roster = new Roster(changed.models());
        edited = true;
        learner.refresh();
    }

    /** Writes all but the preparation, which {@link Snapshots} needs before it can make the models. */
    void save(StateWriter out) throws IOException {
        out.writeBoolean(edited);
        out.writeBoolean(warmUp != null);
        if (warmUp != null) {
            warmUp.save(out);
        }
        filter.save(out);
        learner.save(out);
        scores.save(out);
        uncertainty.save(out);
        timeline.save(out, warmUp == null ? this::forEachNamedRow : warmUp::forEachRow);
        if (windows != null) {
            windows.save(out);
        }
    }

    void restore(StateReader in) throws IOException {
        edited = in.readBoolean();
        warmUp = in.readBoolean() ? new WarmUp(series) : null;
        if (warmUp != null) {
            warmUp.restore(in);
        }
        filter.restore(in);
        learner.restore(in);
        scores.restore(in);
        uncertainty.restore(in);
        if (in.version() == 1) {
            timeline.skipTo(rows());
        } else {
            timeline.restore(in);
        }
        if (windows != null) {
            windows.restore(in);
        }
    }
}
