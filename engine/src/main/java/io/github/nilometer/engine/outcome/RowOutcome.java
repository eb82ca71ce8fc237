package io.github.nilometer.engine.outcome;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.engine.result.Step;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A step. The detector sets its fields once, before anyone else sees it. */
public final class RowOutcome implements Step {
    public double logDensity = Double.NaN;
    public double outlierProbability;
    public double logSgv = Double.NEGATIVE_INFINITY;
    public long segmentStart;
    public @Nullable String segmentModel;
    public double @Nullable [] predictedMeans;
    public double @Nullable [] cycles;
    public @Nullable Alert alert;
    public @Nullable RunLengths runLengths;
    public @Nullable Forecast prediction;

    private final RowPosition position;
    private final double[] values;
    private final Roster roster;
    private final double[] logModelPosterior;

    /** Takes ownership of the arrays. */
    public RowOutcome(RowPosition position, double[] values, Roster roster, double[] logModelPosterior) {
        this.position = position;
        this.values = values;
        this.roster = roster;
        this.logModelPosterior = logModelPosterior;
    }

    /** Returns the position of the most probable model. */
    public int leader() {
        return roster.leader(logModelPosterior);
    }

    @Override
    public long index() {
        return position.index();
    }

    @Override
    public Optional<RowTime> time() {
        return Optional.ofNullable(position.time());
    }

    @Override
    public double value(int series) {
        return values[series];
    }

    @Override
    public boolean isFiltered() {
        return segmentModel != null;
    }

    @Override
    public double predictedMean(int series) {
        return predictedMeans == null ? Double.NaN : predictedMeans[series];
    }

    @Override
    public double cycle(int series) {
        return cycles == null ? 0 : cycles[series];
    }

    @Override
    public double logDensity() {
        return logDensity;
    }

    @Override
    public double outlierProbability() {
        return outlierProbability;
    }

    @Override
    public Map<String, Double> modelPosterior() {
        return roster.byName(logModelPosterior);
    }

    @Override
    public String mostProbableModel() {
        return roster.names().get(leader());
    }

    @Override
    public double logBayesFactor(String first, String second) {
        return roster.logLift(first, logModelPosterior) - roster.logLift(second, logModelPosterior);
    }

    @Override
    public double logSgv() {
        return logSgv;
    }

    @Override
    public OptionalLong segmentStart() {
        return isFiltered() ? OptionalLong.of(segmentStart) : OptionalLong.empty();
    }

    @Override
    public Optional<String> segmentModel() {
        return Optional.ofNullable(segmentModel);
    }

    @Override
    public Optional<Alert> alert() {
        return Optional.ofNullable(alert);
    }

    @Override
    public Optional<RunLengths> runLengths() {
        return Optional.ofNullable(runLengths);
    }

    @Override
    public Optional<Forecast> prediction() {
        return Optional.ofNullable(prediction);
    }

    @Override
    public String toString() {
        return "Step[index=" + index() + ", logDensity=" + logDensity + ", modelPosterior=" + modelPosterior() + "]";
    }
}
