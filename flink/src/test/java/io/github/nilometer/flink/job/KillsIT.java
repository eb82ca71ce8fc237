package io.github.nilometer.flink.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.flink.Library;
import io.github.nilometer.flink.LocalFlink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The embedded job under SIGKILL at random moments, while rows keep coming. */
@EnabledIfSystemProperty(
        named = "kills",
        matches = "[1-9][0-9]*",
        disabledReason = "It takes minutes. Give -Dkills=10.")
class KillsIT {
    private static final int KEYS = 30;
    private static final int PARTITIONS = 3;
    private static final int ROWS_PER_RUN = 120;

    private final int kills = Integer.getInteger("kills");
    private final int rows = (kills + 1) * ROWS_PER_RUN;
    private final Random random = new Random(715);
    private final List<double[]> values = new ArrayList<>();
    private String input;
    private String output;
    private int sent;
    private Process job;

    @TempDir
    Path folder;

    @AfterEach
    void kill() {
        job.destroyForcibly().onExit().join();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hashmap", "rocksdb"})
    void aReaderOfCommittedRecordsSeesEachOfTheLibrarysAlertsOnce(String backend) throws Exception {
        input = "killed-" + backend;
        output = input + "-alerts";
        LocalKafka.create(input, PARTITIONS);
        LocalKafka.create(output);
        List<String> expected = new ArrayList<>();
        for (int key = 0; key < KEYS; key++) {
            values.add(Library.steps(key, rows, 30 + key));
            expected.addAll(Library.lines(Detector.builder().series("v"), "key" + key, values.get(key)));
        }

        for (int run = 1; run <= kills; run++) {
            start(backend, 1 + run % 2);
            runUntilARandomMoment(run * ROWS_PER_RUN);
            assertTrue(job.isAlive(), log());
            kill();
        }
        start(backend, 2);
        sendUntil(rows);
        LocalFlink.until(() -> !job.isAlive() || LocalKafka.committed(output).size() >= expected.size());
        // A repetition would be committed within a few more checkpoints.
        Thread.sleep(3000);

        assertEquals(
                expected.stream().sorted().toList(),
                LocalKafka.committed(output).stream().sorted().toList(),
                log());
        System.out.printf(
                "%s: after %s kills all %s alerts came once. %s more records were written and aborted.%n",
                backend, kills, expected.size(), LocalKafka.written(output).size() - expected.size());
    }

    /** One kill in five falls in the start-up or the restore. The others fall among rows and checkpoints. */
    private void runUntilARandomMoment(int mostRows) throws Exception {
        int written = LocalKafka.written(output).size();
        sendUntil(mostRows - ROWS_PER_RUN / 2);
        if (random.nextInt(5) == 0) {
            Thread.sleep(random.nextInt(6000));
            return;
        }
        LocalFlink.until(() -> !job.isAlive() || LocalKafka.written(output).size() > written);
        for (int left = random.nextInt(ROWS_PER_RUN / 4); left > 0; left--) {
            sendUntil(sent + 2);
            Thread.sleep(random.nextInt(150));
        }
    }

    /** Rows are swapped in pairs. */
    private void sendUntil(int end) {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        for (; sent < end; sent++) {
            for (int key = 0; key < KEYS; key++) {
                records.add(TestJob.row(input, "key" + key, sent ^ 1, values.get(key)[sent ^ 1]));
            }
        }
        LocalKafka.send(records);
    }

    private void start(String backend, int parallelism) throws IOException {
        job = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-Dorg.slf4j.simpleLogger.logFile=System.err",
                        "-Dorg.slf4j.simpleLogger.log.io.github.nilometer=warn",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KafkaJob.class.getName(),
                        "--brokers=" + LocalKafka.ADDRESS,
                        "--input=" + input,
                        "--output=" + output,
                        "--columns=v",
                        "--state=" + folder.resolve("state"),
                        "--parallelism=" + parallelism,
                        "--flink=state.backend.type=" + backend,
                        "--flink=execution.checkpointing.interval=400ms",
                        "--flink=execution.checkpointing.min-pause=0ms")
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }
}
