package io.github.nilometer.testkit;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardGradient;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.hazard.HazardRow;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardContractTest {
    private static final Option<Double> ODDS =
            Option.ofDouble("odds", "Odds against a change.").above(0).withDefault(99.0);

    private record Faulty(String fault, double odds) implements Hazard, HazardGradient {
        @Override
        public double probability(long length) {
            return switch (fault) {
                case "overflow" -> (int) length < 0 ? -1 : 1 / (1 + odds);
                case "not constant" -> 1 / (length + odds);
                default -> 1 / (1 + odds);
            };
        }

        @Override
        public boolean readsRows() {
            return fault.startsWith("row");
        }

        @Override
        public Hazard at(HazardRow row) {
            return switch (fault) {
                case "row", "undeclared" -> row.exogenous(0) > 0 ? new Faulty("none", odds) : this;
                case "row fixed" -> length -> row.exogenous(0);
                default -> this;
            };
        }

        @Override
        public boolean isConstant() {
            return true;
        }

        @Override
        public Optional<HazardGradient> gradient() {
            return Optional.of(this);
        }

        @Override
        public List<Hyperparameter> hyperparameters() {
            return List.of(Hyperparameter.positive("odds", odds));
        }

        @Override
        public void differentiate(long length, double[] derivatives) {
            derivatives[0] = -(fault.equals("gradient") ? 1 + odds : odds) / Math.pow(1 + odds, 2);
        }

        @Override
        public Hazard with(double[] values) {
            return fault.equals("with") ? this : new Faulty(fault, values[0]);
        }
    }

    private static final class Hazards extends StubProvider implements HazardProvider {
        private final String fault;

        Hazards(String fault) {
            super(
                    ODDS,
                    Option.ofInt("unused", "Does nothing.").atLeast(1).withDefault(fault.equals("default") ? 0 : 1));
            this.fault = fault;
        }

        @Override
        public Hazard create(Options options) {
            return new Faulty(fault, options.get(ODDS));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "none, ''",
        "row, ''",
        "undeclared, readsRows() is false",
        "row fixed, has the hyperparameters []",
        "row unread, none of 40 rows",
        "overflow, H(3000000000) is -1",
        "not constant, isConstant() is true",
        "gradient, finite differences give",
        "with, differs from",
        "default, a whole number"
    })
    void namesTheFault(String fault, String expected) {
        Failures.assertFirstSays(expected, new HazardContract() {
            @Override
            protected List<String> specs() {
                return List.of("stub");
            }

            @Override
            protected HazardProvider provider(String id) {
                return new Hazards(fault);
            }
        });
    }
}
