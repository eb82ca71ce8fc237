package io.github.nilometer.flink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.io.table.JsonRowParser;
import io.github.nilometer.io.table.LiveRow;
import io.github.nilometer.io.table.ReadOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator in Flink's harness, where a test sets the watermark and the wall clock. */
class ChangeDetectionTest {
    private static final DetectorRecipe RECIPE =
            () -> Detector.builder().series("value").model("level");
    private static final long QUIET = 5000;
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long YEAR = Duration.ofDays(365).toMillis();

    /** The last row confirms a change, so an alert is missing if that row is never taken. */
    private final double[] values = Library.endingInAnAlert(RECIPE.builder(), Library.steps(1, 130, 50));

    private final List<String> alerts = new ArrayList<>();
    private final List<String> rejections = new ArrayList<>();
    private KeyedOneInputStreamOperatorTestHarness<String, Reading, ChangeAlert> harness;
    private OperatorSubtaskState saved;
    private long now = 50 * YEAR;

    @BeforeEach
    void start() throws Exception {
        restart(0, 0);
    }

    @AfterEach
    void stop() throws Exception {
        harness.close();
    }

    private void restart(long downtime, long expiry) throws Exception {
        if (harness != null) {
            collect();
            saved = harness.snapshot(1, now);
            harness.close();
        }
        harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new DetectionOperator(RECIPE, new Patience(3000, QUIET, expiry)), row -> row.key, Types.STRING);
        harness.setup(Types.POJO(ChangeAlert.class)
                .createSerializer(harness.getExecutionConfig().getSerializerConfig()));
        if (saved != null) {
            harness.initializeState(saved);
        }
        pass(downtime);
        harness.open();
    }

    private void pass(long millis) throws Exception {
        now += millis;
        harness.setProcessingTime(now);
    }

    private void fallQuiet() throws Exception {
        pass(QUIET);
        harness.processWatermarkStatus(WatermarkStatus.IDLE);
        pass(1);
        harness.processWatermarkStatus(WatermarkStatus.ACTIVE);
    }

    private void send(String key, long timestamp, double value) throws Exception {
        harness.processElement(Reading.of(key, timestamp, value), timestamp);
    }

    private void send(String key, int from, int to, IntToLongFunction time) throws Exception {
        for (int row = from; row < to; row++) {
            send(key, time.applyAsLong(row), values[row]);
        }
    }

    private void collect() {
        harness.extractOutputValues()
                .forEach(alert -> alerts.add(alert.key + " " + alert.index + " at " + alert.confirmedAt));
        harness.getOutput().clear();
        var rejected = harness.getSideOutput(DetectChanges.REJECTED);
        while (rejected != null && !rejected.isEmpty()) {
            rejections.add(rejected.poll().getValue().reason.name());
        }
    }

    private List<String> ofLibrary(String key) {
        return Library.alerts(RECIPE.builder(), key, values).stream()
                .map(alert -> key + " " + alert.index + " at " + alert.confirmedAt)
                .toList();
    }

    private void assertGave(List<String> expected, String... reasons) {
        collect();
        assertEquals(List.of(reasons), rejections);
        assertEquals(expected, alerts);
    }

    @Test
    void rowsBehindAWatermarkThatRanAheadAreStillSorted() throws Exception {
        harness.processWatermark(YEAR);
        for (int place = 0; place < values.length; place++) {
            int row = (place | 3) < values.length ? place ^ 3 : place;
            send("a", 1000L * row, values[row]);
            pass(300);
        }
        collect();
        assertFalse(alerts.isEmpty(), "A key that trails is not held until it falls quiet.");
        pass(2 * QUIET);
        assertGave(ofLibrary("a"));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, true", "2, true", "60, true", "0, false", "60, false"})
    void aRowAYearAheadIsRejectedAndSpoilsNothing(int before, boolean pausesAfterIt) throws Exception {
        send("a", 0, before, row -> 1000L * row);
        fallQuiet();
        send("a", YEAR, 99);
        if (pausesAfterIt) {
            fallQuiet();
        }
        send("a", before, values.length, row -> 1000L * row);
        fallQuiet();
        assertGave(ofLibrary("a"), "EARLY");
    }

    @Test
    void aRowInTheFutureIsRejectedWithoutWaitingForQuiet() throws Exception {
        send("a", 0, 30, row -> now - HOUR + 1000L * row);
        send("a", now + YEAR, 99);
        send("a", 30, values.length, row -> now - HOUR + 1000L * row);
        harness.processWatermark(now);
        assertGave(ofLibrary("a"), "EARLY");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a year's pause", "daily", "slowing down", "bursts"})
    void realLeapsAreTakenThoughTheInputFallsQuietAfterEachRow(String kind) throws Exception {
        IntToLongFunction time = switch (kind) {
            case "a year's pause" -> row -> 1000L * row + (row < 60 ? 0 : YEAR);
            case "daily" -> row -> (row + 2 * (row / 5)) * 24L * HOUR;
            case "slowing down" -> row -> row < 60 ? 1000L * row : row * HOUR;
            default -> row -> row + row / 7 * HOUR;
        };
        for (int row = 0; row < values.length; row++) {
            send("a", row, row + 1, time);
            fallQuiet();
        }
        assertGave(ofLibrary("a"));
    }

    @Test
    void rowsAfterAPauseSurviveEarlierOnesFromASlowerPartition() throws Exception {
        send("a", 60, values.length, row -> YEAR + 1000L * row);
        send("a", 0, 60, row -> 1000L * row);
        fallQuiet();
        assertGave(ofLibrary("a"));
    }

    @Test
    void theEndOfTheInputReleasesRowsThatTrail() throws Exception {
        harness.processWatermark(YEAR);
        send("a", 0, values.length, row -> 1000L * row);
        harness.processWatermark(Long.MAX_VALUE);
        assertGave(ofLibrary("a"));
    }

    @Test
    void waitingRowsLeaveAfterARestartWithoutAnotherRow() throws Exception {
        send("a", 0, values.length, row -> 1000L * row);
        restart(HOUR, 0);
        pass(QUIET);
        assertGave(List.of());
        fallQuiet();
        assertGave(ofLibrary("a"));
    }

    /** A source stays idle to Flink until its watermark rises. */
    @Test
    void rowsThatComeWhileTheInputIsIdleLeaveOnceTheirKeyIsQuiet() throws Exception {
        harness.processWatermarkStatus(WatermarkStatus.IDLE);
        pass(1);
        send("a", 0, values.length, row -> 1000L * row);
        pass(QUIET / 2);
        assertGave(List.of());
        pass(QUIET);
        assertGave(ofLibrary("a"));
    }

    /** Each number is read as a message alone would be: as a date if it can be one. */
    @ParameterizedTest
    @CsvSource({"20240050, 1", "20240101, 1", "20240120, 1", "20240101, 40", "20240050, 200", "1450, 200", "2050, 1"})
    void aCounterIsNotTakenForDates(int first, int rowsBetweenRestarts) throws Exception {
        for (int row = 0; row < values.length; row++) {
            int number = first + row;
            Reading reading = Reading.of("a", 1000L * number, values[row]);
            reading.label = Integer.toString(number);
            reading.hasNumericTime = true;
            LiveRow alone = JsonRowParser.of(ReadOptions.defaults().with("columns", "v"))
                    .parse("{\"time\": " + number + ", \"v\": 0}");
            alone.row().time().ifPresent(reading::setTime);
            reading.timestamp = Math.round(1000 * alone.time().orElseThrow());
            harness.processElement(reading, reading.timestamp);
            if (row % rowsBetweenRestarts == 0) {
                fallQuiet();
                restart(0, 0);
            }
        }
        fallQuiet();
        assertGave(ofLibrary("a"));
    }

    @Test
    void anIdleKeyExpiresWithAllItsStateAndABusyOneDoesNot() throws Exception {
        restart(0, HOUR);
        send("idle", 0, values.length, row -> 1000L * row);
        for (int row = 0; row < values.length; row++) {
            send("busy", row, row + 1, same -> 1000L * same);
            pass(HOUR / 2);
        }
        fallQuiet();
        List<String> expected = new ArrayList<>(ofLibrary("idle"));
        expected.addAll(ofLibrary("busy"));
        assertGave(expected);

        send("idle", 0, values.length, row -> 1000L * row);
        pass(2 * HOUR);
        expected.addAll(ofLibrary("idle"));
        assertGave(expected);
        assertEquals(0, harness.numKeyedStateEntries());
        assertEquals(0, harness.numProcessingTimeTimers());
    }

    @Test
    void aKeyOutlivesTheJobsDowntimeAndExpiresUnderALaterSetting() throws Exception {
        send("a", 0, 60, row -> 1000L * row);
        send("idle", 0, 10, row -> 1000L * row);
        fallQuiet();
        restart(100 * HOUR, 10 * HOUR);
        pass(QUIET);
        send("a", 60, values.length, row -> 1000L * row);
        fallQuiet();
        assertGave(ofLibrary("a"));
        pass(11 * HOUR);
        assertEquals(0, harness.numKeyedStateEntries());
    }
}
