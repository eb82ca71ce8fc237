package io.github.nilometer.models.counts;

import static org.apache.commons.math3.special.Gamma.digamma;

import io.github.nilometer.numerics.LogMath;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;

/** A Poisson count whose rate is Gamma(a, b): P(k) = (a)ₖ / k! · (b / (b + 1))^a · (b + 1)^−k. */
record PoissonLaw() implements CountLaw {
    @Override
    public double logCoefficient(double k, double n) {
        return -CountMath.logRising(1, k);
    }

    @Override
    public double logKernel(double k, double n, double a, double b) {
        double ofZero = -a * LogMath.log1p(1 / b);
        return k == 0 ? ofZero : ofZero + CountMath.logRising(a, k) - k * Math.log(b + 1);
    }

    @Override
    public double cumulative(double k, double n, double a, double b) {
        return Beta.regularizedBeta(b / (b + 1), a, k + 1);
    }

    @Override
    public double sample(RandomGenerator random, double n, double a, double b) {
        return CountMath.poisson(random, CountMath.gamma(random, a) / b);
    }

    @Override
    public void differentiate(double k, double n, double a, double b, double[] derivatives) {
        derivatives[BY_A] = digamma(a + k) - digamma(a) - Math.log1p(1 / b);
        derivatives[BY_B] = a / b - (a + k) / (b + 1);
        derivatives[BY_SIZE] = 0;
    }
}
