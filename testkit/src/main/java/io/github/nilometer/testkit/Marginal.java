package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One series of a predictive distribution, with the sums or integrals of its density. */
final class Marginal {
    private static final double[] LEVELS = {0.0001, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.9999};
    private static final int MEDIAN = 4;
    /** In widths from the centre. The last leaves under a millionth of a Student t with 0.2 degrees of freedom. */
    private static final double[] TAILS = {1e2, 1e4, 1e8, 1e16, 1e32};

    private static final int LARGEST_COUNT = 1_000_000;

    private final PosteriorPredictive predictive;
    private final int series;
    private final int size;
    private final Domain domain;
    private final boolean counts;
    private final int rowsSeen;
    private final String place;
    /** On the open scale. */
    private final double[] quantiles;

    Marginal(Subject subject, PosteriorPredictive predictive, int series, int rowsSeen) {
        this.predictive = predictive;
        this.series = series;
        size = subject.series();
        this.rowsSeen = rowsSeen;
        domain = subject.model().domain(series);
        counts = domain.isDiscrete();
        place = "For series %s after %s rows,".formatted(series, rowsSeen);
        quantiles = DoubleStream.of(LEVELS).map(this::quantile).toArray();
    }

    PosteriorPredictive predictive() {
        return predictive;
    }

    int series() {
        return series;
    }

    /** Returns the start of a sentence that says which distribution this is. */
    String place() {
        return place;
    }

    /** Returns points that span the distribution, by its own distribution function. */
    double[] quantiles() {
        return DoubleStream.of(quantiles).map(this::value).toArray();
    }

    double median() {
        return value(quantiles[MEDIAN]);
    }

    Domain domain() {
        return domain;
    }

    int rowsSeen() {
        return rowsSeen;
    }

    /**
     * Maps the open scale, which is the whole line, onto the domain. Integrating on that scale asks for no value outside
     * the domain, and tames a density that is infinite at its edge.
     */
    private double value(double open) {
        return switch (domain) {
            case NON_NEGATIVE, POSITIVE -> Math.exp(open);
            case FRACTIONS -> 1 / (1 + Math.exp(-open));
            default -> open;
        };
    }

    private double open(double value) {
        return switch (domain) {
            case NON_NEGATIVE, POSITIVE -> Math.log(value);
            case FRACTIONS -> Math.log(value / (1 - value));
            default -> value;
        };
    }

    private double derivative(double value) {
        return switch (domain) {
            case NON_NEGATIVE, POSITIVE -> value;
            case FRACTIONS -> value * (1 - value);
            default -> 1;
        };
    }

    /** Returns the distance between the quartiles, and at least 1 for counts. */
    double width() {
        return Math.max(counts ? 1 : Double.MIN_NORMAL, value(quantiles[MEDIAN + 1]) - value(quantiles[MEDIAN - 1]));
    }

    private double quantile(double level) {
        double bound = 1;
        while (!(predictive.cumulative(series, value(-bound)) < level
                && predictive.cumulative(series, value(bound)) >= level)) {
            bound *= 2;
            Verify.that(bound < 1e100, "%s cumulative() does not rise from 0 to 1: it never crosses %s.", place, level);
        }
        double low = -bound;
        double high = bound;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (low + high) / 2;
            if (predictive.cumulative(series, value(middle)) < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return counts ? Math.rint(high) : high;
    }

    /** Returns the mass at or below a value. */
    double massUpTo(double value) {
        return mass(density(nothingElse(), 0), value);
    }

    double mass() {
        return mass(density(nothingElse(), 0), Double.POSITIVE_INFINITY);
    }

    /** Returns the mass of the joint density over this series, divided by the density of the other cells given. */
    double massGiven(double[] others) {
        return mass(density(others, predictive.logDensity(Observation.of(others))), Double.POSITIVE_INFINITY);
    }

    /** Returns the density of this series alone. */
    DoubleUnaryOperator density() {
        return density(nothingElse(), 0);
    }

    /** Returns the highest count that sums reach. */
    int lastCount() {
        return (int) Math.min(LARGEST_COUNT, 20 * quantiles[LEVELS.length - 1] + 100);
    }

    /** Returns the sum or the integral of a function over the domain, up to a value. */
    double mass(DoubleUnaryOperator function, double upTo) {
        if (counts) {
            return IntStream.rangeClosed(0, (int) Math.floor(Math.min(upTo, lastCount())))
                    .asDoubleStream()
                    .map(function)
                    .sum();
        }
        double last = upTo == Double.POSITIVE_INFINITY ? upTo : open(upTo);
        double[] knots = DoubleStream.concat(
                        DoubleStream.of(knots()).filter(knot -> knot < last),
                        DoubleStream.of(last).filter(Double::isFinite))
                .toArray();
        DoubleUnaryOperator stretched = open -> {
            double value = value(open);
            return Math.abs(value) < 1e100 && derivative(value) > 1e-300
                    ? function.applyAsDouble(value) * derivative(value)
                    : 0;
        };
        return Quadrature.integral(stretched, quantiles[MEDIAN], openWidth(), knots);
    }

    private double openWidth() {
        return Math.max(Double.MIN_NORMAL, quantiles[MEDIAN + 1] - quantiles[MEDIAN - 1]);
    }

    /** Returns the points on the open scale at which integrals are cut into pieces. */
    double[] knots() {
        DoubleStream tails = DoubleStream.of(TAILS)
                .flatMap(widths -> DoubleStream.of(-widths, widths))
                .map(widths -> quantiles[MEDIAN] + widths * openWidth());
        return DoubleStream.concat(DoubleStream.of(quantiles), tails).sorted().toArray();
    }

    private double[] nothingElse() {
        return Subject.only(new double[size], other -> false);
    }

    private DoubleUnaryOperator density(double[] others, double logDivisor) {
        double[] row = others.clone();
        return value -> {
            if (!domain.contains(value)) {
                return 0;
            }
            row[series] = value;
            double logDensity = predictive.logDensity(Observation.of(row));
            Verify.that(!Double.isNaN(logDensity), "%s the log density at %s is NaN.", place, value);
            return Math.exp(logDensity - logDivisor);
        };
    }
}
