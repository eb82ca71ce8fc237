package io.github.nilometer.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.SegmentModel;
import io.github.nilometer.testkit.FaultyModel.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelContractTest {
    private static final Option<Double> VARIANCE =
            Option.ofDouble("variance", "Prior variance.").above(0).withDefault(2.0);

    private static final class Models extends StubProvider implements ModelProvider {
        private final Function<Double, Model> byVariance;

        Models(Function<Double, Model> byVariance) {
            super(VARIANCE);
            this.byVariance = byVariance;
        }

        @Override
        public Model create(Options options, ModelContext context) {
            return byVariance.apply(options.get(VARIANCE));
        }
    }

    private static ModelContract contract(Function<Double, Model> byVariance) {
        return new ModelContract() {
            @Override
            protected List<String> specs() {
                return List.of("stub");
            }

            @Override
            protected ModelProvider provider(String id) {
                return new Models(byVariance);
            }
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
        NONE;                ``
        UNNORMALISED;        the density is not normalised: its total is 1.001
        WRONG_MEAN;          but the density's mean is
        WRONG_GRADIENT;      the gradient by the unconstrained form of 'variance' is
        LEAKS_BETWEEN_SLOTS; State leaks between slots
        INCOMPLETE_STATE;    The saved state is incomplete
        WRONG_CUMULATIVE;    quantiles agree with the density
        WRONG_SAMPLES;       samples follow the distribution
        WRONG_MIX;           mixMeans gives
        STALE_SLOT;          Does open() reset everything
        FORGETS_ON_GROWTH;   Does reserve() copy
        IGNORES_SKIP;        A slot that skips a row must learn nothing
        PREDICT_WRITES;      differ after calls of predict
        IGNORES_SET;         after set(), new segments do not score
        SCORES_MISSING;      A wholly missing row must score 0
            ORDERED_TASKS;       when the workers take their tasks backwards
            ABUSES_PROMISE;      After expectNoSkips()
            SPOILS_PREVIOUS;     When others open after it
            SCREENS_WRONGLY;     but the predictive's cells give
        """)
    void namesTheFault(Fault fault, String expected) {
        Failures.assertFirstSays(expected, contract(variance -> () -> new FaultyModel(fault, variance)));
    }

    /** A model that learns nothing, and so always predicts the same. */
    private record Fixed(PosteriorPredictive predictive, boolean describesCounts) implements SegmentModel<String> {
        @Override
        public String prior() {
            return "";
        }

        @Override
        public PosteriorPredictive predict(String segment, Inputs inputs) {
            return predictive;
        }

        @Override
        public String update(String segment, Inputs inputs, Observation row) {
            return segment;
        }
    }

    /** Two independent cells, each with this log density, distribution function and quantile function. */
    private static class Cells implements PosteriorPredictive {
        private final DoubleUnaryOperator logDensity;
        private final DoubleUnaryOperator cumulative;
        private final DoubleUnaryOperator quantile;
        private final double mean;

        Cells(
                DoubleUnaryOperator logDensity,
                DoubleUnaryOperator cumulative,
                DoubleUnaryOperator quantile,
                double mean) {
            this.logDensity = logDensity;
            this.cumulative = cumulative;
            this.quantile = quantile;
            this.mean = mean;
        }

        Cells(RealDistribution cell, double mean) {
            this(
                    value -> Math.log(cell.density(value)),
                    cell::cumulativeProbability,
                    cell::inverseCumulativeProbability,
                    mean);
        }

        @Override
        public double logDensity(Observation row) {
            return DoubleStream.of(row.value(0), row.value(1))
                    .filter(Double::isFinite)
                    .map(logDensity)
                    .sum();
        }

        @Override
        public double mean(int series) {
            return mean;
        }

        @Override
        public double cumulative(int series, double value) {
            return cumulative.applyAsDouble(value);
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            Arrays.setAll(row, series -> quantile.applyAsDouble(random.nextDouble()));
        }
    }

    private static void assertFirstSays(String expected, PosteriorPredictive predictive, boolean counts) {
        Failures.assertFirstSays(expected, contract(variance -> new Fixed(predictive, counts)));
    }

    @Test
    void acceptsHeavyTailsSkewAndJumps() {
        assertFirstSays("", new Cells(new CauchyDistribution(3, 0.01), 3), false);
        assertFirstSays("", new Cells(new UniformRealDistribution(-20, 30), 5), false);
        ExponentialDistribution skewed = new ExponentialDistribution(4);
        assertFirstSays(
                "",
                new Cells(
                        value -> skewed.logDensity(value + 9),
                        value -> skewed.cumulativeProbability(value + 9),
                        level -> skewed.inverseCumulativeProbability(level) - 9,
                        -5),
                false);
        assertFirstSays("Return the median", new Cells(new CauchyDistribution(3, 1), 3.01), false);
    }

    /** Counts with P(k) = 2^−(k + 1), whose mean is 1. */
    private static Cells geometric(double logExcess, DoubleUnaryOperator rounding, double mean) {
        return new Cells(
                count -> logExcess - (count + 1) * Math.log(2),
                value -> value < 0 ? 0 : 1 - Math.pow(0.5, rounding.applyAsDouble(value) + 1),
                level -> Math.floor(-Math.log1p(-level) / Math.log(2)),
                mean);
    }

    @Test
    void checksCounts() {
        assertFirstSays("", geometric(0, Math::floor, 1), true);
        assertFirstSays("not normalised", geometric(0.001, Math::floor, 1), true);
        assertFirstSays("mean() is 1.01", geometric(0, Math::floor, 1.01), true);
        assertFirstSays("cumulative() at 0.75", geometric(0, Math::rint, 1), true);
    }

    @Test
    void findsSamplesThatIgnoreTheCorrelation() {
        NormalDistribution unit = new NormalDistribution();
        Cells correlated = new Cells(unit, 0) {
            @Override
            public double logDensity(Observation row) {
                return row.presentCount() < 2
                        ? super.logDensity(row)
                        : unit.logDensity(row.value(0))
                                + unit.logDensity((row.value(1) - 0.6 * row.value(0)) / 0.8)
                                - Math.log(0.8);
            }
        };
        assertFirstSays("Draw the whole row together", correlated, false);
    }

    @Test
    void findsAJointDensityThatItsMarginalsHide() {
        Cells inflated = new Cells(new NormalDistribution(), 0) {
            @Override
            public double logDensity(Observation row) {
                return super.logDensity(row) + (row.presentCount() == 2 ? 0.01 : 0);
            }
        };
        assertFirstSays("the joint density integrates over that cell to 1.01", inflated, false);
    }

    @Test
    void saysHowToRegisterAProviderThatIsNotFound() {
        ModelContract unregistered = new ModelContract() {
            @Override
            protected List<String> specs() {
                return List.of("stub");
            }
        };
        assertTrue(assertThrows(AssertionError.class, unregistered::contract)
                .getMessage()
                .contains("META-INF/services/" + ModelProvider.class.getName()));
    }
}
