package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.testkit.Driver.Score;
import io.github.nilometer.testkit.Driver.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Checks what a model makes of the host's offers: threads, a promise of no skips, the segment before, and outliers. */
final class HostChecks {
    private final Subject subject;

    HostChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                new Check("results do not depend on the order in which workers run", this::checkWorkers),
                new Check("the promise of no skips changes no result", this::checkPromise),
                new Check("openAfter leaves the earlier segment alone", this::checkFollowing),
                new Check("screening mixes each cell's density with that of an outlier", this::checkScreening));
    }

    private List<Step> steps(Stress... stresses) {
        return new Driver(subject, Set.of(stresses)).steps(Driver.ROWS);
    }

    private void checkWorkers() {
        Verify.that(
                steps(Stress.GAPS, Stress.OUTLIERS).equals(steps(Stress.GAPS, Stress.OUTLIERS, Stress.WORKERS)),
                "Results change when the workers take their tasks backwards. Give each task its own outputs, and add those up in order.");
    }

    private void checkPromise() {
        compare(steps(Stress.GAPS), steps(Stress.GAPS, Stress.NO_SKIPS), score -> true, "After expectNoSkips()");
    }

    private void checkFollowing() {
        compare(
                steps(Stress.GAPS),
                steps(Stress.GAPS, Stress.FOLLOWING),
                score -> score.start() == 0,
                "When others open after it");
    }

    private static void compare(List<Step> usual, List<Step> changed, Predicate<Score> counted, String when) {
        for (int row = 0; row < usual.size(); row++) {
            for (int i = 0; i < usual.get(row).scores().size(); i++) {
                Score expected = usual.get(row).scores().get(i);
                double actual = changed.get(row).scores().get(i).logDensity();
                Verify.that(
                        !counted.test(expected) || Verify.isClose(actual, expected.logDensity()),
                        "%s, %s scores %s and not %s.",
                        when,
                        expected.place(),
                        actual,
                        expected.logDensity());
            }
        }
    }

    private void checkScreening() {
        Driver run = new Driver(subject, Stress.ordinaryAnd(Stress.FOLLOWING, Stress.SCREENING));
        Verify.claimed(run.segments().cellScreening(), "cell screening");
        while (run.row() < Driver.ROWS) {
            double[] row = run.observed(run.row());
            Map<Integer, Mixed> expected = new HashMap<>();
            run.openSlots().forEach(slot -> expected.put(slot, mixed(run.predict(slot), row)));
            for (Score score : run.step().scores()) {
                Mixed mixed = Objects.requireNonNull(expected.get(score.slot()));
                Verify.that(
                        Verify.isClose(score.logDensity(), mixed.logDensity())
                                && Verify.isClose(score.outlierChance(), mixed.outlierChance()),
                        "For %s screen() gives a log density of %s and an outlier's chance of %s, but the predictive's cells give %s and %s.",
                        score.place(),
                        score.logDensity(),
                        score.outlierChance(),
                        mixed.logDensity(),
                        mixed.outlierChance());
            }
        }
    }

    private record Mixed(double logDensity, double outlierChance) {}

    private static Mixed mixed(PosteriorPredictive predictive, double[] row) {
        double logDensity = 0;
        double clean = 1;
        for (int series = 0; series < row.length; series++) {
            int only = series;
            if (!Double.isNaN(row[series])) {
                double own = Math.exp(predictive.logDensity(Observation.of(Subject.only(row, other -> other == only))));
                double ordinary = (1 - Loan.OUTLIER_RATE) * own;
                double either = ordinary + Loan.OUTLIER_RATE * Loan.wideDensity(row[series]);
                logDensity += Math.log(either);
                clean *= ordinary / either;
            }
        }
        return new Mixed(logDensity, 1 - clean);
    }
}
