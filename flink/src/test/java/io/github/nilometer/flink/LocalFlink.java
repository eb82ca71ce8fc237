package io.github.nilometer.flink;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** One MiniCluster on loopback for all tests of a JVM, patient enough for a loaded machine. */
public final class LocalFlink {
    private static final String LOOPBACK = "127.0.0.1";
    private static final InMemoryReporter METRICS = InMemoryReporter.createWithRetainedMetrics();

    public static final MiniCluster CLUSTER = start();

    private LocalFlink() {}

    /** Runs the cluster as a process of its own, until its input closes. It prints the port that takes jobs. */
    public static void main(String[] arguments) throws Exception {
        System.out.println(CLUSTER.getRestAddress().get().getPort());
        System.in.readAllBytes();
        System.exit(0);
    }

    private static MiniCluster start() {
        Configuration configuration = new Configuration()
                .set(RestOptions.BIND_PORT, "0")
                .set(RestOptions.ADDRESS, LOOPBACK)
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK)
                .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(3))
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofMinutes(3));
        MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(METRICS.addToConfiguration(configuration))
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(4)
                .build());
        try {
            cluster.start();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
        return cluster;
    }

    public static JobID submit(StreamExecutionEnvironment flink) throws Exception {
        return CLUSTER.submitJob(flink.getStreamGraph().getJobGraph()).get().getJobID();
    }

    /** Returns the sum of a job's counters or gauges of this name, over its tasks. */
    public static long metric(JobID job, String name) {
        return METRICS.findMetrics(job, "\\." + Pattern.quote(name) + "$").values().stream()
                .mapToLong(metric ->
                        metric instanceof Counter counter ? counter.getCount() : (Long) ((Gauge<?>) metric).getValue())
                .sum();
    }

    /** Waits until something holds, and gives up only after much longer than a loaded machine needs. */
    public static void until(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime()
                + Duration.ofSeconds(Long.getLong("patience", 180)).toNanos();
        while (!condition.call()) {
            assertTrue(System.nanoTime() < deadline, "Waited in vain. See target/flink-tests.log.");
            Thread.sleep(250);
        }
    }

    /** Takes a savepoint, which commits nothing, and then cancels the job. */
    public static String saveAndCancel(JobID job, Path folder) throws Exception {
        String savepoint = CLUSTER.triggerSavepoint(job, "file://" + folder, false, SavepointFormatType.CANONICAL)
                .get();
        CLUSTER.cancelJob(job).get();
        CLUSTER.requestJobResult(job).get();
        return savepoint;
    }

    /** Returns whether a job has ended, and throws its failure. */
    public static boolean hasEnded(JobID job) throws Exception {
        boolean hasEnded = CLUSTER.getJobStatus(job).get().isGloballyTerminalState();
        if (hasEnded) {
            await(job);
        }
        return hasEnded;
    }

    /** Waits for a job's end, and throws its failure. */
    public static void await(JobID job) throws Exception {
        CLUSTER.requestJobResult(job).get().toJobExecutionResult(LocalFlink.class.getClassLoader());
    }
}
