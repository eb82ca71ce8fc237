package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.filter.Filter;
import io.github.nilometer.engine.forecast.Forecaster;
import io.github.nilometer.engine.learn.OnlineLearner;
import io.github.nilometer.engine.outcome.ModelUncertainty;
import io.github.nilometer.engine.outcome.Roster;
import io.github.nilometer.engine.outcome.RowForecast;
import io.github.nilometer.engine.outcome.RowOutcome;
import io.github.nilometer.engine.outcome.ScoreKeeper;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.Scaler;
import io.github.nilometer.engine.prepare.WarmUp;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Universe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A detector's running state, and the way of one row through it: transforms, scaling, the filter and learning. */
final class Run {

    final Setup setup;
    final ScoreKeeper scores;
    Universe universe;
    Filter filter;
    Roster roster;
    OnlineLearner learner;

    private final ModelUncertainty uncertainty;
    private final int series;
    private final boolean learns;
    private final boolean wantsRunLengths;
    private final boolean wantsIntervals;
    private boolean counts;
    private boolean edited;
    private @Nullable WarmUp warmUp;

    Run(Setup setup, Universe universe) {
        this.setup = setup;
        series = setup.request.columns().series().size();
        learns = setup.choices.learnsOnline();
        wantsRunLengths = setup.request.details().contains(Detail.RUN_LENGTHS);
        wantsIntervals = setup.request.details().contains(Detail.INTERVALS);
        scores = new ScoreKeeper(setup.choices.scoreFrom(), setup.choices.scoreTo());
        uncertainty = new ModelUncertainty(setup.choices.sgvWindow());
        warmUp = setup.choices.scaling() == Scaling.RUNNING ? new WarmUp(series) : null;
        install(universe);
    }

    static Run start(Request request) {
        Setup setup = Setup.of(request);
        // Composing first finds a misspelt option before any row is read, and tells whether these are counts.
        Universe universe = setup.compose();
        setup = universe.describesCounts() ? setup.unscaled() : setup;
        setup.fit();
        Run run = new Run(setup, setup.contextFollowsUnits() ? setup.compose() : universe);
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

    private void install(Universe composed) {
        universe = composed;
        counts = composed.describesCounts();
        roster = new Roster(composed.models());
        filter = setup.newFilter(composed);
        learner = new OnlineLearner(filter.ledger());
    }

    long rows() {
        return setup.transforms.rows();
    }

    boolean isWarmingUp() {
        return warmUp != null;
    }

    Step update(Row row) {
        long index = rows();
        double[] cells = setup.request.columns().cells(row);
        try {
            setup.transforms.apply(cells, row.dateOrNull(), counts);
        } catch (BadCell bad) {
            throw setup.request.columns().explain(bad);
        }
        if (warmUp != null) {
            if (warmUp.add(cells)) {
                endWarmUp(true);
            }
            return outcome(index, cells);
        }
        Forecast prediction = wantsIntervals && index >= filter.firstRow()
                ? forecast(List.of(row), setup.request.coverage()).get(0)
                : null;
        double logDensity = take(cells, false, true);
        RowOutcome outcome = outcome(index, cells);
        outcome.prediction = prediction;
        if (outcome.isFiltered()) {
            score(outcome, logDensity);
        }
        return outcome;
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
            List<Spec> current =
                    universe.models().stream().map(Member::fullSpec).toList();
            install(edited ? setup.compose(current, setup.choices) : setup.compose());
        }
        held.forEach((cells, date) -> take(cells, true, announce && filter.rows() == held.size() - 1));
    }

