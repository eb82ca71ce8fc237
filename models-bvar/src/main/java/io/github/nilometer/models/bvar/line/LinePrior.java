package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.numerics.GammaRatios;

/**
 * One series' prior for the segments that open now. It follows the smallest change: the smaller that is beside the
 * spread, the more orders of magnitude the noise may span.
 */
final class LinePrior {
    /** A smallest change of 0 counts as this share of the spread, which is still above the rounding of a double. */
    private static final double FINEST = 1e-9;
    /** The spread is at most this many guesses of the noise, for the slope's prior. More would only rule slopes out. */
    private static final double STEEPEST = 1000;
    /** With a wider prior, in guesses of the noise per row, the covariances would cancel to less than 0. */
    private static final double WIDEST_SLOPE = 1e4;

    /** The first value of a segment is a Cauchy of this many spreads, as wide as the engine's outlier density. */
    private static final double WIDTH = 2;

    double centre;
    double width;
    /** The noise variance is InverseGamma(shape, squares / 2). */
    double shape;

    double squares;
    /** Γ(shape + ½) / (Γ(shape) √π). */
    double normaliser;
    /** As a multiple of the noise variance. */
    double slopeVariance;

    void set(Scale now, int series, double priorNoise, double priorSlope) {
        double spread = now.spread(series);
        double size = Math.max(now.smallestChange(series), FINEST * spread);
        centre = now.centre(series);
        width = WIDTH * spread;
        // The chance of noise as large as the spread is about (size / spread)^(2 shape), which this keeps at e^−4 or
        // more.
        double wanted = size * Math.E * Math.E >= spread ? 1 : 1 / (Math.log(spread / size) - 1);
        if (wanted != shape) {
            shape = wanted;
            normaliser = 1 / Math.sqrt(GammaRatios.studentFactor(shape));
        }
        squares = 2 * shape * (priorNoise * size) * (priorNoise * size);
        double slope = Math.min(WIDEST_SLOPE, priorSlope * Math.min(STEEPEST, spread / size));
        slopeVariance = slope * slope;
    }
}
