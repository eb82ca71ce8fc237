package io.github.nilometer.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/**
 * Student's t with 2a degrees of freedom, as normal values divided by the root of a χ² with that many. So one standard
 * cell has a density proportional to (1 + x²)^−(a + ½), and is the textbook t divided by √(2a). The shape is a.
 */
public final class StudentT {
    private StudentT() {}

    /**
     * Returns the log density of some cells.
     *
     * @param logVolume the log determinant of the normal values' covariance
     * @param quadratic the cells' quadratic form in its inverse
     */
    public static double logDensity(int cells, double shape, double logVolume, double quadratic) {
        double sum = logVolume;
        double factor = GammaRatios.studentFactor(shape);
        for (int cell = 0; cell < cells; cell++) {
            sum += Math.log(factor);
            factor = GammaRatios.nextStudentFactor(shape + 0.5 * cell, factor);
        }
        return -0.5 * sum - (shape + 0.5 * cells) * Math.log1p(quadratic);
    }

    /** Returns the chance that a standard normal value divided by the root of the χ² is at most this. */
    public static double cumulative(double shape, double distance) {
        double square = distance * distance;
        // Each form takes the argument that does not round to 1.
        double beyond = square * (shape + 1) < 1
                ? 1 - Beta.regularizedBeta(square / (1 + square), 0.5, shape)
                : Beta.regularizedBeta(1 / (1 + square), shape, 0.5);
        return distance < 0 ? beyond / 2 : 1 - beyond / 2;
    }

    /** Returns the standard normal value that has the same {@link #cumulative} chance, in the far tails too. */
    public static double toNormal(double shape, double distance) {
        // Both tails together: P(|Z| > z) = erfc(z / √2).
        double tails = 2 * cumulative(shape, -Math.abs(distance));
        double z = tails > 1e-6 ? Math.sqrt(2) * Erf.erfcInv(tails) : farQuantile(Math.max(tails, 1e-300));
        return Math.copySign(z, distance);
    }

    /** The library's inverse forms 1 − tails, which loses a far tail. Newton's method on the log keeps it. */
    private static double farQuantile(double tails) {
        double z = Math.sqrt(-2 * Math.log(tails));
        for (int i = 0; i < 6; i++) {
            double current = Erf.erfc(z / Math.sqrt(2));
            z += Math.log(current / tails) * current / (Math.sqrt(2 / Math.PI) * Math.exp(-z * z / 2));
        }
        return z;
    }

    /** Draws one standard cell by Bailey's polar method: the squared radius is U^(−1/a) − 1, and the angle uniform. */
    public static double sample(RandomGenerator random, double shape) {
        double square = Math.expm1(Math.min(400, -Math.log(1 - random.nextDouble()) / shape));
        return Math.sqrt(square) * Math.cos(Math.PI * random.nextDouble());
    }

    /** Draws one over the root of the χ², for cells that share it. A tiny shape can draw a χ² of 0, kept just above that. */
    public static double sampleDeviation(RandomGenerator random, double shape) {
        return 1 / Math.sqrt(Math.max(new GammaDistribution(new Draws(random), shape, 2).sample(), 1e-100));
    }

    /** Lets Commons Math draw from the caller's generator. */
    private static final class Draws extends AbstractRandomGenerator {
        private final RandomGenerator random;

        Draws(RandomGenerator random) {
            this.random = random;
        }

        @Override
        public double nextDouble() {
            return random.nextDouble();
        }

        @Override
        public double nextGaussian() {
            return random.nextGaussian();
        }

        @Override
        public void setSeed(long seed) {
            throw new UnsupportedOperationException("The caller seeds the generator.");
        }
    }
}
