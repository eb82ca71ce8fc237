package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.testkit.Driver.Score;
import io.github.nilometer.testkit.Driver.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Checks that the fast calls for all slots agree with the predictive of each. */
final class PredictionChecks {
    private final Subject subject;

    PredictionChecks(Subject subject) {
        this.subject = subject;
    }

    List<Check> all() {
        return List.of(
                new Check("its lags and memory are plausible", this::checkSize),
                new Check("its domains suit its data", this::checkDomains),
                new Check("score agrees with predict", this::checkScores),
                new Check("mixMeans agrees with predict", this::checkMixedMeans),
                new Check("a predictive stays valid until the next row", this::checkPredictivesLast),
                new Check("asking about a segment changes no later result", this::checkQuestionsChangeNothing));
    }

    private void checkSize() {
        Model model = subject.model();
        Verify.that(model.lags() >= 0, "lags() is %s.", model.lags());
        Verify.that(
                model.bytes(1) > 0
                        && model.bytes(100) >= model.bytes(1)
                        && model.bytes(100_000_000) >= model.bytes(100),
                "bytes() must be positive and must not fall with more slots. Is it computed in int?");
    }

    private void checkDomains() {
        Model model = subject.model();
        for (int series = 0; series < subject.series(); series++) {
            Domain domain = model.domain(series);
            Verify.that(
                    domain == Domain.REAL || model.needsUnscaled(series),
                    "Series %s takes %s, so it cannot be scaled, but needsUnscaled() is false.",
                    series,
                    domain.description());
            Verify.that(
                    domain.isDiscrete() || !model.describesCounts(),
                    "describesCounts() is true, but series %s takes %s.",
                    series,
                    domain.description());
            for (int row = 0; row < Subject.DISTINCT_ROWS; row++) {
                double value = subject.row(row)[series];
                Verify.that(
                        domain.contains(value),
                        "The test's rows hold %s, but series %s takes %s.",
                        value,
                        series,
                        domain.description());
            }
        }
    }

    private void checkScores() {
        Driver run = new Driver(subject, Stress.ordinaryAnd());
        while (run.row() < Driver.ROWS) {
            Observation row = Observation.of(run.observed(run.row()));
            double[] predicted = new double[run.slots()];
            run.openSlots().forEach(slot -> predicted[slot] = run.predict(slot).logDensity(row));
            for (Score score : run.step().scores()) {
                Verify.that(
                        row.presentCount() > 0 || score.logDensity() == 0,
                        "A wholly missing row must score 0, but %s scores %s.",
                        score.place(),
                        score.logDensity());
                Verify.that(
                        Verify.isClose(score.logDensity(), predicted[score.slot()]),
                        "With %s cells present, %s scores %s, but its predictive gives %s.",
                        row.presentCount(),
                        score.place(),
                        score.logDensity(),
                        predicted[score.slot()]);
            }
        }
    }

    private void checkMixedMeans() {
        Driver run = new Driver(subject, Stress.ordinaryAnd());
        for (int row = 0; row < Driver.ROWS; row++) {
            double[] predicted = new double[subject.series()];
            for (int slot : run.openSlots()) {
                PosteriorPredictive predictive = run.predict(slot);
                Arrays.setAll(predicted, series -> predicted[series] + run.weight(slot) * predictive.mean(series));
            }
            List<Double> mixed = run.step().means();
            for (int series = 0; series < predicted.length; series++) {
                Verify.that(
                        Verify.isClose(mixed.get(series), predicted[series]),
                        "For series %s at row %s, mixMeans gives %s, but the open slots' predictive means mix to %s.",
                        series,
                        row,
                        mixed.get(series),
                        predicted[series]);
            }
        }
    }

    private void checkPredictivesLast() {
        Driver run = new Driver(subject, Set.of());
        run.steps(12);
        PosteriorPredictive first = run.predict(0);
        List<Double> before = describe(first);
        run.openSlots().forEach(slot -> describe(run.predict(slot, 2)));
        Verify.that(
                before.equals(describe(first)),
                "A predictive changes when another is asked for. Do they share a buffer?");
    }

    private List<Double> describe(PosteriorPredictive predictive) {
        double[] row = subject.row(0);
        List<Double> description = List.of(
                predictive.logDensity(Observation.of(row)), predictive.mean(0), predictive.cumulative(0, row[0]));
        Verify.that(
                description.stream().noneMatch(value -> value.isNaN()),
                "A forecast's log density, mean and cumulative() are %s.",
                description);
        return description;
    }

    private void checkQuestionsChangeNothing() {
        Set<Stress> stresses = Stress.ordinaryAnd(Stress.GRADIENTS, Stress.LEARNING);
        Driver asked = new Driver(subject, stresses);
        for (Step undisturbed : new Driver(subject, stresses).steps(Driver.ROWS)) {
            for (int slot : asked.openSlots()) {
                describe(asked.predict(slot, (asked.row() + slot) % 4));
                asked.summary(slot);
            }
            asked.segments().state().ifPresent(States::save);
            int row = asked.row();
            Verify.that(
                    undisturbed.equals(asked.step()),
                    "Results at row %s differ after calls of predict, summarise and save.",
                    row);
        }
    }
}
