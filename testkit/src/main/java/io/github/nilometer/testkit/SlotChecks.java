package io.github.nilometer.testkit;

import io.github.nilometer.testkit.Driver.Score;
import io.github.nilometer.testkit.Driver.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Checks that a segment's results depend on its own rows only, by running each segment again in new state. */
final class SlotChecks {
    private final Subject subject;

    SlotChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                new Check(
                        "slots are independent",
                        () -> compareWithSegmentsAlone(Set.of(), "State leaks between slots.")),
                new Check(
                        "slots can be closed and opened again",
                        () -> compareWithSegmentsAlone(
                                Set.of(Stress.PRUNING),
                                "Does open() reset everything, and are closed slots kept out?")),
                new Check(
                        "reserve keeps the open slots",
                        () -> compareWithSegmentsAlone(
                                Set.of(Stress.GROWTH), "Does reserve() copy all that a slot holds?")),
                new Check(
                        "a skipped row counts as wholly missing",
                        () -> compareWithSegmentsAlone(
                                Set.of(Stress.OUTLIERS),
                                "A slot that skips a row must learn nothing, while its clock moves on. If slots cannot skip one by one, say so with skipsTogether().")),
                new Check(
                        "slots stay independent with gaps, outliers, pruning and running scale",
                        () -> compareWithSegmentsAlone(
                                Stress.ordinaryAnd(),
                                "Does each slot keep its own scale, and its own count of the cells that it has seen?")),
                new Check("segments of one model share no state", this::checkSeparateRuns));
    }

    private void compareWithSegmentsAlone(Set<Stress> stresses, String hint) {
        Map<Integer, List<Score>> byStart = new Driver(subject, stresses)
                .steps(Driver.ROWS).stream()
                        .flatMap(step -> step.scores().stream())
                        .collect(Collectors.groupingBy(Score::start, TreeMap::new, Collectors.toList()));
        Set<Stress> ofData = stresses.stream()
                .filter(Set.of(Stress.GAPS, Stress.SCALE)::contains)
                .collect(Collectors.toSet());
        byStart.forEach((start, scores) -> {
            Driver alone = new Driver(subject, ofData, start);
            for (Score score : scores) {
                double[] row = score.skipped() ? subject.missingRow() : alone.observed(score.row());
                double expected =
                        alone.step(row, other -> other != start).scores().get(0).logDensity();
                Verify.that(
                        score.skipped() || Verify.isClose(score.logDensity(), expected),
                        "Among other slots, %s scores %s, but alone in new segments it scores %s. %s",
                        score.place(),
                        score.logDensity(),
                        expected,
                        hint);
            }
        });
    }

    private void checkSeparateRuns() {
        List<Step> undisturbed = new Driver(subject, Stress.ordinaryAnd()).steps(Driver.ROWS);
        Driver run = new Driver(subject, Stress.ordinaryAnd());
        Driver other = new Driver(subject, Stress.ordinaryAnd(Stress.GRADIENTS, Stress.LEARNING), Driver.ROWS);
        for (Step expected : undisturbed) {
            other.step();
            Verify.that(
                    expected.equals(run.step()),
                    "Results change when other segments of the same model are in use. Keep running state out of the model and out of static fields.");
        }
    }
}
