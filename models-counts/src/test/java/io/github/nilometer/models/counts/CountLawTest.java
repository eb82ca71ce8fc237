package io.github.nilometer.models.counts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Checks the distribution functions of large counts, which are integrated, against plain sums of the chances. */
class CountLawTest {
    private static void check(CountLaw law, double trials, double a, double b, int upTo) {
        double sum = 0;
        for (int count = 0; count <= upTo; count++) {
            sum += Math.exp(law.logChance(count, trials, a, b));
            if (count % 5000 == 0) {
                assertEquals(sum, law.cumulative(count, trials, a, b), 1e-7, "at " + count);
            }
        }
    }

    @Test
    void negativeBinomial() {
        check(new NegativeBinomialLaw(1.5), 1, 3e6, 100, 60_000);
        check(new NegativeBinomialLaw(0.25), 1, 30_000, 1, 60_000);
        check(new NegativeBinomialLaw(400), 1, 60_000, 2, 40_000);
    }

    @Test
    void binomial() {
        check(new BinomialLaw(), 50_000, 0.5, 0.5, 50_000);
        check(new BinomialLaw(), 50_000, 6e5, 4e5, 35_000);
    }

    @Test
    void poisson() {
        check(new PoissonLaw(), 1, 250_000, 10, 30_000);
    }
}
