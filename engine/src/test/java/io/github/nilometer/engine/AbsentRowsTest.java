package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A file with absent rows must give what the same file gives with those rows written out. */
class AbsentRowsTest {
    private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);

    private static Row hourly(int hour, double value) {
        return Row.of(value).withTime(RowTime.of(START.plusHours(hour)));
    }

    private static DetectorBuilder builder(String absent) {
        return ToyPlugins.builder().model("shift").pruner("top:keep=20").set(Setting.ABSENT, absent);
    }

    private static Detector run(DetectorBuilder builder, List<Row> rows) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector;
    }

    private static void assertSameAsWrittenOut(String absent, double filler) {
        Random random = new Random(4);
        double[] values = ToyPlugins.series(4, 6000, 500, 6);
        List<Row> full = new ArrayList<>();
        List<Row> sparse = new ArrayList<>();
        for (int hour = 0; hour < values.length; hour++) {
            boolean empty = hour % 5999 != 0 && (filler == 0 ? values[hour] < 1 : random.nextDouble() < 0.2);
            full.add(hourly(hour, empty ? filler : values[hour]));
            if (!empty) {
                sparse.add(full.get(hour));
            }
        }
        Detector written = run(builder("skip"), full);
        Detector filled = run(builder(absent), sparse);
        assertEquals(written.logEvidence(), filled.logEvidence(), 1e-9);
        assertEquals(sparse.size(), filled.rows());
        List<Changepoint> expected = written.segmentation().changepoints();
        List<Changepoint> found = filled.segmentation().changepoints();
        assertEquals(11, expected.size());
        assertEquals(
                expected.stream().map(Changepoint::time).toList(),
                found.stream().map(Changepoint::time).toList());
        for (Changepoint change : found) {
            RowTime time = change.time().orElseThrow();
            long rowsBefore = sparse.stream()
                    .filter(row -> row.time().orElseThrow().secondsSince(time) < 0)
                    .count();
            assertEquals(rowsBefore, change.index());
            assertTrue(change.earliest() <= change.index() && change.index() <= change.latest());
        }
    }

    @Test
    void asMissingValues() {
        assertSameAsWrittenOut("missing", Double.NaN);
    }

    @Test
    void asZeros() {
        assertSameAsWrittenOut("zero", 0);
    }

    @Test
    void aCenturyOfAbsentSecondsIsABoundedNumberOfRows() {
        long[] rowsSeen = new long[1];
        ToyPlugins.Phases counting = new ToyPlugins.Phases(1) {
            @Override
            public double[] update(double[] segment, Inputs inputs, Observation row) {
                rowsSeen[0] += segment[1] == 25 && row.value(0) == 0 ? 1 : 0;
                return super.update(segment, inputs, row);
            }
        };
        Detector detector = ToyPlugins.builder(counting)
                .pruner("top:keep=3")
                .set(Setting.ABSENT, "zero")
                .build();
        for (int second = 0; second < 50; second++) {
            detector.update(Row.of(1).withTime(RowTime.of(START.plusSeconds(second))));
        }
        Step step = detector.update(Row.of(1).withTime(RowTime.of(START.plusYears(100))));
        assertEquals(50, step.index());
        assertEquals(10_000, rowsSeen[0]);
    }

    @Test
    void aRefusedRowAfterAGapLeavesNoTrace() {
        Detector detector = ToyPlugins.builder(new ToyPlugins.Phases(1))
                .set(Setting.ABSENT, "missing")
                .set(Setting.TRANSFORM, "log")
                .build();
        IntStream.range(0, 50).forEach(hour -> detector.update(hourly(hour, 2)));
        byte[] before = detector.snapshot();
        assertThrows(RowException.class, () -> detector.update(hourly(60, -1)));
        assertArrayEquals(before, detector.snapshot());
    }

    @Test
    void modelsReadEachRowsPositionAlsoInForecasts() {
        Set<RowPosition> seen = new LinkedHashSet<>();
        ToyPlugins.Phases reading = new ToyPlugins.Phases(1) {
            @Override
            public PosteriorPredictive predict(double[] segment, Inputs inputs) {
                seen.add(inputs.position());
                return super.predict(segment, inputs);
            }
        };
        List<Row> rows =
                IntStream.of(0, 1, 2, 4).mapToObj(hour -> hourly(hour, 0)).toList();
        Detector detector = run(ToyPlugins.builder(reading).set(Setting.ABSENT, "missing"), rows);
        Forecast next = detector.forecast(1).get(0);
        long[] indexes = {0, 1, 2, 3, 3, 4};
        assertEquals(
                IntStream.range(0, 6)
                        .mapToObj(hour ->
                                new RowPosition(hour, indexes[hour], hour == 3, RowTime.of(START.plusHours(hour))))
                        .toList(),
                List.copyOf(seen));
        assertEquals(Optional.of(RowTime.of(START.plusHours(5))), next.time());
        assertEquals(Optional.of(Duration.ofHours(1)), detector.spacing());
    }

    @Test
    void oneCallTakesArraysOfTimesAndValues() {
        RowTime[] times = new RowTime[200];
        Arrays.setAll(times, day -> RowTime.of(START.plusDays(day)));
        DetectorBuilder builder = ToyPlugins.builder().model("shift");
        List<Changepoint> changes = builder.detect(times, ToyPlugins.series(1, 200, 100, 8))
                .segmentation()
                .changepoints();
        assertEquals(
                List.of(Optional.of(times[100])),
                changes.stream().map(Changepoint::time).toList());
        assertThrows(ConfigurationException.class, () -> builder.detect(times, new double[199]));
    }
}
