package io.github.nilometer.engine.filter;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.gradient.EvidenceGradient;
import io.github.nilometer.engine.guard.PluginFault;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.outliers.OutlierDensity;
import io.github.nilometer.engine.outliers.OutlierRate;
import io.github.nilometer.engine.path.PathCodec;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.recursion.FilterOptions;
import io.github.nilometer.engine.recursion.HazardLayer;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.rows.LagHistory;
import io.github.nilometer.engine.rows.RowBeforeValues;
import io.github.nilometer.engine.segmentation.AlertRule;
import io.github.nilometer.engine.segmentation.MapSegmentation;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.threads.RowExecutor;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Pruning;
import io.github.nilometer.engine.universe.Universe;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The filter. Each {@link ModelFilter} takes a row through the recursion that {@link RunLengthDistribution} states. This
 * class then sums over the models, in a fixed order, so that the number of threads changes no bit.
 */
public final class Filter {
    final FilterOptions options;
    final List<ModelFilter> models = new ArrayList<>();
    final HazardLayer hazards;
    final LagHistory history;
    /** By hazard, the change at the next row. */
    final SegmentStart[] starts;

    final MapSegmentation path;

    private final Pruning pruning;
    private final RowExecutor executor;
    private final IntConsumer advanceModel = this::advance;
    private final EvidenceGradient gradient;
    private final SleepPolicy sleep;
    private final AlertRule alerts;
    private final double[] means;
    private final OutlierDensity outlierDensity;
    private final OutlierRate outlierRate;
    private double[] byModel = new double[0];
    private double[] logModelPosterior = new double[0];
    private FilterRow row;
    /** The row that opens the first segment. */
    private long firstRow;

    private double logDensity = Double.NaN;
    private @Nullable Alert alert;

    /** Creates a filter that has seen no rows. */
    public Filter(Universe universe, FilterOptions options) {
        this.options = options;
        pruning = universe.pruning();
        hazards = new HazardLayer(universe.hazards(), options.gradients());
        history = new LagHistory(options.series(), universe.lags() + options.sleepAfter());
        starts = new SegmentStart[hazards.size()];
        executor = new RowExecutor(options.threads());
        gradient = new EvidenceGradient(models, hazards, history);
        path = new MapSegmentation(models, options);
        sleep = new SleepPolicy(models, hazards, history, options);
        alerts = new AlertRule(models, options.alertConfidence());
        means = new double[options.series()];
        outlierDensity = new OutlierDensity(options.isDiscrete());
        outlierRate = new OutlierRate(options.outlierRate());
        row = sleep.rowAt(0);
        add(universe.models());
    }

    /** Returns the number of rows taken. */
    public long rows() {
        return history.rows();
    }

    /** Returns the row that opens the first segment. */
    public long firstRow() {
        return firstRow;
    }

    /** Returns whether the first segment has a row. */
    public boolean hasStarted() {
        return rows() > firstRow;
    }

    /**
     * Takes a row, in which NaN is missing.
     *
     * @param cells the row before it was scaled
     * @param now what a segment that opens at this row is told
     * @param range where the series lie, for the outlier density
     * @param announce whether the row may confirm a change
     */
    public void update(double[] values, double[] exogenous, double[] cells, Scale now, Scale range, boolean announce) {
        long index = rows();
        alert = null;
        if (index < firstRow) {
            history.add(values, means);
            // In these rows a series' previous value stands in for a missing one.
            Arrays.setAll(means, series -> history.value(index, series));
            return;
        }
        try {
            if (hazards.readsRows() && index > firstRow) {
                showHazards(index, cells);
            }
            row = sleep.rowAt(index);
            row.fill(values, exogenous, cells, now, starts);
            outlierDensity.describe(row, range, outlierRate.value());
            path.follow(row, firstRow);
            hazards.adopt();
            executor.runRow(models.size(), advanceModel);
            joinPredictions();
            history.add(values, means);
            conclude();
            if (sleep.review(logModelPosterior, path.start(), row.presentCount() == 0 ? Double.NaN : logDensity)) {
                conclude();
            }
        } catch (PluginFault fault) {
            throw fault.atRow(index);
        }
        path.noteOutliers(row, means, range);
        if (options.learnsOutlierRate() && row.presentCount() > 0) {
            outlierRate.add((path.leader().skips(path.leadingSlot()) & (1L << OutlierRate.DELAY)) != 0);
        }
        alert = announce ? alerts.check(path, index) : null;
    }

