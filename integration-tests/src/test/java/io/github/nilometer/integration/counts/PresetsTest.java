package io.github.nilometer.integration.counts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The presets on counts and skewed series, alone and beside measured ones. */
class PresetsTest {
    private final SplittableRandom random = new SplittableRandom(622);

    private double poisson(double mean) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static List<Row> rows(int count, IntFunction<Row> row) {
        return IntStream.range(0, count).mapToObj(row).toList();
    }

    private static Detector detect(DetectorBuilder builder, List<Row> rows) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector;
    }

    private static Detector detect(List<Row> rows) {
        return detect(Detector.builder().series("y"), rows);
    }

    private static boolean assumes(Detector detector, String words) {
        return detector.assumptions().stream().anyMatch(sentence -> sentence.contains(words));
    }

    private static Changepoint onlyChange(Detector detector, String assumption, long near) {
        assertTrue(assumes(detector, assumption), detector.assumptions()::toString);
        List<Changepoint> changes = detector.segmentation().changepoints();
        assertEquals(1, changes.size());
        assertEquals((double) near, (double) changes.get(0).index(), 10);
        return changes.get(0);
    }

    private List<Row> mixed() {
        return rows(
                400,
                row -> Row.of(
                        500 + 20 * random.nextGaussian(),
                        poisson(row < 200 ? 0.2 : 2),
                        Math.exp(random.nextGaussian())));
    }

    @Test
    void sparseCounts() {
        Detector detector = detect(rows(600, row -> Row.of(poisson(row < 300 ? 0.2 : 1.7))));
        onlyChange(detector, "Poisson", 300);
        assertEquals(1.7, detector.segmentation().segments().get(1).level(0), 0.25);
    }

    @Test
    void burstyCounts() {
        onlyChange(
                detect(rows(600, row -> Row.of(poisson((row < 300 ? 8 : 48) * random.nextExponential())))),
                "negative binomial",
                300);
    }

    @Test
    void passOrFail() {
        onlyChange(
                detect(rows(100, row -> Row.of(random.nextDouble() < (row < 50 ? 0.2 : 0.8) ? 1 : 0))), "0 or 1", 50);
    }

    @Test
    void aSkewedSeriesIsReportedInItsOwnUnits() {
        Detector detector =
                detect(rows(600, row -> Row.of((row < 300 ? 40 : 180) * Math.exp(0.9 * random.nextGaussian()))));
        onlyChange(detector, "logarithm", 300);
        List<Segment> segments = detector.segmentation().segments();
        assertEquals(40, segments.get(0).level(0), 6);
        assertEquals(180, segments.get(1).level(0), 27);
    }

    @Test
    void spikesGrowthAndDriftingCountsAreNeither() {
        Detector spikes = detect(rows(
                200,
                row -> Row.of(Math.rint(
                        65 + 15 * random.nextGaussian() + (row % 6 == 0 ? random.nextDouble(100, 800) : 0)))));
        Detector growth =
                detect(rows(200, row -> Row.of(Math.rint(100 * Math.exp(0.02 * row + 0.02 * random.nextGaussian())))));
        assertFalse(assumes(spikes, "skewed")
                || assumes(spikes, "counts")
                || assumes(growth, "skewed")
                || assumes(growth, "counts"));
        assertFalse(assumes(detect(rows(600, row -> Row.of(poisson(3 + row / 30.0)))), "counts"));
    }

    @Test
    void onlyTheChanceCountsWhereTheTrialsChange() {
        List<Row> rows = rows(300, row -> {
            int trials = (row < 100 ? 20 : 200) + random.nextInt(20);
            double chance = row < 200 ? 0.1 : 0.2;
            return Row.of((double)
                            random.doubles(trials).filter(draw -> draw < chance).count())
                    .withExogenous(row == 50 ? Double.NaN : trials);
        });
        onlyChange(detect(Detector.builder().series("failed").exogenous("runs"), rows), "trials in runs", 200);
    }

    @Test
    void countsBesideMeasuredSeriesRepeatFromTheirSettings() {
        List<Row> rows = mixed();
        Detector first = detect(Detector.builder().series("load", "errors", "wait"), rows);
        Changepoint change = onlyChange(first, "errors holds counts", 200);
        assertEquals(
                List.of(true, false, true),
                IntStream.range(0, 3)
                        .mapToObj(series -> change.changed(series).isEmpty())
                        .toList());
        assertTrue(assumes(first, "wait is skewed"));
        assertEquals(500, first.forecast(1).get(0).mean(0), 10);
        assertEquals(2, first.forecast(1).get(0).mean(1), 0.5);
        Detector again =
                detect(Detector.builder().series("load", "errors", "wait").settings(first.settings()), rows);
        assertEquals(first.logEvidence(), again.logEvidence());
    }

    @Test
    void aMixedStreamResumes() {
        List<Row> rows = mixed();
        Detector whole = Detector.builder().series("load", "errors", "wait").build();
        rows.subList(0, 190).forEach(whole::update);
        Detector resumed = Detector.builder().series("load", "errors", "wait").restore(whole.snapshot());
        for (Row row : rows.subList(190, 400)) {
            whole.update(row);
            resumed.update(row);
        }
        onlyChange(resumed, "errors holds counts", 200);
        assertEquals(whole.logEvidence(), resumed.logEvidence());
    }

    @Test
    void aStreamOfZerosAndOnesMayBurst() {
        Detector detector = Detector.builder().series("y").build();
        List<Alert> alerts = new ArrayList<>();
        rows(330, row -> Row.of(row < 300 ? (random.nextDouble() < 0.1 ? 1 : 0) : 30 + poisson(10)))
                .forEach(row -> detector.update(row).alert().ifPresent(alerts::add));
        assertEquals(List.of(300L), alerts.stream().map(Alert::index).toList());
        assertTrue(alerts.get(0).confirmedAt() < 306);
    }

    @Test
    void withoutTheSurveyNothingIsAssumed() {
        Detector detector =
                detect(Detector.builder().series("load", "errors", "wait").set(Setting.SURVEY, "off"), mixed());
        assertEquals(List.of(), detector.assumptions());
    }

    @Test
    void eachSeriesNeedsExactlyOneModel() {
        assertRefused("already taken", "level", "binomial:series=1", "poisson-rate:series=1");
        assertRefused("does not exist", "level", "binomial:series=3");
        assertRefused("No model describes b", "binomial:series=1");
        assertRefused("not an exogenous column", "binomial:trials=n");
    }

    private static void assertRefused(String words, String... models) {
        DetectorBuilder builder = Detector.builder().series("a", "b");
        List.of(models).forEach(builder::model);
        String message =
                assertThrows(ConfigurationException.class, builder::build).getMessage();
        assertTrue(message.contains(words), message);
    }
}
