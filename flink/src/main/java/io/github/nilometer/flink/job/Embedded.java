package io.github.nilometer.flink.job;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.stream.StateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Runs the job in this process, and does what a cluster's operator would: it finds the checkpoint to resume from. */
final class Embedded {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int PATIENCE_MILLIS = 15_000;

    private Embedded() {}

    static void run(JobOptions options, Consumer<String> notes) throws Exception {
        Path folder = folder(options, notes);
        StateFile lock = StateFile.lock(folder.resolve("job"));
        try (lock) {
            Configuration configuration =
                    onLoopback().set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, location(folder));
            newestCheckpoint(folder).ifPresent(checkpoint -> {
                notes.accept("Resuming from " + checkpoint + ".");
                configuration.set(StateRecoveryOptions.SAVEPOINT_PATH, location(checkpoint));
                configuration.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
            });
            configuration.addAll(Configuration.fromMap(options.flink));
            StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(configuration);
            Pipeline.build(flink, options);
            checkInput(options);
            notes.accept("Watching the topic " + options.input + ". Alerts go to " + options.output + ".");
            flink.execute(options.jobName());
        }
    }

    /** Returns a configuration in which Flink listens to this machine only. */
    static Configuration onLoopback() {
        return new Configuration()
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(RestOptions.ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_PORT, "0")
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK);
    }

    /** Flink escapes a path itself, so a URI would turn a space into the three characters of its escape. */
    static String location(Path folder) {
        return "file://" + folder.toAbsolutePath().toUri().getPath();
    }

    private static Path folder(JobOptions options, Consumer<String> notes) {
        try {
            if (options.state != null) {
                return Files.createDirectories(options.state);
            }
            if (!options.untilEnd) {
                notes.accept("Without --state, a second run starts afresh and announces the same changes again.");
            }
            Path scratch = Files.createTempDirectory("nilometer-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteDirectoryQuietly(scratch.toFile())));
            return scratch;
        } catch (IOException failure) {
            throw new ConfigurationException(
                    "Cannot make the folder for state (" + failure + "). Name another with --state.", failure);
        }
    }

    /** A checkpoint is FOLDER/JOB/chk-NUMBER, complete once it has its metadata. Numbers go on rising over restores. */
    static Optional<Path> newestCheckpoint(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder.toRealPath(), 3)) {
            return files.filter(file -> file.endsWith("_metadata"))
                    .map(Path::getParent)
                    .filter(checkpoint -> checkpoint.getFileName().toString().matches("chk-[0-9]{1,18}"))
                    .max(Comparator.comparingLong(checkpoint ->
                            Long.parseLong(checkpoint.getFileName().toString().substring("chk-".length()))));
        }
    }

    /** Flink would retry a misspelt address or topic for ever. */
    private static void checkInput(JobOptions options) throws InterruptedException {
        try {
            Admin admin = Admin.create(options.client(Map.of()));
            try {
                admin.describeTopics(List.of(options.input), new DescribeTopicsOptions().timeoutMs(PATIENCE_MILLIS))
                        .allTopicNames()
                        .get();
            } finally {
                admin.close(Duration.ZERO);
            }
        } catch (ExecutionException | KafkaException failure) {
            Throwable cause = ExceptionUtils.findThrowable(failure, inner -> inner.getCause() == null)
                    .orElse(failure);
            throw new ConfigurationException(
                    cause instanceof UnknownTopicOrPartitionException
                            ? "Kafka has no topic '%s'. Create it, or check --input.".formatted(options.input)
                            : "Cannot reach Kafka at %s (%s). Check --brokers, --kafka-file and --kafka."
                                    .formatted(
                                            options.brokers,
                                            options.kafka().censor(String.valueOf(cause.getMessage()))));
        }
    }
}
