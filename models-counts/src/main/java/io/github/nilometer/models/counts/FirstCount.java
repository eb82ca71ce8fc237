package io.github.nilometer.models.counts;

import io.github.nilometer.api.model.Scale;
import java.util.random.RandomGenerator;

/**
 * The law of a segment's first count under a prior rate of 0, which has no predictive of its own: P(count ≥ k) =
 * m / (m + k). Its tail is so heavy that a jump of any size opens a segment at the right row.
 *
 * @param scale m, which is one more than the series' centre
 */
record FirstCount(double scale) {
    static FirstCount of(Scale now, int series) {
        return new FirstCount(1 + Math.max(0, now.centre(series)));
    }

    double logChance(double k) {
        return Math.log(scale / (scale + k)) - Math.log(scale + k + 1);
    }

    /** It has no mean. */
    double median() {
        return Math.ceil(scale - 1);
    }

    double cumulative(double k) {
        return (k + 1) / (scale + k + 1);
    }

    double sample(RandomGenerator random) {
        return Math.floor(scale * Math.expm1(random.nextExponential()));
    }
}
