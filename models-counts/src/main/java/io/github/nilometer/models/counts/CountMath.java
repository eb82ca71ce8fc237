package io.github.nilometer.models.counts;

import io.github.nilometer.numerics.GammaRatios;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Beta;

/** The sums, integrals and draws that the laws of counts share. */
final class CountMath {
    /** A distribution function is summed up to here, and integrated beyond. */
    static final int MOST_TERMS = 20_000;

    /** Beyond this a draw would not fit the library's integers, and the normal law is as good. */
    static final double LARGEST_EXACT_DRAW = 1e9;

    private static final double RESCALE = 1e150;
    private static final double NEGLIGIBLE = 1e-14;

    private CountMath() {}

    /** Returns log(Γ(x + k) / Γ(x)) for a whole k of 0 or more. */
    static double logRising(double x, double k) {
        if (k > 12 || x > 1e20) {
            return GammaRatios.log(x, k);
        }
        double product = 1;
        for (int j = 0; j < k; j++) {
            product *= x + j;
        }
        return k == 0 ? 0 : Math.log(product);
    }

    /** Returns P(0) + … + P(k), given log P(0) and the ratio P(j + 1) / P(j). P(0) itself may underflow. */
    static double sum(double logFirst, double k, DoubleUnaryOperator ratio) {
        double logUnit = logFirst;
        double term = 1;
        double sum = 1;
        for (int j = 0; j < k; j++) {
            term *= ratio.applyAsDouble(j);
            sum += term;
            if (sum > RESCALE) {
                logUnit += Math.log(sum);
                term /= sum;
                sum = 1;
            }
        }
        return Math.min(1, Math.exp(logUnit + Math.log(sum)));
    }

    /**
     * Returns the chance that a Beta(a, b) variable lies below an independent Beta(c, d) one. A binomial or negative
     * binomial count is at most k just when its parameter lies below a Beta variable with c = k + 1.
     */
    static double chanceBelow(double a, double b, double c, double d) {
        double spread = Math.sqrt(1 / c + 1 / d);
        if (spread > Math.sqrt(1 / a + 1 / b)) {
            return 1 - chanceBelow(c, d, a, b);
        }
        // The trapezoid rule over the log odds of the narrower variable, outwards from its mode.
        double mode = c / (c + d);
        double total = 0;
        double below = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            double weight = 1;
            for (int step = direction > 0 ? 0 : 1; weight > NEGLIGIBLE; step++) {
                double shift = direction * step * Math.min(spread, 1) / 2;
                double logScale = Math.log1p(mode * Math.expm1(shift));
                weight = Math.exp(c * shift - (c + d) * logScale);
                total += weight;
                below += weight * Beta.regularizedBeta(Math.min(1, mode * Math.exp(shift - logScale)), a, b);
            }
        }
        return below / total;
    }

    static double gamma(RandomGenerator random, double shape) {
        if (shape > LARGEST_EXACT_DRAW) {
            return shape + Math.sqrt(shape) * random.nextGaussian();
        }
        // A small shape puts much of its mass nearer to 0 than a solver can see: G(a) = G(a + 1) U^(1/a).
        double larger = new GammaDistribution(null, shape + 1, 1).inverseCumulativeProbability(random.nextDouble());
        return Math.max(Double.MIN_NORMAL, larger * Math.exp(-random.nextExponential() / shape));
    }

    static double poisson(RandomGenerator random, double mean) {
        if (mean > LARGEST_EXACT_DRAW || mean < NEGLIGIBLE) {
            return roundedNormal(random, mean, mean);
        }
        return new PoissonDistribution(null, mean, PoissonDistribution.DEFAULT_EPSILON, Integer.MAX_VALUE)
                .inverseCumulativeProbability(random.nextDouble());
    }

    static double roundedNormal(RandomGenerator random, double mean, double variance) {
        return Math.max(0, Math.rint(mean + Math.sqrt(variance) * random.nextGaussian()));
    }
}
