package io.github.nilometer.engine.result;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowTime;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** What is known after one row. */
public interface Step {
    /** Returns the row's index. */
    long index();

    /** Returns the row's time, if it has one. */
    default Optional<RowTime> time() {
        return Optional.empty();
    }

    /** Returns a series' value in the units of the results, or NaN if it is missing. */
    double value(int series);

    /**
     * Returns whether the filter has reached this row. It has not in the first rows, which are history for the lags or
     * warm-up for the scale. Until then the model posterior is the prior, and there is no segment.
     */
    boolean isFiltered();

    /** Returns the mean that earlier rows predicted for a series, or NaN where there was no such prediction. */
    double predictedMean(int series);

    /**
     * Returns how much of the predicted mean is due to the row's place in a cycle that a transform took out. It is 0 for a
     * series with no such cycle, and where there was no prediction.
     */
    default double cycle(int series) {
        return 0;
    }

    /** Returns the log density that earlier rows gave this one, or NaN if it was not predicted or is wholly missing. */
    double logDensity();

    /** Returns the chance, given the rows so far, that this row is an outlier. A change's first row often looks so. */
    double outlierProbability();

    /** Returns the chance that each model describes the current segment, by name, in the universe's order. */
    Map<String, Double> modelPosterior();

    /** Returns the name of the model with the highest posterior. */
    String mostProbableModel();

    /**
     * Returns the log Bayes factor for the first model against the second. Beyond ±5 is very strong evidence. It is not
     * finite while either model is asleep or has not started.
     *
     * @throws ConfigurationException if there is no model with such a name
     */
    double logBayesFactor(String first, String second);

    /** Returns the log of the model uncertainty (SGV), which is negative infinity if one model led the whole window. */
    double logSgv();

    /** Returns the first row of the last segment of the MAP segmentation, which later rows may revise. */
    OptionalLong segmentStart();

    /** Returns the model of that segment. */
    Optional<String> segmentModel();

    /** Returns the change that this row confirmed, if it confirmed one. */
    Optional<Alert> alert();

    /** Returns the run-length distributions, if the builder asked for them and the row is filtered. */
    Optional<RunLengths> runLengths();

    /** Returns the intervals that earlier rows gave this one, if the builder asked for them and there were any. */
    Optional<Forecast> prediction();
}
