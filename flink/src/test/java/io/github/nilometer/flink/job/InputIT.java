package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Ints;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.flink.Library;
import io.github.nilometer.flink.LocalFlink;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys, times and positions in the input that could lose an alert or make one up. */
@Timeout(600)
class InputIT {
    private static final Instant START = Instant.parse("2020-01-05T00:00:00Z");

    private final double[] values = Library.steps(5, 180, 50);
    private final List<String> expected = TestJob.ofLibrary("a", values);
    private TestJob job;

    @BeforeEach
    void createTopics(@TempDir Path folder) throws Exception {
        assertEquals(3, expected.size());
        job = new TestJob(folder);
    }

    @AfterEach
    void cancel() throws Exception {
        job.cancel();
    }

    private static List<String> withoutTimes(Stream<String> alerts) {
        return alerts.map(alert -> alert.replaceAll("\"(time|confirmedTime)\":\"[^\"]*\",", ""))
                .sorted()
                .toList();
    }

    private void runToTheEnd() throws Exception {
        job.start("--until-end", "--rejected=" + job.rejected);
        LocalFlink.await(job.id());
    }

    @Test
    void binaryKeysStayApartAndComeBackAsTheyWere() throws Exception {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            for (int key : List.of(200, 201)) {
                byte[] json =
                        TestJob.row("", "", row, values[row] + key * 50).value().getBytes(UTF_8);
                records.add(new ProducerRecord<>(job.input, Ints.toByteArray(key), json));
            }
        }
        LocalKafka.sendBytes(records);
        runToTheEnd();