    /** The row before left c as it is for an ordinary row. If this one is not, c is found again. */
    private void showHazards(long index, double[] cells) {
        Hazard[] atRow = hazards.at(new RowBeforeValues(
                options.positions().apply(index),
                options.positions().apply(index - 1),
                column -> cells[options.series() + column]));
        if (atRow != null) {
            models.forEach(model -> model.end(index, atRow));
            conclude();
        }
    }

    private void advance(int model) {
        models.get(model).advance(row);
    }

    /** The row's predictive density is the sum of all p after it was weighed, over the sum before. */
    private void joinPredictions() {
        int count = models.size();
        for (int i = 0; i < count; i++) {
            byModel[i] = models.get(i).logScoredMass;
        }
        double logScored = LogMath.sum(byModel, count);
        if (logScored == LogMath.LOG_ZERO) {
            throw new ConfigurationException(
                    "Row %s is impossible under every model. Correct the row, add a model that allows it, or set an outlier rate."
                            .formatted(row.index));
        }
        for (int i = 0; i < count; i++) {
            byModel[i] = models.get(i).logPriorMass;
        }
        // This is log 1, unless some model is asleep or waiting for history.
        double logPrior = LogMath.sum(byModel, count);
        logDensity = logScored - logPrior;
        Arrays.fill(means, 0);
        for (int i = 0; i < count; i++) {
            double share = LogMath.exp(byModel[i] - logPrior);
            double[] own = models.get(i).means;
            for (int series = 0; series < means.length; series++) {
                means[series] += share * own[series];
            }
        }
    }

    /** Divides all p by their sum, and finds c for the next row: the sum of p · H over all models. It may be called again. */
    private void conclude() {
        int count = models.size();
        for (int i = 0; i < count; i++) {
            logModelPosterior[i] = models.get(i).logMass();
        }
        double logTotal = LogMath.sum(logModelPosterior, count);
        row.logNormaliser += logTotal;
        for (int i = 0; i < count; i++) {
            models.get(i).normalise(logTotal);
            logModelPosterior[i] -= logTotal;
        }
        for (int hazard = 0; hazard < starts.length; hazard++) {
            for (int i = 0; i < count; i++) {
                byModel[i] = models.get(i).runLengths[hazard].logEndingMass();
            }
            starts[hazard] = path.changeAt(rows(), hazard, LogMath.sum(byModel, count));
        }
        path.findBest();
        if (options.gradients()) {
            gradient.update(starts, rows());
        }
    }

    /** Adds all of these models or none. Each opens segments from the first row for which it has enough history. */
    public void add(List<Member> members) {
        List<ModelFilter> started = new ArrayList<>();
        for (Member member : members) {
            started.add(start(member));
        }
        for (ModelFilter model : started) {
            enrol(model);
        }
        weighModels();
    }

    private ModelFilter start(Member member) {
        try {
            return new PluginGuard(member::description)
                    .setUp("failed to start", () -> new ModelFilter(member, pruning, hazards, options, executor));
        } catch (PluginFault fault) {
            throw fault.atRow(rows());
        }
    }

    private void enrol(ModelFilter model) {
        int lags = model.member.model().lags();
        history.deepen(lags + options.sleepAfter());
        model.firstRow = Math.max(rows(), history.oldest() + lags);
        if (!hasStarted()) {
            firstRow = Math.max(firstRow, model.firstRow);
            double logShare = -Math.log(starts.length);
            Arrays.setAll(starts, hazard -> new SegmentStart(firstRow, logShare, logShare, null));
        }
        gradient.enrol(model);
        models.add(model);
    }

