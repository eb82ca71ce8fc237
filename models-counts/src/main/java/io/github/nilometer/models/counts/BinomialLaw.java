package io.github.nilometer.models.counts;

import static org.apache.commons.math3.special.Gamma.digamma;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** Successes among n trials whose chance is Beta(a, b): P(k) = C(n, k) · (a)ₖ (b)ₙ₋ₖ / (a + b)ₙ. */
record BinomialLaw() implements CountLaw {
    @Override
    public double exposure(double k, double n) {
        return n - k;
    }

    @Override
    public double logCoefficient(double k, double n) {
        return k > n ? Double.NEGATIVE_INFINITY : CountMath.logRising(n - k + 1, k) - CountMath.logRising(1, k);
    }

    @Override
    public double logKernel(double k, double n, double a, double b) {
        if (n == 1 && k <= n) {
            return Math.log((k == 1 ? a : b) / (a + b));
        }
        return k > n ? 0 : CountMath.logRising(a, k) + CountMath.logRising(b, n - k) - CountMath.logRising(a + b, n);
    }

    @Override
    public double mean(double n, double a, double b) {
        return n * a / (a + b);
    }

    @Override
    public double cumulative(double k, double n, double a, double b) {
        if (k >= n) {
            return 1;
        }
        if (k > CountMath.MOST_TERMS) {
            return CountMath.chanceBelow(a, b, k + 1, n - k);
        }
        return CountMath.sum(logChance(0, n, a, b), k, j -> (n - j) * (a + j) / ((j + 1) * (b + n - j - 1)));
    }

    @Override
    public double sample(RandomGenerator random, double n, double a, double b) {
        double success = CountMath.gamma(random, a);
        double chance = success / (success + CountMath.gamma(random, b));
        if (n > CountMath.LARGEST_EXACT_DRAW) {
            return Math.min(n, CountMath.roundedNormal(random, n * chance, n * chance * (1 - chance)));
        }
        return new BinomialDistribution(null, (int) n, chance).inverseCumulativeProbability(random.nextDouble());
    }

    @Override
    public void differentiate(double k, double n, double a, double b, double[] derivatives) {
        double shared = digamma(a + b) - digamma(a + b + n);
        derivatives[BY_A] = digamma(a + k) - digamma(a) + shared;
        derivatives[BY_B] = digamma(b + n - k) - digamma(b) + shared;
        derivatives[BY_SIZE] = 0;
    }
}
