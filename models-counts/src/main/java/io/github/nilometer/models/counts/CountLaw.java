package io.github.nilometer.models.counts;

import java.util.random.RandomGenerator;

/**
 * A distribution of counts whose parameter has been integrated out. The belief about that parameter is two numbers: a,
 * the prior shape plus the counts so far, and b, the prior rate plus their {@link #exposure}. The formulas write (x)ₖ for
 * Γ(x + k) / Γ(x). Only the binomial law reads the number of trials n.
 */
sealed interface CountLaw permits PoissonLaw, NegativeBinomialLaw, BinomialLaw {
    /** The places in the array that {@link #differentiate} fills. */
    int BY_A = 0;

    int BY_B = 1;
    int BY_SIZE = 2;

    /** Returns what a count adds to b. */
    default double exposure(double k, double n) {
        return 1;
    }

    /** Returns the part of the log chance that is the same for every belief. */
    double logCoefficient(double k, double n);

    /** Returns the rest of the log chance. */
    double logKernel(double k, double n, double a, double b);

    default double logChance(double k, double n, double a, double b) {
        return logCoefficient(k, n) + logKernel(k, n, a, b);
    }

    default double mean(double n, double a, double b) {
        return a / b;
    }

    /** Returns the chance of at most k, for a finite whole k of 0 or more. */
    double cumulative(double k, double n, double a, double b);

    double sample(RandomGenerator random, double n, double a, double b);

    /** Writes the derivatives of the log chance by a, b and the size. */
    void differentiate(double k, double n, double a, double b, double[] derivatives);
}
