package io.github.nilometer.testkit;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardGradient;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.hazard.HazardRow;
import io.github.nilometer.api.model.ModelContext;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What the engine expects of a hazard. Each member of a layer is checked. */
public abstract class HazardContract extends ProviderContract<HazardProvider> {
    private static final long[] LENGTHS = LongStream.concat(
                    LongStream.rangeClosed(1, 300), LongStream.of(1000, 100_000, 1_000_000_000, 3_000_000_000L))
            .toArray();
    private static final long LONGEST_DIFFERENCED = 1000;
    private static final double STEP = 1e-6;
    private static final int ROWS = 40;

    /** Creates the contract. */
    protected HazardContract() {
        super(HazardProvider.class, Set.of());
    }

    /** Returns the columns that the hazard is told of: by default one series, and nothing else. */
    protected ModelContext context() {
        return ModelContext.of(List.of("first"));
    }

    /** Returns a row's position. By default rows are 7 hours apart, from 1 January 2024. */
    protected RowPosition position(int row) {
        return SyntheticRows.position(row);
    }

    /** Returns a row's value of an exogenous column. By default it goes round 0, 0.5, 1 and missing. */
    protected double exogenous(int row, int column) {
        return (row + column) % 4 == 3 ? Double.NaN : (row + column) % 4 / 2.0;
    }

    private HazardRow row(int row) {
        return new HazardRow() {
            @Override
            public RowPosition position() {
                return HazardContract.this.position(row);
            }

            @Override
            public RowPosition previous() {
                return HazardContract.this.position(row - 1);
            }

            @Override
            public double exogenous(int column) {
                return HazardContract.this.exogenous(row, column);
            }
        };
    }

    @Override
    final List<Spec> expand(HazardProvider provider, Spec spec) {
        return provider.expand(options(provider, spec));
    }

    @Override
    final List<Check> checks(HazardProvider provider, Spec spec) {
        Function<Spec, Hazard> hazards = changed -> provider.create(options(provider, changed), context());
        return List.of(
                new Check(
                        "an expanded spec stands for itself",
                        () -> Verify.that(
                                expand(provider, spec).equals(List.of(spec)),
                                "It expands again, to %s.",
                                expand(provider, spec))),
                new Check("H(n) is a probability", () -> checkRange(hazards.apply(spec))),
                new Check("H(n) depends on n alone", () -> checkPurity(hazards.apply(spec), hazards.apply(spec))),
                new Check("gradients match finite differences", () -> checkGradient(spec, hazards)),
                new Check("hyperparameters mean the same as their options", () -> checkSetting(spec, hazards)),
                new Check("the hazard at each row keeps the same rules", () -> checkRows(spec, hazards)));
    }

    private void checkRows(Spec spec, Function<Spec, Hazard> hazards) {
        Hazard hazard = hazards.apply(spec);
        boolean differs = false;
        for (int number = 1; number <= ROWS; number++) {
            HazardRow row = row(number);
            Hazard atRow = hazard.at(row);
            if (!atRow.equals(hazard)) {
                differs = true;
                Verify.that(hazard.readsRows(), "at() changes the hazard, but readsRows() is false.");
                checkRange(atRow);
                checkPurity(atRow, hazards.apply(spec).at(row));
                Verify.that(
                        hyperparameters(atRow).equals(hyperparameters(hazard)),
                        "At row %s it has the hyperparameters %s, and not %s.",
                        number,
                        hyperparameters(atRow),
                        hyperparameters(hazard));
                if (hazard.gradient().isPresent()) {
                    checkGradient(spec, changed -> hazards.apply(changed).at(row));
                }
            }
        }
        Verify.that(
                differs || !hazard.readsRows(),
                "readsRows() is true, but none of %s rows changes it. Override position() or exogenous() so that one does.",
                ROWS);
    }

    private static List<String> hyperparameters(Hazard hazard) {
        return hazard.gradient().stream()
                .flatMap(gradient -> gradient.hyperparameters().stream())
                .map(hyperparameter -> hyperparameter.key() + "=" + hyperparameter.value())
                .toList();
    }

    private static double[] chances(Hazard hazard) {
        return LongStream.of(LENGTHS).mapToDouble(hazard::probability).toArray();
    }

    private static void checkRange(Hazard hazard) {
        for (long length : LENGTHS) {
            double chance = hazard.probability(length);
            Verify.that(chance >= 0 && chance <= 1, "H(%s) is %s.", length, chance);
            Verify.that(
                    !hazard.isConstant() || chance == hazard.probability(1),
                    "isConstant() is true, but H(%s) differs from H(1).",
                    length);
        }
    }

    private static void checkPurity(Hazard forwards, Hazard backwards) {
        double[] expected = chances(forwards);
        for (int i = LENGTHS.length - 1; i >= 0; i--) {
            Verify.that(
                    Double.compare(expected[i], backwards.probability(LENGTHS[i])) == 0,
                    "H(%s) depends on the order of the calls.",
                    LENGTHS[i]);
        }
    }

    private static void checkGradient(Spec spec, Function<Spec, Hazard> hazards) {
        HazardGradient gradient = Verify.claimed(hazards.apply(spec).gradient(), "a gradient");
        Learned learned = new Learned(spec, gradient.hyperparameters());
        for (int parameter = 0; parameter < learned.size(); parameter++) {
            double[] above = chances(hazards.apply(learned.withOneMoved(parameter, STEP)));
            double[] below = chances(hazards.apply(learned.withOneMoved(parameter, -STEP)));
            for (int i = 0; i < LENGTHS.length; i++) {
                double[] derivatives = new double[learned.size()];
                Arrays.fill(derivatives, Double.NaN);
                gradient.differentiate(LENGTHS[i], derivatives);
                double claimed = derivatives[parameter];
                double actual = (above[i] - below[i]) / (2 * STEP);
                // At great lengths even a tiny step can move H(n) a long way, so differences say nothing.
                boolean agrees = LENGTHS[i] > LONGEST_DIFFERENCED
                        ? Double.isFinite(claimed)
                        : Math.abs(claimed - actual) <= 1e-4 * Math.abs(actual) + 1e-6 * above[i] + 1e-9;
                Verify.that(
                        agrees,
                        "The derivative of H(%s) by the unconstrained form of '%s' is %s, but finite differences give %s.",
                        LENGTHS[i],
                        learned.key(parameter),
                        claimed,
                        actual);
            }
        }
    }

    private static void checkSetting(Spec spec, Function<Spec, Hazard> hazards) {
        Hazard hazard = hazards.apply(spec);
        HazardGradient gradient = Verify.claimed(hazard.gradient(), "a gradient");
        Learned learned = new Learned(spec, gradient.hyperparameters());
        double[] before = chances(hazard);
        double[] values = learned.allMoved(0.2);
        Hazard changed = gradient.with(values.clone());
        Verify.that(Arrays.equals(before, chances(hazard)), "with() changes the original hazard.");
        Verify.that(changed.gradient().isPresent(), "The hazard that with() returns has no gradient.");
        double[] actual = chances(changed);
        double[] expected = chances(hazards.apply(learned.with(values)));
        Verify.that(
                IntStream.range(0, actual.length).allMatch(i -> Verify.isClose(actual[i], expected[i])),
                "with(%s) differs from '%s'.",
                Arrays.toString(values),
                learned.with(values));
    }
}
