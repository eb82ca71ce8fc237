package io.github.nilometer.engine.filter;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Pruning;
import io.github.nilometer.engine.universe.Universe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The filter: it gives each row to every model's track, and joins their results in a fixed order. */
public final class Filter {
    final FilterOptions options;
    final List<Track> tracks = new ArrayList<>();
    final HazardLayer hazards;
    final History history;
    /** By hazard, the way into a segment that starts at the next row. */
    final Origin[] origins;

    final BestPath path;

    private final Pruning pruning;
    private final Crew crew;
    private final IntConsumer advanceTrack = this::advance;
    private final GradientLedger ledger;
    private final SleepPolicy sleep;
    private final AlertRule alerts;
    private final double[] means;
    private final OutlierDensity outlierDensity;
    private double[] byTrack = Origin.NOTHING;
    private double[] logModelPosterior = Origin.NOTHING;
    private Frame frame;
    /** The row that opens the first segment. */
    private long firstRow;

    private double logDensity = Double.NaN;
    private @Nullable Alert alert;

    /** Creates a filter that has seen no rows. */
    public Filter(Universe universe, FilterOptions options) {
        this.options = options;
        pruning = universe.pruning();
        hazards = new HazardLayer(universe.hazards(), options.gradients());
        history = new History(options.series(), universe.lags() + options.sleepAfter());
        origins = new Origin[hazards.size()];
        crew = new Crew(options.threads());
        ledger = new GradientLedger(tracks, hazards, history);
        path = new BestPath(tracks, options);
        sleep = new SleepPolicy(tracks, hazards, history, options);
        alerts = new AlertRule(tracks, options.alertConfidence());
        means = new double[options.series()];
        outlierDensity = new OutlierDensity(options.outlierRate(), options.series(), universe.describesCounts());
        frame = sleep.frameFor(0);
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
     * @param now what a segment that opens at this row is told
     * @param range where the series lie, for the outlier density
     * @param announce whether the row may confirm a change
     */
    public void update(double[] values, double[] exogenous, Scale now, Scale range, boolean announce) {
        long row = rows();
        alert = null;
        if (row < firstRow) {
            history.add(values, means);
            // In these rows a series' previous value stands in for a missing one.
            Arrays.setAll(means, series -> history.value(row, series));
            return;
        }
        frame = sleep.frameFor(row);
        frame.fill(values, exogenous, now, origins);
        outlierDensity.describe(frame, range);
        path.follow(frame, firstRow);
        hazards.adopt();
        try {
            crew.runRow(tracks.size(), advanceTrack);
            joinPredictions();
            history.add(values, means);
            conclude();
            if (sleep.review(logModelPosterior, path.start(), frame.presentCount() == 0 ? Double.NaN : logDensity)) {
                conclude();
            }
        } catch (Fault fault) {
            throw fault.atRow(row);
        }
        path.noteOutliers(frame, means, range);
        alert = announce ? alerts.check(path, row) : null;
    }

    private void advance(int track) {
        tracks.get(track).advance(frame, hazards);
    }

    private void joinPredictions() {
        int count = tracks.size();
        for (int i = 0; i < count; i++) {
            byTrack[i] = tracks.get(i).logScoredMass;
        }
        double logScored = LogMath.sum(byTrack, count);
        if (logScored == LogMath.LOG_ZERO) {
            throw new ConfigurationException(
                    "Row %s is impossible under every model. Correct the row, add a model that allows it, or set an outlier rate."
                            .formatted(frame.row));
        }
        for (int i = 0; i < count; i++) {
            byTrack[i] = tracks.get(i).logPriorMass;
        }
        // This is log 1, unless some model is asleep or waiting for history.
        double logPrior = LogMath.sum(byTrack, count);
        logDensity = logScored - logPrior;
        Arrays.fill(means, 0);
        for (int i = 0; i < count; i++) {
            double share = LogMath.exp(byTrack[i] - logPrior);
            double[] own = tracks.get(i).means;
            for (int series = 0; series < means.length; series++) {
                means[series] += share * own[series];
            }
        }
    }

    /** Normalises the posterior, and finds the ways into a change at the next row. It may be called again. */
    private void conclude() {
        int count = tracks.size();
        for (int i = 0; i < count; i++) {
            logModelPosterior[i] = tracks.get(i).logMass();
        }
        double logTotal = LogMath.sum(logModelPosterior, count);
        frame.logNormaliser += logTotal;
        for (int i = 0; i < count; i++) {
            tracks.get(i).normalise(logTotal);
            logModelPosterior[i] -= logTotal;
        }
        for (int hazard = 0; hazard < origins.length; hazard++) {
            for (int i = 0; i < count; i++) {
                byTrack[i] = tracks.get(i).lanes[hazard].logEndingMass();
            }
            origins[hazard] = path.origin(hazard, rows(), LogMath.sum(byTrack, count));
        }
        path.findBest();
        if (options.gradients()) {
            ledger.update(origins, rows());
        }
    }

    /** Adds all of these models or none. Each opens segments from the first row for which it has enough history. */
    public void add(List<Member> members) {
        List<Track> started = new ArrayList<>();
        for (Member member : members) {
            started.add(start(member));
        }
        for (Track track : started) {
            enrol(track);
        }
        weighModels();
    }

    private Track start(Member member) {
        try {
            return new Track(member, pruning, hazards, options, crew);
        } catch (ConfigurationException | PluginException explained) {
            throw explained;
        } catch (Fault fault) {
            throw fault.atRow(rows());
        } catch (Exception | LinkageError failure) {
            throw new PluginException("The %s failed to start: %s".formatted(member.description(), failure), failure);
        }
    }

    private void enrol(Track track) {
        int lags = track.member.model().lags();
        history.deepen(lags + options.sleepAfter());
        track.firstRow = Math.max(rows(), history.oldest() + lags);
        if (!hasStarted()) {
            firstRow = Math.max(firstRow, track.firstRow);
            double logShare = -Math.log(origins.length);
            Arrays.setAll(origins, hazard -> new Origin(firstRow, logShare, logShare, null));
        }
        ledger.enrol(track);
        tracks.add(track);
    }

    /** Removes a model and its hypotheses. Some other model must already have a segment. */
    public void retire(int model) {
        Track retired = tracks.get(model);
        if (hasStarted()) {
            try {
                if (sleep.wakeAll()) {
                    conclude();
                }
                if (tracks.stream().noneMatch(track -> !track.equals(retired) && track.logMass() > LogMath.LOG_ZERO)) {
                    throw new ConfigurationException(
                            "Cannot retire '%s' yet: no other model has seen a row. Retire it once one has."
                                    .formatted(retired.member.name()));
                }
                tracks.remove(model);
                weighModels();
                conclude();
            } catch (Fault fault) {
                throw fault.atRow(rows() - 1);
            }
        } else {
            tracks.remove(model);
            weighModels();
        }
    }

    private void weighModels() {
        double total = 0;
        for (Track track : tracks) {
            total += track.member.weight();
        }
        byTrack = new double[tracks.size()];
        logModelPosterior = new double[tracks.size()];
        for (int i = 0; i < tracks.size(); i++) {
            Track track = tracks.get(i);
            track.logModelPrior = Math.log(track.member.weight() / total);
            logModelPosterior[i] = hasStarted() ? track.logMass() : track.logModelPrior;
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
        if (options.series() == 1 || frame.logOutlier == LogMath.LOG_ZERO) {
            return Math.min(1, LogMath.exp(frame.logOutlier - logDensity));
        }
        double chance = 0;
        for (int i = 0; i < tracks.size(); i++) {
            chance += LogMath.exp(logModelPosterior[i]) * tracks.get(i).outlierChance(frame);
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

    /** Returns the MAP segmentation. */
    public BestPath path() {
        return path;
    }

    /** Returns the hyperparameters and the gradient by them. */
    public GradientLedger ledger() {
        return ledger;
    }

    /** Returns views of the current posterior. */
    public Posterior posterior() {
        return new Posterior(this);
    }

    /** Writes the state, or refuses by name a model that cannot be saved. */
    public void save(StateWriter out) throws IOException {
        OriginTable table = new OriginTable();
        out.writeLong(firstRow);
        out.writeDoubles(means);
        out.writeDoubles(logModelPosterior);
        history.save(out);
        hazards.save(out);
        for (Origin origin : origins) {
            table.write(out, origin);
        }
        for (Track track : tracks) {
            track.save(out, table);
        }
        ledger.save(out);
        path.save(out);
        sleep.save(out, table);
        alerts.save(out);
    }

    /** Reads the state into a new filter of the same universe. */
    public void restore(StateReader in) throws IOException {
        OriginTable table = new OriginTable();
        firstRow = in.readLong();
        in.readDoubles(means);
        in.readDoubles(logModelPosterior);
        history.restore(in);
        hazards.restore(in);
        for (int hazard = 0; hazard < origins.length; hazard++) {
            origins[hazard] = table.read(in);
        }
        for (Track track : tracks) {
            track.restore(in, table);
            for (int hazard = 0; hazard < origins.length; hazard++) {
                track.lanes[hazard].hazard.use(hazards.inForce(hazard));
            }
        }
        ledger.restore(in);
        path.restore(in);
        sleep.restore(in, table);
        alerts.restore(in);
        if (hasStarted()) {
            frame = sleep.frameFor(rows() - 1);
            path.findBest();
        }
    }
}