        assertEquals(
                Stream.of("bytes:000000c8", "bytes:000000c9")
                        .flatMap(key -> TestJob.ofLibrary(key, values).stream())
                        .map(alert -> alert.substring(0, alert.indexOf("\"confidence")))
                        .sorted()
                        .toList(),
                LocalKafka.written(job.output).stream()
                        .map(alert -> alert.substring(0, alert.indexOf("\"confidence")))
                        .sorted()
                        .toList());
        assertEquals(
                Set.of(200, 201),
                LocalKafka.keys(job.output).stream().map(Ints::fromByteArray).collect(Collectors.toSet()));
    }

    /** With the default models, whose clock would see the dates. */
    @ParameterizedTest
    @ValueSource(ints = {20240050, 1450})
    void aCounterThatPassesThroughDatesLosesNoRow(int first) throws Exception {
        List<String> expected = Library.lines(Detector.builder().series("v"), "a", values);
        job.start("--rejected=" + job.rejected, "--disorder=0", "--preset=segments");
        for (int from = 0; from < values.length; from += 60) {
            LocalKafka.send(IntStream.range(from, from + 60)
                    .mapToObj(row -> TestJob.row(job.input, "a", first + row, values[row]))
                    .toList());
            job.awaitWritten(job.output, 1 + from / 60);
        }

        assertEquals(withoutTimes(expected.stream()), withoutTimes(job.commit(job.output, 3).stream()));
        assertEquals(List.of(), LocalKafka.written(job.rejected));
    }

    @Test
    void aRowAYearAheadSpoilsNoKeyAndTheMetricsCountIt() throws Exception {
        List<ProducerRecord<String, String>> first = new ArrayList<>(dated("a", 0, 60));
        first.add(TestJob.row(job.input, "a", "\"" + START.plus(365, ChronoUnit.DAYS) + "\"", 99));
        LocalKafka.send(first);
        job.start("--rejected=" + job.rejected);
        job.awaitWritten(job.output, 1);
        LocalFlink.until(() -> job.metric("rows") == 61 && job.metric("waitingRows") == 1);

        LocalKafka.send(Stream.of(dated("b", 0, 180), dated("a", 60, 180), dated("a", 0, 2))
                .flatMap(List::stream)
                .toList());

        assertEquals(
                withoutTimes(Stream.concat(expected.stream(), TestJob.ofLibrary("b", values).stream())),
                withoutTimes(job.commit(job.output, 6).stream()));
        assertEquals(
                List.of("early", "late", "late"),
                job.commit(job.rejected, 3).stream()
                        .map(json -> json.replaceAll(".*\"reason\":\"(\\w+)\".*", "$1"))
                        .sorted()
                        .toList());
        LocalFlink.until(() -> job.metric("waitingRows") == 0);
        assertEquals(
                List.of(363L, 6L, 3L, 1L, 2L, 0L),
                Stream.of(
                                "rows",
                                "alerts",
                                "rejectedRows",
                                "reason.early.rejectedRowsByReason",
                                "reason.late.rejectedRowsByReason",
                                "reason.bad.rejectedRowsByReason")
                        .map(job::metric)
                        .toList());
    }

    /** The rows are a second apart, and swapped in pairs. */
    private List<ProducerRecord<String, String>> dated(String key, int from, int to) {
        return IntStream.range(from, to)
                .map(place -> place ^ 1)
                .mapToObj(row -> TestJob.row(job.input, key, "\"" + START.plusSeconds(row) + "\"", values[row]))
                .toList();
    }

    @Test
    void fromLatestSkipsNothingAfterARestoreAndExpiredRecordsAreCounted() throws Exception {
        job.send("old", values, 0, 80);
        job.start("--from-latest");
        TopicPartition partition = new TopicPartition(job.input, 0);
        // The job commits its position once it has one.
        LocalFlink.until(() -> job.checkpoint() && LocalKafka.hasPosition("nilometer-" + job.input + "-" + job.output));
        job.saveAndCancel();
        job.send("expired", values, 0, 2);
        job.send("a", values, 0, 180);
        LocalKafka.ADMIN
                .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(82)))
                .all()
                .get();

        job.start("--from-latest");

        assertEquals(expected, job.commit(job.output, 3));
        assertEquals(2, job.metric("expiredRecords"));
    }

    @Test
    void waitingRowsLeaveAfterARestartWithoutAnotherRow() throws Exception {
        job.send("a", values, 0, 180);
        job.start("--disorder=100", "--quiet-after=3600");
        job.awaitWritten(job.output, 1);
        job.saveAndCancel();

        job.start("--disorder=100");

        assertEquals(expected, job.commit(job.output, 3));
    }

    @Test
    void afterARestoreWithAnotherInputTheKeysGoOnWithThatAlone() throws Exception {
        job.send("a", values, 0, 80);
        job.start("--rejected=" + job.rejected);
        job.commit(job.output, 1);
        job.saveAndCancel();
        String moved = job.input + "-moved";
        LocalKafka.create(moved);
        job.send("stale", values, 0, 180);
        LocalKafka.send(IntStream.range(80, 180)
                .mapToObj(row -> TestJob.row(moved, "a", row, values[row]))
                .toList());

        job.start("--input=" + moved, "--rejected=" + job.rejected);

        assertEquals(expected, job.commit(job.output, 3));
        assertEquals(100, job.metric("rows"));
    }

    @Test
    void anIdleKeyStartsAfresh() throws Exception {
        job.send("a", values, 0, 80);
        job.start("--quiet-after=0.5", "--expire-after=1");
        LocalFlink.until(() -> job.metric("expiredKeys") == 1);
        job.send("a", values, 0, 80);

        assertEquals(List.of(expected.get(0), expected.get(0)), job.commit(job.output, 2));
    }

    /** Running that many tasks would take too long, but the restored job shows the limit that its savepoint has. */
    @Test
    void aSavepointAllowsMoreThan128Tasks() throws Exception {
        job.start();
        assertTrue(job.checkpoint());
        job.saveAndCancel();
        job.start();
        assertTrue(job.checkpoint());

        LocalFlink.CLUSTER
                .getExecutionGraph(job.id())
                .get()
                .getAllVertices()
                .values()
                .forEach(vertex -> assertEquals(2048, vertex.getMaxParallelism()));
    }
}
