package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.testkit.Driver.Score;
import io.github.nilometer.testkit.Driver.Step;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a model's optional abilities: gradients, saved state and summaries. */
final class AbilityChecks {
    private static final double STEP = 1e-4;
    private static final double TOLERANCE = 1e-5;
    /** A model may put off new hyperparameters until they are cheap to take up, but not for longer than this. */
    private static final int LONGEST_DELAY = 2000;

    private final Subject subject;

    AbilityChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                new Check("gradients match finite differences", () -> checkGradients(Set.of(Stress.GRADIENTS))),
                new Check(
                        "gradients hold with gaps, outliers, pruning and running scale",
                        () -> checkGradients(Stress.ordinaryAnd(Stress.GRADIENTS))),
                new Check("hyperparameters mean the same as their options", this::checkSetting),
                new Check("restored state continues to the last bit", () -> checkRestoring(Stress.ordinaryAnd())),
                new Check(
                        "restored state continues to the last bit with openAfter and cell screening",
                        () -> checkRestoring(Stress.ordinaryAnd(Stress.FOLLOWING, Stress.SCREENING))),
                new Check(
                        "restored state continues to the last bit while learning",
                        () -> checkRestoring(Stress.ordinaryAnd(Stress.GRADIENTS, Stress.LEARNING))),
                new Check("summaries are finite or unknown", this::checkSummaries),
                new Check("its quantities are well declared, and are measured", this::checkQuantities));
    }

    private Learned learned(Driver run) {
        return new Learned(
                subject.spec(),
                Verify.claimed(run.segments().gradients(), "gradients").hyperparameters());
    }

    private void checkGradients(Set<Stress> stresses) {
        Driver run = new Driver(subject, stresses);
        Learned learned = learned(run);
        run.steps(Driver.ROWS);
        double[][] gradient = run.gradient();
        for (int parameter = 0; parameter < learned.size(); parameter++) {
            List<Step> above =
                    new Driver(subject.with(learned.withOneMoved(parameter, STEP)), stresses).steps(Driver.ROWS);
            List<Step> below =
                    new Driver(subject.with(learned.withOneMoved(parameter, -STEP)), stresses).steps(Driver.ROWS);
            for (int slot : run.openSlots()) {
                Predicate<Score> absorbed = score -> score.start() == run.start(slot) && !score.skipped();
                // A model may score a partly missing row without learning from it.
                Predicate<Score> whole = absorbed.and(
                        score -> DoubleStream.of(run.observed(score.row())).noneMatch(Double::isNaN));
                double claimed = gradient[parameter][slot];
                double actual = difference(above, below, absorbed);
                Verify.that(
                        Verify.isClose(claimed, actual, TOLERANCE)
                                || Verify.isClose(claimed, difference(above, below, whole), TOLERANCE),
                        "For a segment of %s rows, the gradient by the unconstrained form of '%s' is %s, but finite differences give %s.",
                        run.row() - run.start(slot),
                        learned.key(parameter),
                        claimed,
                        actual);
            }
        }
    }

    private static double difference(List<Step> above, List<Step> below, Predicate<Score> counted) {
        ToDoubleFunction<List<Step>> logLikelihood = steps -> steps.stream()
                .flatMap(step -> step.scores().stream())
                .filter(counted)
                .mapToDouble(Score::logDensity)
                .sum();
        return (logLikelihood.applyAsDouble(above) - logLikelihood.applyAsDouble(below)) / (2 * STEP);
    }

    private void checkSetting() {
        Driver run = new Driver(subject, Set.of(Stress.GRADIENTS));
        Learned learned = learned(run);
        double[] values = learned.allMoved(0.2);
        run.segments().gradients().orElseThrow().set(values.clone());
        Verify.that(
                Arrays.equals(values, learned(run).values()),
                "After set(%s), hyperparameters() gives %s.",
                Arrays.toString(values),
                learned(run).hyperparameters());
        Driver configured = new Driver(subject.with(learned.with(values)), Set.of());
        int kept = 5;
        for (int row = 0; row < LONGEST_DELAY; row++) {
            int oldest = row - kept;
            List<Score> actual =
                    run.step(subject.row(row), start -> start <= oldest).scores();
            List<Score> expected =
                    configured.step(subject.row(row), start -> start <= oldest).scores();
            if (row > kept
                    && IntStream.range(0, actual.size())
                            .allMatch(i -> Verify.isClose(
                                    actual.get(i).logDensity(), expected.get(i).logDensity()))) {
                return;
            }
        }
        throw Verify.failure(
                "Even %s rows after set(), new segments do not score as those of '%s' do.",
                LONGEST_DELAY, learned.with(values));
    }

    private void checkRestoring(Set<Stress> stresses) {
        for (int savedAt : new int[] {0, 6, 25, 41}) {
            Driver original = new Driver(subject, stresses);
            Verify.claimed(original.segments().state(), "saved state");
            original.steps(savedAt);
            Driver restored = original.restored();
            boolean hasGradients = stresses.contains(Stress.GRADIENTS)
                    && original.segments().gradients().isPresent();
            for (int row = savedAt; row < Driver.ROWS; row++) {
                String incomplete =
                        "The saved state is incomplete: after a restore at row %s, the %s at row %s differ from those of an unbroken run.";
                for (int slot : original.openSlots()) {
                    Verify.that(
                            Arrays.deepEquals(original.summary(slot), restored.summary(slot)),
                            incomplete,
                            savedAt,
                            "summaries",
                            row);
                }
                Verify.that(
                        !hasGradients || gradientsOfOpenSlots(original).equals(gradientsOfOpenSlots(restored)),
                        incomplete,
                        savedAt,
                        "gradients",
                        row);
                Verify.that(
                        original.step().equals(restored.step()), incomplete, savedAt, "log densities or means", row);
            }
        }
    }

    private static List<Double> gradientsOfOpenSlots(Driver run) {
        return Stream.of(run.gradient())
                .flatMap(bySlot -> run.openSlots().stream().map(slot -> bySlot[slot]))
                .toList();
    }

    private void checkSummaries() {
        Driver run = new Driver(subject, Stress.ordinaryAnd());
        Verify.claimed(run.segments().summaries(), "summaries");
        while (run.row() < Driver.ROWS) {
            run.step();
            for (int slot : run.openSlots()) {
                double[][] summary = run.summary(slot);
                Verify.that(
                        Stream.of(summary).flatMapToDouble(DoubleStream::of).noneMatch(Double::isInfinite)
                                && Stream.of(summary[2], summary[4])
                                        .flatMapToDouble(DoubleStream::of)
                                        .noneMatch(deviation -> deviation < 0),
                        "After %s rows the level, slope, noise, quantities and standard errors are %s. Leave what is unknown as NaN.",
                        run.row() - run.start(slot),
                        Arrays.deepToString(summary));
            }
        }
    }

    private void checkQuantities() {
        List<Quantity> quantities =
                Verify.claimed(Optional.of(subject.model().quantities()).filter(all -> !all.isEmpty()), "quantities");
        Driver run = new Driver(subject, Set.of());
        run.steps(Driver.ROWS);
        double[] values = run.summary(0)[3];
        Verify.that(quantities.equals(subject.model().quantities()), "quantities() changes during a run.");
        Set<String> names = new HashSet<>();
        for (Quantity quantity : quantities) {
            int columns = subject.context().exogenous().size()
                    + subject.context().covariates().size();
            Verify.that(
                    quantity.series() < subject.series() && quantity.column() < columns,
                    "The quantity %s names a series or a column that is not there.",
                    quantity);
            Verify.that(names.add(quantity.toString()), "The quantity %s is listed twice.", quantity);
        }
        Verify.that(
                DoubleStream.of(values).anyMatch(Double::isFinite),
                "After %s rows no quantity is known. Does it override measure()?",
                Driver.ROWS);
    }
}
