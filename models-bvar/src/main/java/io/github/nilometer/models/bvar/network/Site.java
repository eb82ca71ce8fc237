package io.github.nilometer.models.bvar.network;

import io.github.nilometer.models.bvar.survey.Memory;

/** What is fixed about one series. Nobody changes its arrays. */
final class Site {
    final int series;
    final int[] parents;

    /** That of the noise, once the parents are allowed for. */
    final Memory memory;

    /** The variance of a one-step error if all else were known, as a multiple of the noise's. */
    final double leastInnovation;

    /** A floor of its own for the noise, in spreads. */
    final double leastNoise;

    /** The prior deviation of its slope per row until a change restarts it, as a multiple of the noise. */
    final double firstSlope;

    Site(int series, int[] parents, Memory memory, double leastNoise, double firstSlope) {
        this.firstSlope = firstSlope;
        this.series = series;
        this.parents = parents;
        this.memory = memory;
        this.leastNoise = leastNoise;
        leastInnovation = 1 - memory.correlation(1) * memory.autocorrelation();
    }
}
