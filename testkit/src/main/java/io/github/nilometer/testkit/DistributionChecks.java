package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that a predictive's density, mean, distribution function and samples all describe one distribution. */
final class DistributionChecks {
    private static final double TOLERANCE = 1e-5;
    private static final int SAMPLES = 2000;
    private static final double STANDARD_ERRORS = 5;

    private final Subject subject;

    DistributionChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                new Check("the density integrates to 1", () -> forEachMarginal(DistributionChecks::checkMass)),
                new Check(
                        "a missing cell is integrated out of the joint density",
                        () -> forEachMarginal(this::checkJoint)),
                new Check("the mean agrees with the density", () -> forEachMarginal(DistributionChecks::checkMean)),
                new Check("quantiles agree with the density", () -> forEachMarginal(this::checkQuantiles)),
                new Check("samples follow the distribution", () -> forEachMarginal(this::checkSamples)));
    }

    private void forEachMarginal(Consumer<Marginal> check) {
        Driver run = new Driver(subject, Set.of(Stress.SCALE));
        for (int rowsSeen : new int[] {0, 1, 4, 30}) {
            run.steps(rowsSeen - run.row());
            PosteriorPredictive predictive = run.predict(0);
            IntStream.of(0, subject.series() / 2, subject.series() - 1)
                    .distinct()
                    .forEach(series -> check.accept(new Marginal(subject, predictive, series, rowsSeen)));
        }
    }

    private static void checkMass(Marginal marginal) {
        double mass = marginal.mass();
        Verify.that(
                Verify.isClose(mass, 1, TOLERANCE),
                "%s the density is not normalised: its total is %s.",
                marginal.place(),
                mass);
    }

    private void checkJoint(Marginal marginal) {
        double mass = marginal.massGiven(
                Subject.only(subject.row(marginal.rowsSeen()), series -> series < marginal.series()));
        Verify.that(
                Verify.isClose(mass, 1, TOLERANCE),
                "%s the joint density integrates over that cell to %s times the density with the cell missing.",
                marginal.place(),
                mass);
    }

    private static void checkMean(Marginal marginal) {
        double claimed = marginal.predictive().mean(marginal.series());
        Mean.check(marginal, claimed, 10 * TOLERANCE * marginal.width());
    }

    private void checkQuantiles(Marginal marginal) {
        double[] points = marginal.quantiles();
        if (marginal.domain().isDiscrete()) {
            points = DoubleStream.of(points)
                    .flatMap(count -> DoubleStream.of(count - 0.25, count, count + 0.75))
                    .toArray();
        }
        for (double point : points) {
            double claimed = marginal.predictive().cumulative(marginal.series(), point);
            double actual = marginal.massUpTo(point);
            Verify.that(
                    Verify.isClose(claimed, actual, TOLERANCE),
                    "%s cumulative() at %s is %s, but the density's mass up to there is %s.",
                    marginal.place(),
                    point,
                    claimed,
                    actual);
        }
    }

    private void checkSamples(Marginal marginal) {
        int series = marginal.series();
        double[][] samples = samples(marginal.predictive(), SAMPLES);
        Verify.that(
                Arrays.deepEquals(Arrays.copyOf(samples, 5), samples(marginal.predictive(), 5)),
                "%s one seed gives different samples. Use only the generator given.",
                marginal.place());
        for (double point : marginal.quantiles()) {
            double chance = marginal.predictive().cumulative(series, point);
            double share =
                    Stream.of(samples).filter(row -> row[series] <= point).count() / (double) SAMPLES;
            double allowed = STANDARD_ERRORS * Math.sqrt(Math.max(0, chance * (1 - chance)) / SAMPLES) + 3.0 / SAMPLES;
            Verify.that(
                    Math.abs(share - chance) <= allowed,
                    "%s a share of %s of the samples is at most %s, but cumulative() there is %s.",
                    marginal.place(),
                    share,
                    point,
                    chance);
        }
        if (series > 0) {
            checkDependence(marginal, samples);
        }
    }

    // With joint density f and product of marginals g, E_f[g / (f + g)] = E_g[f / (f + g)]. Pairing cells from
    // different samples draws from g. The terms are bounded, so heavy tails do no harm.
    private static void checkDependence(Marginal marginal, double[][] samples) {
        double sum = 0;
        double squares = 0;
        int pairs = samples.length / 2;
        for (int i = 0; i < pairs; i++) {
            double[] mixed = samples[i].clone();
            mixed[0] = samples[pairs + i][0];
            double difference = 1 - shareOfJoint(marginal, samples[i]) - shareOfJoint(marginal, mixed);
            sum += difference;
            squares += difference * difference;
        }
        Verify.that(
                Math.abs(sum) <= STANDARD_ERRORS * Math.sqrt(squares) + TOLERANCE * pairs,
                "%s samples do not depend on series 0 as the joint density says. Draw the whole row together.",
                marginal.place());
    }

    private static double shareOfJoint(Marginal marginal, double[] row) {
        ToDoubleFunction<IntPredicate> logDensity =
                present -> marginal.predictive().logDensity(Observation.of(Subject.only(row, present)));
        double logProduct = logDensity.applyAsDouble(series -> series == 0)
                + logDensity.applyAsDouble(series -> series == marginal.series());
        return 1
                / (1
                        + Math.exp(logProduct
                                - logDensity.applyAsDouble(series -> series == 0 || series == marginal.series())));
    }

    private double[][] samples(PosteriorPredictive predictive, int count) {
        RandomGenerator random = new SplittableRandom(715);
        double[][] samples = new double[count][];
        for (int i = 0; i < count; i++) {
            samples[i] = subject.missingRow();
            predictive.sample(random, samples[i]);
            for (int series = 0; series < samples[i].length; series++) {
                double value = samples[i][series];
                Verify.that(
                        Double.isFinite(value) && subject.model().domain(series).contains(value),
                        "A sample holds %s, which is not a valid value.",
                        value);
            }
        }
        return samples;
    }
}