    /** Removes a model and its hypotheses. Some other model must already have a segment. */
    public void retire(int position) {
        ModelFilter retired = models.get(position);
        if (hasStarted()) {
            try {
                if (sleep.wakeAll()) {
                    conclude();
                }
                if (models.stream().noneMatch(model -> !model.equals(retired) && model.logMass() > LogMath.LOG_ZERO)) {
                    throw new ConfigurationException(
                            "Cannot retire '%s' yet: no other model has seen a row. Retire it once one has."
                                    .formatted(retired.member.name()));
                }
                models.remove(position);
                weighModels();
                conclude();
            } catch (PluginFault fault) {
                throw fault.atRow(rows() - 1);
            }
        } else {
            models.remove(position);
            weighModels();
        }
    }

    private void weighModels() {
        double total = 0;
        for (ModelFilter model : models) {
            total += model.member.weight();
        }
        byModel = new double[models.size()];
        logModelPosterior = new double[models.size()];
        for (int i = 0; i < models.size(); i++) {
            ModelFilter model = models.get(i);
            model.logModelPrior = Math.log(model.member.weight() / total);
            logModelPosterior[i] = hasStarted() ? model.logMass() : model.logModelPrior;
        }
    }

    /** Returns the log density that earlier rows gave the latest. */
    public double logDensity() {
        return logDensity;
    }

    /** Returns the mean that earlier rows gave a series of the latest row. */
    public double predictedMean(int series) {
        return means[series];
    }

    /** Returns the chance that the latest row is an outlier. */
    public double outlierProbability() {
        if (options.series() == 1 || row.logOutlier == LogMath.LOG_ZERO) {
            return Math.min(1, LogMath.exp(row.logOutlier - logDensity));
        }
        double chance = 0;
        for (int i = 0; i < models.size(); i++) {
            chance += LogMath.exp(logModelPosterior[i]) * models.get(i).outlierChance(row);
        }
        return Math.min(1, chance);
    }

    /** Returns the change that the latest row confirmed. */
    public @Nullable Alert alert() {
        return alert;
    }

    /** Returns each model's log posterior, in a new array. */
    public double[] logModelPosterior() {
        return logModelPosterior.clone();
    }

    /** Returns the names of the models that cannot describe a segment. */
    public List<String> modelsWithoutSummaries() {
        return models.stream()
                .filter(model -> !model.hasSummaries())
                .map(model -> model.member.name())
                .toList();
    }

    /** Returns the MAP segmentation. */
    public MapSegmentation path() {
        return path;
    }

    /** Returns the hyperparameters and the gradient by them. */
    public EvidenceGradient ledger() {
        return gradient;
    }

    /** Returns views of the current posterior. */
    public Posterior posterior() {
        return new Posterior(this);
    }

    /** Visits each row that a result may yet name. */
    public void forEachNamedRow(LongConsumer visitor) {
        NamedRows.forEach(this, visitor);
    }

    /** Writes the state, or refuses by name a model that cannot be saved. */
    public void save(StateWriter out) throws IOException {
        PathCodec codec = new PathCodec();
        out.writeLong(firstRow);
        out.writeDoubles(means);
        out.writeDoubles(logModelPosterior);
        history.save(out);
        hazards.save(out);
        for (SegmentStart start : starts) {
            codec.write(out, start);
        }
        for (ModelFilter model : models) {
            model.save(out, codec);
        }
        gradient.save(out);
        path.save(out);
        sleep.save(out, codec);
        alerts.save(out);
        if (options.learnsOutlierRate()) {
            outlierRate.save(out);
        }
    }

    /** Reads the state into a new filter of the same universe. */
    public void restore(StateReader in) throws IOException {
        PathCodec codec = new PathCodec();
        firstRow = in.readLong();
        in.readDoubles(means);
        in.readDoubles(logModelPosterior);
        history.restore(in);
        hazards.restore(in);
        for (int hazard = 0; hazard < starts.length; hazard++) {
            starts[hazard] = codec.read(in);
        }
        for (ModelFilter model : models) {
            model.restore(in, codec);
        }
        gradient.restore(in);
        path.restore(in);
        sleep.restore(in, codec);
        alerts.restore(in);
        if (options.learnsOutlierRate()) {
            outlierRate.restore(in);
        }
        if (hasStarted()) {
            row = sleep.rowAt(rows() - 1);
            path.findBest();
        }
    }
}
