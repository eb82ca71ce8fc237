package io.github.nilometer.flink.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.flink.ChangeAlert;
import io.github.nilometer.flink.Library;
import io.github.nilometer.flink.LocalFlink;
import io.github.nilometer.flink.Reading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A thousand keys through a real broker and the job's own graph. */
@Timeout(600)
class FleetIT {
    private static final int KEYS = 1000;
    private static final int ROWS = 120;
    private static final int PARTITIONS = 3;
    private static final int DISORDER = 3;
    private static final AtomicBoolean FAILURE_IS_DUE = new AtomicBoolean();

    private final double[][] values = new double[KEYS][];
    private final List<ChangeAlert> expected = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void eachKeyGetsTheLibrarysAlertsAcrossAFailureAndARescale() throws Exception {
        DetectorBuilder builder = Detector.builder()
                .series("value")
                .model("level")
                .model("bar:lags=1,weight=0.01")
                .pruner("stratified:level=0.01")
                .set(Setting.LEARN, "online");
        for (int key = 0; key < KEYS; key++) {
            values[key] = Library.steps(key, ROWS, 24 + key % 25);
            expected.addAll(Library.alerts(builder, "sensor-" + key, values[key]));
        }
        assertTrue(expected.size() > KEYS, "most changes are found");
        LocalKafka.create("fleet", PARTITIONS);
        LocalKafka.create("fleet-alerts", 1);
        LocalKafka.create("fleet-rejected", 1);

        FAILURE_IS_DUE.set(true);
        JobID first = submit(2, Map.of());
        send(0, 40);
        commitAlerts(first, 40);
        send(40, 64);
        LocalFlink.until(() -> !FAILURE_IS_DUE.get());
        commitAlerts(first, 64);

        // The job ends with alerts in its savepoint that are not committed yet, as after a crash within a checkpoint.
        int written = LocalKafka.written("fleet-alerts").size() + alertsOf(80) - alertsOf(64);
        send(64, 80);
        LocalFlink.until(() -> LocalKafka.written("fleet-alerts").size() >= written);
        String savepoint = LocalFlink.saveAndCancel(first, folder);
        assertTrue(LocalKafka.committed("fleet-alerts").size() < alertsOf(80));

        JobID second = submit(3, Map.of("execution.state-recovery.path", savepoint, "state.backend.type", "rocksdb"));
        send(80, ROWS);
        List<ProducerRecord<String, String>> last = new ArrayList<>();
        last.add(message(0, "sensor-0", "{\"time\": 7, \"value\": 1}"));
        last.add(message(0, "sensor-0", "{\"time\": "));
        for (int partition = 0; partition < PARTITIONS; partition++) {
            last.add(message(partition, "clock", "{\"time\": 1000, \"value\": 0}"));
        }
        LocalKafka.send(last);
        commitAlerts(second, 1000);
        LocalFlink.CLUSTER
                .stopWithSavepoint(second, Embedded.location(folder), true, SavepointFormatType.CANONICAL)
                .get();
        LocalFlink.until(() -> LocalKafka.committed("fleet-rejected").size() >= 2);

        assertEquals(
                expected.stream().map(ChangeAlert::toJson).sorted().toList(),
                LocalKafka.committed("fleet-alerts").stream().sorted().toList());
        assertEquals(
                List.of("bad", "late"),
                LocalKafka.committed("fleet-rejected").stream()
                        .map(json -> json.replaceAll(".*\"reason\":\"(\\w+)\".*", "$1"))
                        .sorted()
                        .toList());
    }

    private JobID submit(int parallelism, Map<String, String> entries) throws Exception {
        JobOptions options = JobOptions.parse(("--brokers " + LocalKafka.ADDRESS
                        + " --input fleet --output fleet-alerts --rejected fleet-rejected --columns value"
                        + " --model level --model bar:lags=1,weight=0.01 --prune stratified:level=0.01 --learn online"
                        + " --disorder " + DISORDER + " --quiet-after 3600 --parallelism " + parallelism
                        + " --flink execution.checkpointing.interval=1h --flink execution.checkpointing.min-pause=1h --flink pipeline.generic-types=false")
                .split(" ", -1));
        Configuration configuration = Configuration.fromMap(entries);
        configuration.setString("execution.checkpointing.dir", Embedded.location(folder));
        StreamExecutionEnvironment flink = new StreamExecutionEnvironment(configuration);
        Pipeline.configure(flink, options);
        Pipeline.write(Pipeline.read(flink, options).map(FleetIT::failOnce), options);
        return LocalFlink.submit(flink);
    }

    /** Fails late in the second batch, after a checkpoint that holds the first. */
    private static Reading failOnce(Reading reading) {
        if (reading.label.equals("60") && FAILURE_IS_DUE.getAndSet(false)) {
            throw new IllegalStateException("An injected failure.");
        }
        return reading;
    }

    /** Sends each block of four times in reverse. */
    private void send(int from, int to) {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        for (int place = from; place < to; place++) {
            int row = place ^ DISORDER;
            for (int key = 0; key < KEYS; key++) {
                String json = "{\"time\": " + row + ", \"value\": " + values[key][row] + "}";
                records.add(message(key % PARTITIONS, "sensor-" + key, json));
            }
        }
        LocalKafka.send(records);
    }

    private static ProducerRecord<String, String> message(int partition, String key, String json) {
        return new ProducerRecord<>("fleet", partition, key, json);
    }

    /** Returns how many alerts are due once so many rows are sent, of which the last wait for the watermark. */
    private int alertsOf(int rows) {
        return (int) expected.stream()
                .filter(alert -> alert.confirmedAt < rows - DISORDER - 1)
                .count();
    }

    /** Takes checkpoints until those alerts are committed. One is declined while the job starts or restarts. */
    private void commitAlerts(JobID job, int rows) throws Exception {
        LocalFlink.until(() -> {
            if (LocalKafka.written("fleet-alerts").size() >= alertsOf(rows)) {
                LocalFlink.CLUSTER
                        .triggerCheckpoint(job)
                        .exceptionally(declined -> "")
                        .get();
            }
            return LocalKafka.committed("fleet-alerts").size() >= alertsOf(rows);
        });
    }
}
