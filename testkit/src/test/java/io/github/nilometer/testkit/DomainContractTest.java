package io.github.nilometer.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.SegmentModel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of bounded values and heavy tails, and what they are told of each row. */
class DomainContractTest {
    /** A model that learns nothing, of one series, given by its distribution. */
    private static class Fixed implements SegmentModel<String>, PosteriorPredictive {
        Domain domain = Domain.POSITIVE;
        DoubleUnaryOperator density;
        DoubleUnaryOperator cumulative;
        DoubleUnaryOperator quantile;
        double mean;

        /** The Lomax distribution, which has a mean of 1 / (shape − 1) if the shape is above 1. */
        Fixed(double shape, double mean) {
            density = x -> shape * Math.pow(1 + x, -shape - 1);
            cumulative = x -> x < 0 ? 0 : 1 - Math.pow(1 + x, -shape);
            quantile = p -> Math.pow(1 - p, -1 / shape) - 1;
            this.mean = mean;
        }

        @Override
        public Domain domain(int series) {
            return domain;
        }

        @Override
        public String prior() {
            return "";
        }

        @Override
        public PosteriorPredictive predict(String segment, Inputs inputs) {
            return this;
        }

        @Override
        public String update(String segment, Inputs inputs, Observation row) {
            return segment;
        }

        @Override
        public double logDensity(Observation row) {
            assertTrue(row.isMissing(0) || domain.contains(row.value(0)));
            return row.isMissing(0) ? 0 : Math.log(row.value(0) < 0 ? 0 : density.applyAsDouble(row.value(0)));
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
            row[0] = quantile.applyAsDouble(random.nextDouble());
        }
    }

    private static final class Single extends StubProvider implements ModelProvider {
        private final Model model;

        Single(Model model) {
            this.model = model;
        }

        @Override
        public Model create(Options options, ModelContext context) {
            return model;
        }
    }

    private static ModelContract contract(Model subject) {
        return new ModelContract() {
            @Override
            protected List<String> specs() {
                return List.of("stub");
            }

            @Override
            protected ModelProvider provider(String id) {
                return new Single(subject);
            }

            @Override
            protected ModelContext context() {
                return ModelContext.of(List.of("wait")).withExogenous(List.of("load"));
            }

            @Override
            protected double[][] rows(Model model, int count, RandomGenerator random) {
                return SyntheticRows.of(series -> Domain.FRACTIONS, count, 1, random);
            }

            @Override
            protected double exogenous(Model model, int row, int column) {
                return 1000 + row;
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        "1.2,5,''",
        "1.02,50,''",
        "1.2,4.9,the density's mean is",
        "0.5,3,''",
        "1,1,''",
        "0.5,30,'Return the median, which is'"
    })
    void aHeavyTailHasItsMeanOrElseItsMedian(double shape, double mean, String expected) {
        for (Domain domain : List.of(Domain.POSITIVE, Domain.REAL)) {
            Fixed lomax = new Fixed(shape, mean);
            lomax.domain = domain;
            Failures.assertFirstSays(expected, contract(lomax));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1,''", "0.11,not normalised"})
    void aDensityMayBeInfiniteAtTheEdge(double factor, String expected) {
        Fixed beta = new Fixed(1, 1 / 11.0);
        beta.domain = Domain.FRACTIONS;
        beta.density = x -> factor * Math.pow(x, -0.9);
        beta.cumulative = x -> Math.pow(Math.max(0, Math.min(1, x)), 0.1);
        beta.quantile = p -> Math.pow(p, 10);
        Failures.assertFirstSays(expected, contract(beta));
    }

    @Test
    void aSampleOutsideTheDomainIsRefused() {
        Fixed lomax = new Fixed(2, 1);
        lomax.quantile = p -> p - 0.5;
        Failures.assertFirstSays("not a valid value", contract(lomax));
    }

    @Test
    void theModelIsToldTheGivenColumnItsGapsAndTheClock() {
        Set<String> seen = new HashSet<>();
        Failures.assertFirstSays("", contract(new Fixed(2, 1) {
            @Override
            public boolean wantsRaw(int column) {
                return true;
            }

            @Override
            public String update(String segment, Inputs inputs, Observation row) {
                if (inputs.position().index() == 9) {
                    seen.add(inputs.position().time() + " " + inputs.exogenous(0) + " " + inputs.isExogenousMissing(0)
                            + " " + row.isMissing(0));
                }
                return segment;
            }
        }));
        assertEquals(Set.of("2024-01-03T15:00 1009.0 false false", "2024-01-03T15:00 1008.0 true true"), seen);
    }

    @ParameterizedTest
    @CsvSource({"0,1,0.1,''", "1,1,0.1,is not there", "0,NaN,0.1,no quantity is known", "0,1,-1,standard errors are"})
    void quantitiesAreChecked(int series, double value, double error, String expected) {
        Failures.assertFirstSays(expected, contract(new Fixed(2, 1) {
            @Override
            public List<Quantity> quantities() {
                return List.of(Quantity.size(series, "scale"));
            }

            @Override
            public void measure(String segment, double[] values, double[] standardErrors) {
                values[0] = value;
                standardErrors[0] = error;
            }
        }));
    }
}
