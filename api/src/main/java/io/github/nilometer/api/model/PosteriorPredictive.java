package io.github.nilometer.api.model;

import java.util.random.RandomGenerator;

/** One segment's distribution for a row that it has not seen. */
public interface PosteriorPredictive {
    /** Returns the joint log density, or log probability for counts, of the cells that are not missing; 0 if none. */
    double logDensity(Observation row);

    /** Returns a series' mean. Where tails are too heavy for one, it returns the median. */
    double mean(int series);

    /** Returns the chance that a series is at most this value. The engine finds quantiles of mixtures from it. */
    double cumulative(int series, double value);

    /** Draws a whole row into the array, with no randomness but the generator's. */
    void sample(RandomGenerator random, double[] row);
}
