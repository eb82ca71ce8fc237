package io.github.nilometer.flink.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.fail;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.stream.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A key sees its rows' times, and keeps what it has learned through a savepoint and a change of backend. */
@Timeout(600)
class SurveyIT {
    private static final OffsetDateTime START = OffsetDateTime.parse("2020-01-06T00:00:00+02:00");

    private final Random random = new Random(622);
    private TestJob job;

    @TempDir
    Path folder;

    @BeforeEach
    void createTopics() throws Exception {
        job = new TestJob(folder);
    }

    @AfterEach
    void cancel() throws Exception {
        job.cancel();
    }

    /** Leaves out the rows whose value is NaN. */
    private static List<Row> rows(int from, int to, Duration step, IntToDoubleFunction value) {
        List<Row> rows = new ArrayList<>();
        for (int place = from; place < to; place++) {
            rows.add(Row.of(value.applyAsDouble(place)).withTime(RowTime.of(START.plus(step.multipliedBy(place)))));
        }
        rows.removeIf(row -> Double.isNaN(row.value(0)));
        return rows;
    }

    private static String label(Row row) {
        return row.time().orElseThrow().toString();
    }

    private static DetectorBuilder builder() {
        return Detector.builder().series("v");
    }

    private static List<String> ofLibrary(DetectorBuilder builder, List<Row> rows) {
        Watcher watcher = Watcher.start(builder);
        return rows.stream()
                .flatMap(row -> watcher.take(row, label(row), refusal -> fail(refusal)).stream())
                .map(alert -> alert.toJson("a"))
                .toList();
    }

    private void send(List<Row> rows) {
        LocalKafka.send(rows.stream()
                .map(row -> TestJob.row(job.input, "a", '"' + label(row) + '"', row.value(0)))
                .toList());
    }

    /** The job is saved half way, on the heap, and goes on with RocksDB. */
    private void assertJobGives(List<String> expected, List<Row> rows, String... flags) throws Exception {
        assertFalse(expected.isEmpty());
        int half = rows.size() / 2;
        send(rows.subList(0, half));
        job.start(flags);
        job.awaitTaken(half);
        job.saveAndCancel();
        send(rows.subList(half, rows.size()));
        job.start(Stream.concat(Stream.of(flags), Stream.of("--flink=state.backend.type=rocksdb"))
                .toArray(String[]::new));
        job.awaitTaken(rows.size() - half);

        assertEquals(expected, job.commit(job.output, expected.size()));
    }

    @Test
    void aCycleIsKnownFromTheHistoryAndFollowedAcrossAbsentHours() throws Exception {
        IntToDoubleFunction hourly = hour -> hour > 0 && hour % 97 > 88
                ? Double.NaN
                : 10 * Math.sin(hour * Math.PI / 12) + (hour < 300 ? 0 : 5) + random.nextGaussian();
        List<Row> history = rows(-336, 0, Duration.ofHours(1), hourly);
        List<Row> rows = rows(0, 400, Duration.ofHours(1), hourly);
        Path file = Files.write(
                folder.resolve("history.csv"),
                Stream.concat(
                                Stream.of("key,time,v"),
                                history.stream().map(row -> "a," + label(row) + "," + row.value(0)))
                        .toList());
        List<String> expected = ofLibrary(builder().history(history), rows);
        assertEquals(1, expected.size(), "Only the step is a change.");
        assertNotEquals(expected, ofLibrary(builder(), rows));

        assertJobGives(expected, rows, "--preset=segments", "--history=" + file);
    }

    @Test
    void absentRowsCanStandForZeros() throws Exception {
        List<Row> rows = rows(
                0, 300, Duration.ofHours(1), hour -> hour >= 200 && hour % 8 > 0 ? Double.NaN : 20 + random.nextInt(5));
        List<String> expected = ofLibrary(builder().set(Setting.ABSENT, "zero"), rows);
        assertNotEquals(expected, ofLibrary(builder(), rows));

        assertJobGives(expected, rows, "--preset=segments", "--absent=zero");
    }

    /** The rows come faster than Flink's timestamps, which are milliseconds. */
    @Test
    void aSignalIsJudgedByWindows() throws Exception {
        List<Row> rows = rows(
                0,
                4000,
                Duration.ofNanos(250_000),
                tick -> Math.sin(tick * (tick < 3000 ? 0.3 : 0.9)) + 0.3 * random.nextGaussian());

        assertJobGives(ofLibrary(builder().preset("signals"), rows), rows, "--preset=signals");
    }
}
