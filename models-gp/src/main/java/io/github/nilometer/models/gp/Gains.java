package io.github.nilometer.models.gp;

/**
 * How a new point relates to the rows of a factor. With p the covariance of the point and the row of some age, both
 * given all newer rows, the gain regresses the point on that row's innovation, and the back gain does the reverse.
 */
final class Gains {
    /** By age: p / the row's pivot. */
    final double[] gain;

    /** By age: p / the point's variance. */
    final double[] backGain;

    /** By depth: the point's variance, given that many rows. */
    final double[] variance;

    Gains(int window) {
        gain = new double[window];
        backGain = new double[window];
        variance = new double[window + 1];
    }
}
