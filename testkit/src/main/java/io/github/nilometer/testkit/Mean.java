package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Domain;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Checks a predictive's mean against its density, however heavy the tails are. */
final class Mean {
    /** In widths from the median. Beyond this a tail is taken to fall as a power, which can be integrated exactly. */
    private static final double FAR = 1e32;
    /** Two tails that have no mean cancel to rounding only this far. */
    private static final double PAIRED = 2e8;

    private Mean() {}

    /** A tail from some distance d on, in which the density falls as d^−(index + 1). It has a mean if index > 1. */
    private record Tail(double index, double moment) {
        static Tail beyond(double distance, DoubleUnaryOperator densityAtDistance) {
            double density = densityAtDistance.applyAsDouble(distance);
            double index = Math.log(densityAtDistance.applyAsDouble(distance / 2) / density) / Math.log(2) - 1;
            return density > 0
                    ? new Tail(index, distance * distance * density / (index - 1))
                    : new Tail(Double.POSITIVE_INFINITY, 0);
        }

        boolean hasMean() {
            return index > 1.001;
        }
    }

    static void check(Marginal marginal, double claimed, double tolerance) {
        DoubleUnaryOperator density = marginal.density();
        boolean counts = marginal.domain().isDiscrete();
        double median = marginal.median();
        double far = counts ? 2 * Math.floor(marginal.lastCount() / 2.0) : FAR * marginal.width();
        Tail upper = Tail.beyond(far, distance -> density.applyAsDouble((counts ? 0 : median) + distance));
        Tail lower = Tail.beyond(far, distance -> counts ? 0 : density.applyAsDouble(median - distance));
        boolean unbounded = marginal.domain() == Domain.REAL;
        if (!upper.hasMean() || !lower.hasMean()) {
            Verify.that(
                    Math.abs(claimed - median) <= tolerance
                            || (unbounded && Math.abs(claimed - pairedMean(marginal, PAIRED)) <= tolerance),
                    "%s mean() is %s, but the tails are too heavy for a mean. Return the median, which is %s.",
                    marginal.place(),
                    claimed,
                    median);
            return;
        }
        double width = marginal.width();
        double near = unbounded
                ? pairedMean(marginal, 2 * FAR)
                : width
                        * marginal.mass(
                                value -> value / width * density.applyAsDouble(value),
                                marginal.domain() == Domain.FRACTIONS ? 1 : far)
                        / marginal.mass();
        double actual = near + upper.moment() - lower.moment();
        // Sums over counts end where a tail is only roughly a power.
        Verify.that(
                Math.abs(claimed - actual) <= tolerance + (counts ? 0.1 * upper.moment() : 0),
                "%s mean() is %s, but the density's mean is %s.",
                marginal.place(),
                claimed,
                actual);
    }

    /** Returns the mean within this many widths of the median. Pairing its two sides lets heavy tails cancel. */
    private static double pairedMean(Marginal marginal, double widths) {
        DoubleUnaryOperator density = marginal.density();
        double median = marginal.median();
        double width = marginal.width();
        double[] knots = DoubleStream.of(marginal.knots())
                .map(knot -> Math.abs(knot - median))
                .filter(distance -> distance <= widths * width)
                .sorted()
                .toArray();
        DoubleUnaryOperator paired = distance -> distance
                / width
                * (density.applyAsDouble(median + distance) - density.applyAsDouble(median - distance));
        return median + width * Quadrature.integral(paired, 0, width, knots) / marginal.mass();
    }
}
