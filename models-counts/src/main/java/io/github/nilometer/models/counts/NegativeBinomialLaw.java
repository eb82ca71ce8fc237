package io.github.nilometer.models.counts;

import static org.apache.commons.math3.special.Gamma.digamma;

import io.github.nilometer.numerics.GammaRatios;
import java.util.random.RandomGenerator;

/**
 * A negative binomial count of size r, with P(k | θ) = (r)ₖ / k! · θ^k (1 − θ)^r and the variance μ + μ² / r. With θ
 * from Beta(a, β) and β = r b + 1, the mean is a / b, the law tends to {@link PoissonLaw} as r grows, and
 *
 * <pre>P(k) = (r)ₖ / k! · (a)ₖ (β)ᵣ / (a + β)ₖ₊ᵣ.</pre>
 */
record NegativeBinomialLaw(double size) implements CountLaw {
    @Override
    public double logCoefficient(double k, double n) {
        return CountMath.logRising(size, k) - CountMath.logRising(1, k);
    }

    @Override
    public double logKernel(double k, double n, double a, double b) {
        double beta = size * b + 1;
        return CountMath.logRising(a, k) + GammaRatios.log(beta, size) - GammaRatios.log(a + beta, k + size);
    }

    @Override
    public double cumulative(double k, double n, double a, double b) {
        double beta = size * b + 1;
        if (k > CountMath.MOST_TERMS) {
            return CountMath.chanceBelow(a, beta, k + 1, size);
        }
        return CountMath.sum(logChance(0, n, a, b), k, j -> (size + j) * (a + j) / ((j + 1) * (a + beta + size + j)));
    }

    /** The count is Poisson, with a rate of θ / (1 − θ) times a Gamma(r) draw. */
    @Override
    public double sample(RandomGenerator random, double n, double a, double b) {
        double odds = CountMath.gamma(random, a) / CountMath.gamma(random, size * b + 1);
        return CountMath.poisson(random, odds * CountMath.gamma(random, size));
    }

    @Override
    public void differentiate(double k, double n, double a, double b, double[] derivatives) {
        double beta = size * b + 1;
        double ofAll = digamma(a + beta + k + size);
        double shared = digamma(a + beta) - ofAll;
        double byBeta = digamma(beta + size) - digamma(beta) + shared;
        derivatives[BY_A] = digamma(a + k) - digamma(a) + shared;
        derivatives[BY_B] = size * byBeta;
        derivatives[BY_SIZE] = digamma(size + k) - digamma(size) + digamma(beta + size) - ofAll + b * byBeta;
    }
}
