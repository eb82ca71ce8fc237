package io.github.nilometer.integration.counts;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientLog;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the models of counts to a sum over every segmentation, with each segment's marginal likelihood in closed form. */
class EnumerationTest {
    private static final double HAZARD = 0.125;
    private static final double[] COUNTS = {1, 0, 2, Double.NaN, 1, 19, 25, 14, 3, 0, 0};
    private static final double[] TRIALS = {20, 3, 30, 9, 25, 22, 25, 20, 40, 7, 31};
    private static final double[] BITS = {0, 0, 0, Double.NaN, 0, 1, 1, 1, 1, 1, 1};

    private static double sum(int[] rows, IntToDoubleFunction term) {
        return Arrays.stream(rows).mapToDouble(term).sum();
    }

    private static double poisson(int[] rows, double shape, double rate) {
        double total = shape + sum(rows, row -> COUNTS[row]);
        return shape * Math.log(rate)
                - logGamma(shape)
                + logGamma(total)
                - total * Math.log(rate + rows.length)
                - sum(rows, row -> logGamma(COUNTS[row] + 1));
    }

    private static double negativeBinomial(int[] rows, double size, double shape, double rate) {
        return logBeta(shape + sum(rows, row -> COUNTS[row]), size * (rate + rows.length) + 1)
                - logBeta(shape, size * rate + 1)
                + sum(rows, row -> logGamma(COUNTS[row] + size) - logGamma(size) - logGamma(COUNTS[row] + 1));
    }

    private static double bernoulli(int[] rows) {
        double ones = sum(rows, row -> BITS[row]);
        return logBeta(0.5 + ones, 0.5 + rows.length - ones) - logBeta(0.5, 0.5);
    }

    @Test
    void poisson() {
        check(rows -> poisson(rows, 1.5, 0.25), List.of(COUNTS), "poisson-rate:prior-shape=1.5,prior-rate=0.25");
    }

    @Test
    void negativeBinomial() {
        check(
                rows -> negativeBinomial(rows, 6, 0.7, 0.1),
                List.of(COUNTS),
                "negative-binomial:size=6,prior-shape=0.7,prior-rate=0.1");
    }

    @Test
    void sizesAreSummedOut() {
        check(
                rows -> Math.log(
                        (Math.exp(poisson(rows, 1, 0.2)) + 0.1 * Math.exp(negativeBinomial(rows, 2, 1, 0.2))) / 1.1),
                List.of(COUNTS),
                "poisson-rate:prior-shape=1,prior-rate=0.2,other-sizes=2");
    }

    /** Unscaled, the first count k has the chance 1 / ((k + 1)(k + 2)), and the others follow from Gamma(½ + k, 1). */
    @Test
    void aPriorRateOfZeroStartsFromTheFirstCount() {
        check(
                rows -> rows.length == 0
                        ? 0
                        : poisson(Arrays.copyOfRange(rows, 1, rows.length), 0.5 + COUNTS[rows[0]], 1)
                                - Math.log((COUNTS[rows[0]] + 1) * (COUNTS[rows[0]] + 2)),
                List.of(COUNTS),
                "poisson-rate");
    }

    @Test
    void bernoulli() {
        check(EnumerationTest::bernoulli, List.of(BITS), "binomial");
    }

    @Test
    void binomialWithAColumnOfTrials() {
        check(
                rows -> logBeta(2 + sum(rows, row -> COUNTS[row]), 3 + sum(rows, row -> TRIALS[row] - COUNTS[row]))
                        - logBeta(2, 3)
                        + sum(rows, row -> binomialCoefficientLog((int) TRIALS[row], (int) COUNTS[row])),
                List.of(COUNTS),
                "binomial:trials=n,prior-successes=2,prior-failures=3");
    }

    @Test
    void modelsSideBySideMultiply() {
        ToDoubleFunction<int[]> both = rows -> bernoulli(rows) + poisson(rows, 1, 0.2);
        String counts = "poisson-rate:prior-shape=1,prior-rate=0.2";
        check(both, List.of(BITS, COUNTS), counts, "binomial:series=1");
        check(both, List.of(COUNTS, BITS), "binomial:series=2", counts + ",series=1");
    }

    private static void check(ToDoubleFunction<int[]> logMarginal, List<double[]> series, String... models) {
        int length = COUNTS.length;
        double evidence = 0;
        double most = Double.NEGATIVE_INFINITY;
        List<Long> best = List.of();
        for (int cuts = 0; cuts < 1 << (length - 1); cuts++) {
            List<Long> changes = new ArrayList<>();
            double log = 0;
            int start = 0;
            for (int end = 1; end <= length; end++) {
                boolean isCut = end < length && (cuts >> (end - 1) & 1) == 1;
                log += end == length ? 0 : Math.log(isCut ? HAZARD : 1 - HAZARD);
                if (isCut || end == length) {
                    log += logMarginal.applyAsDouble(IntStream.range(start, end)
                            .filter(row -> !Double.isNaN(COUNTS[row]))
                            .toArray());
                    changes.add((long) end);
                    start = end;
                }
            }
            evidence += Math.exp(log);
            best = log > most ? changes.subList(0, changes.size() - 1) : best;
            most = Math.max(most, log);
        }
        Detector detector = run(series, models);
        assertEquals(Math.log(evidence), detector.logEvidence(), 1e-9);
        assertEquals(
                best,
                detector.segmentation().changepoints().stream()
                        .map(Changepoint::index)
                        .toList());
    }

    private static Detector run(List<double[]> series, String... models) {
        Settings settings = Settings.none()
                .with(Setting.HAZARD, "constant:mean=8")
                .with(Setting.PRUNE, "none")
                .with(Setting.SCALE, "none");
        for (String model : models) {
            settings = settings.with(Setting.MODEL, model);
        }
        Detector detector = Detector.builder()
                .series(List.of("a", "b").subList(0, series.size()))
                .exogenous(List.of("n"))
                .settings(settings)
                .build();
        for (int row = 0; row < COUNTS.length; row++) {
            int at = row;
            detector.update(
                    Row.of(series.stream().mapToDouble(values -> values[at]).toArray())
                            .withExogenous(TRIALS[row]));
        }
        return detector;
    }
}
