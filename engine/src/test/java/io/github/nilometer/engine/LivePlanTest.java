package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LivePlanTest {
    private final SurveyPlugins plugins = new SurveyPlugins();

    private static List<Long> alerts(Detector detector, List<Row> rows) {
        return rows.stream()
                .flatMap(row -> detector.update(row).alert().stream())
                .map(Alert::index)
                .toList();
    }

    private static List<Long> toNearestTen(List<Long> indexes) {
        return indexes.stream().map(index -> (index + 5) / 10 * 10).toList();
    }

    @Test
    void aNewPlanRepeatsNoAlertAndKeepsEarlierSegments() {
        // So far from 0 a log is nearly straight, so every plan should find the same steps.
        List<Row> rows = Arrays.stream(ToyPlugins.series(7, 6000, 700, 8))
                .mapToObj(value -> Row.of(1000 + value))
                .toList();
        List<Long> expected =
                LongStream.rangeClosed(1, 8).map(n -> 700 * n).boxed().toList();
        for (long from : List.of(0, 700, 1000, 4000)) {
            Detector detector = plugins.builder(from).build();
            assertEquals(expected, toNearestTen(alerts(detector, rows)));
            assertEquals(List.of("y swings."), detector.assumptions());
            List<Long> changes = SurveyPlugins.changes(detector);
            assertEquals(expected, toNearestTen(changes));
            List<Segment> segments = detector.segmentation().segments();
            for (int place = 0; place < segments.size(); place++) {
                assertEquals(
                        place == 0 ? 0 : changes.get(place - 1),
                        segments.get(place).start());
                assertEquals(
                        place == 8 ? 6000 : changes.get(place),
                        segments.get(place).end());
            }
        }
    }

    @Test
    void aSnapshotAtAnyStageGoesOnAsTheUnbrokenRunDoes() {
        LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
        List<Row> values = SurveyPlugins.rows(4000, 700, 0.1);
        List<Row> rows = IntStream.range(0, values.size())
                .filter(row -> row % 37 != 36)
                .mapToObj(row -> values.get(row).withTime(RowTime.of(start.plusMinutes(row))))
                .toList();
        DetectorBuilder builder = plugins.builder(2500).set(Setting.MIN_CHANGE, "1");
        Detector unbroken = builder.build();
        Detector resumed = builder.build();
        for (int row = 0; row < rows.size(); row++) {
            resumed = row < 30 || row % 97 == 0 ? builder.restore(resumed.snapshot()) : resumed;
            Step expected = unbroken.update(rows.get(row));
            Step step = resumed.update(rows.get(row));
            assertEquals(expected.logDensity(), step.logDensity());
            assertEquals(expected.alert(), step.alert());
        }
        assertEquals(5, SurveyPlugins.changes(resumed).size());
        assertEquals(SurveyPlugins.changes(unbroken), SurveyPlugins.changes(resumed));
        assertEquals(unbroken.scores(), resumed.scores());
    }

    @Test
    void underRunningScalingALaterValueChangesNoEarlierPrediction() {
        List<Row> rows = SurveyPlugins.rows(300, 100, 2);
        List<Row> altered = new ArrayList<>(rows);
        altered.set(200, Row.of(1e6));
        DetectorBuilder builder = plugins.builder(50).scaling(Scaling.RUNNING).set(Setting.SCORE_FROM, "200");
        Detector live = builder.build();
        Detector file = builder.data(rows).build();
        Detector other = builder.data(altered).settings(file.settings()).build();
        for (int row = 0; row <= 200; row++) {
            double expected = live.update(rows.get(row)).predictedMean(0);
            assertEquals(expected, file.update(rows.get(row)).predictedMean(0));
            assertEquals(expected, other.update(altered.get(row)).predictedMean(0));
        }
    }

    @Test
    void aHistorySetsThePlanAndShowsAChangeAtTheFirstRow() {
        List<Row> rows = SurveyPlugins.rows(900, 300, 2);
        Detector detector = plugins.builder(-1).history(rows.subList(0, 600)).build();
        assertEquals(List.of("y swings."), detector.assumptions());
        assertEquals(0, detector.rows());
        assertEquals(List.of(0L), alerts(detector, rows.subList(600, 900)));
        assertEquals(300, detector.scores().count());
        assertEquals(1, detector.segmentation().segments().size());
    }

    @Test
    void theStateStopsGrowing() {
        LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
        Detector detector = plugins.builder(0).keepSegmentation(false).build();
        List<Row> rows = SurveyPlugins.rows(70_000, 9000, 2);
        for (int row = 0; row < rows.size(); row++) {
            detector.update(rows.get(row).withTime(RowTime.of(start.plusMinutes(row))));
        }
        assertTrue(detector.snapshot().length < 32_000, () -> detector.snapshot().length + " bytes");
        Sample overview = plugins.samples.get(plugins.samples.size() - 1).overview();
        assertEquals(32, overview.rowsPerValue());
    }
}