    /** Returns the row's log density in the input's units, or NaN if it is history or wholly missing. */
    private double take(double[] cells, boolean warmingUp, boolean announce) {
        Scaler scaler = setup.scaler;
        scaler.take(cells);
        filter.update(scaler.values(), scaler.exogenous(), scaler.now(), scaler.range(), announce);
        scaler.follow(warmingUp);
        if (!filter.hasStarted()) {
            return Double.NaN;
        }
        if (learns) {
            learner.step();
        }
        double logDensity = filter.logDensity();
        boolean anyPresent = false;
        for (int column = 0; column < series; column++) {
            if (!Double.isNaN(cells[column])) {
                logDensity -= scaler.units().logUnit(column);
                anyPresent = true;
            }
        }
        scores.addEvidence(anyPresent ? logDensity : 0);
        return anyPresent ? logDensity : Double.NaN;
    }

    private RowOutcome outcome(long index, double[] cells) {
        RowOutcome outcome = new RowOutcome(index, cells, roster, filter.logModelPosterior());
        if (filter.hasStarted()) {
            uncertainty.add(outcome.leader());
            outcome.logSgv = uncertainty.logSgv();
            outcome.outlierProbability = filter.outlierProbability();
            outcome.segmentStart = filter.path().start();
            outcome.segmentModel = filter.path().model();
            outcome.alert = filter.alert();
            outcome.runLengths = wantsRunLengths ? filter.posterior().runLengths() : null;
        }
        return outcome;
    }

    private void score(RowOutcome outcome, double logDensity) {
        double[] means = new double[series];
        double squaredError = 0;
        for (int column = 0; column < series; column++) {
            means[column] = setup.scaler.units().toInput(column, filter.predictedMean(column));
            double error = outcome.value(column) - means[column];
            squaredError += Double.isNaN(error) ? 0 : error * error;
        }
        outcome.predictedMeans = means;
        outcome.logDensity = logDensity;
        if (!Double.isNaN(logDensity)) {
            scores.score(outcome.index(), squaredError, logDensity);
        }
    }

    /** Forecasts one row for each of these, whose exogenous values are used. */
    List<Forecast> forecast(List<Row> future, double coverage) {
        Scaler scaler = setup.scaler;
        double[][] exogenous = new double[future.size()][];
        for (int step = 0; step < exogenous.length; step++) {
            double[] cells = setup.request.columns().cells(future.get(step));
            exogenous[step] = (step == 0 ? scaler.exogenous() : exogenous[step - 1]).clone();
            for (int column = series; column < cells.length; column++) {
                if (Double.isFinite(cells[column])) {
                    exogenous[step][column - series] = scaler.units().toModel(column, cells[column]);
                }
            }
        }
        List<Forecast> forecasts = new ArrayList<>();
        for (Forecaster.Band band : filter.posterior()
                .lookAhead(
                        scaler.now(),
                        outlook -> Forecaster.forecast(outlook, exogenous, coverage, universe, scaler.now()))) {
            forecasts.add(new RowForecast(filter.rows() + forecasts.size(), band, scaler.units()));
        }
        return List.copyOf(forecasts);
    }

    List<String> addModels(Spec spec) {
        List<Member> newcomers = setup.composer.models(List.of(spec), setup.context());
        if (newcomers.size() == 1
                && roster.names().contains(newcomers.get(0).name())
                && spec.value("name").isEmpty()) {
            newcomers = setup.composer.models(List.of(spec.with("name", spec.toString())), setup.context());
        }
        Universe wider = universe.withModels(
                Stream.concat(universe.models().stream(), newcomers.stream()).toList());
        wider.checkSize(OptionalLong.of(rows() + 1));
        filter.add(newcomers);
        adopt(wider);
        return newcomers.stream().map(Member::name).toList();
    }

    void retireModel(String name) {
        int position = roster.position(name);
        if (roster.names().size() == 1) {
            throw new ConfigurationException(
                    "Cannot retire '%s': it is the only model. Add another first.".formatted(name));
        }
        filter.retire(position);
        uncertainty.retire(position);
        List<Member> rest = new ArrayList<>(universe.models());
        rest.remove(position);
        adopt(universe.withModels(rest));
    }

    private void adopt(Universe changed) {
        universe = changed;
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
    }
}
