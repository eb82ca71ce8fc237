package io.github.nilometer.flink.job;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.flink.Library;
import io.github.nilometer.flink.LocalFlink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The job on the shared cluster and broker, with topics of its own. It takes a checkpoint only when a test asks. */
final class TestJob {
    private static final AtomicInteger COUNT = new AtomicInteger();

    final String input;
    final String output;
    final String rejected;
    private final Path folder;
    private String savepoint = "";
    private JobID id;

    TestJob(Path folder) throws Exception {
        this.folder = folder;
        input = "rows" + COUNT.incrementAndGet();
        output = input + "-alerts";
        rejected = input + "-rejected";
        LocalKafka.create(input, output, rejected);
    }

    /** Returns another job on the same topics. */
    TestJob(TestJob other) {
        folder = other.folder;
        input = other.input;
        output = other.output;
        rejected = other.rejected;
    }

    static DetectorBuilder detector() {
        return Detector.builder().series("v").model("level");
    }

    static List<String> ofLibrary(String key, double[] values) {
        return Library.lines(detector(), key, values);
    }

    static ProducerRecord<String, String> row(String topic, String key, Object time, double value) {
        return new ProducerRecord<>(topic, key, "{\"time\": " + time + ", \"v\": " + value + "}");
    }

    /** Row i has the time i. */
    void send(String key, double[] values, int from, int to) {
        LocalKafka.send(IntStream.range(from, to)
                .mapToObj(row -> row(input, key, row, values[row]))
                .toList());
    }

    /** Starts it, from its last savepoint if it has one. */
    void start(String... flags) throws Exception {
        start(Pipeline::build, flags);
    }

    void start(BiConsumer<StreamExecutionEnvironment, JobOptions> graph, String... flags) throws Exception {
        List<String> words = new ArrayList<>(List.of(flags));
        for (String usual : List.of(
                "--brokers=" + LocalKafka.ADDRESS,
                "--input=" + input,
                "--output=" + output,
                "--columns=v",
                "--quiet-after=1",
                "--parallelism=1")) {
            if (words.stream().noneMatch(word -> word.startsWith(usual.substring(0, usual.indexOf('=') + 1)))) {
                words.add(usual);
            }
        }
        if (words.stream().noneMatch(word -> word.startsWith("--preset"))) {
            words.add("--model=level");
        }
        Configuration configuration = new Configuration();
        configuration.setString("execution.checkpointing.dir", Embedded.location(folder));
        configuration.setString("execution.checkpointing.interval", "1h");
        configuration.setString("execution.checkpointing.min-pause", "1h");
        configuration.setString("restart-strategy.type", "none");
        configuration.setString("pipeline.generic-types", "false");
        if (!savepoint.isEmpty()) {
            configuration.setString("execution.state-recovery.path", savepoint);
        }
        StreamExecutionEnvironment flink = new StreamExecutionEnvironment(configuration);
        graph.accept(flink, JobOptions.parse(words.toArray(String[]::new)));
        id = LocalFlink.submit(flink);
    }

    JobID id() {
        return id;
    }

    /** Waits until the job has written so many records, in a transaction that is still open. */
    void awaitWritten(String topic, int count) throws Exception {
        LocalFlink.until(
                () -> LocalFlink.hasEnded(id) || LocalKafka.written(topic).size() >= count);
    }

    /** Waits until so many rows have come since the start, and none of them waits. */
    void awaitTaken(int rows) throws Exception {
        LocalFlink.until(() -> LocalFlink.hasEnded(id) || (metric("rows") == rows && metric("waitingRows") == 0));
    }

    /** Takes checkpoints until so many records are committed, and returns them. */
    List<String> commit(String topic, int count) throws Exception {
        awaitWritten(topic, count);
        LocalFlink.until(() -> !checkpoint() || LocalKafka.committed(topic).size() >= count);
        return LocalKafka.committed(topic);
    }

    /** Returns whether the job still runs. A checkpoint is declined while it starts. */
    boolean checkpoint() throws Exception {
        LocalFlink.until(() -> LocalFlink.hasEnded(id)
                || LocalFlink.CLUSTER
                        .triggerCheckpoint(id)
                        .handle((path, declined) -> declined == null)
                        .get());
        return !LocalFlink.hasEnded(id);
    }

    /** Leaves the savepoint's transactions open, as a crash within a checkpoint does. */
    void saveAndCancel() throws Exception {
        savepoint = LocalFlink.saveAndCancel(id, folder);
    }

    void cancel() throws Exception {
        if (id != null && !LocalFlink.CLUSTER.getJobStatus(id).get().isGloballyTerminalState()) {
            LocalFlink.CLUSTER.cancelJob(id).get();
            LocalFlink.CLUSTER.requestJobResult(id).get();
        }
    }

    long metric(String name) {
        return LocalFlink.metric(id, name);
    }
}
