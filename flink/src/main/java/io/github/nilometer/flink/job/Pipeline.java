package io.github.nilometer.flink.job;

import io.github.nilometer.flink.ChangeAlert;
import io.github.nilometer.flink.DetectChanges;
import io.github.nilometer.flink.Reading;
import io.github.nilometer.flink.Rejection;
import io.github.nilometer.flink.sink.ConfirmingSink;
import io.github.nilometer.flink.sink.Destination;
import io.github.nilometer.flink.sink.Message;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job's graph. Its operators' ids are part of every savepoint. */
final class Pipeline {
    /** The most that a broker allows by default. */
    private static final String TRANSACTION_MILLIS = "900000";

    /** Flink fixes this at a job's first start, and by itself would choose 128 for a small job. */
    private static final int MOST_TASKS = 2048;

    /** A topic of garbage is rejected row for row, and copies of all that would swamp the checkpoints. */
    private static final int MOST_COPIES_OF_REJECTIONS = 10_000;

    private Pipeline() {}

    static void build(StreamExecutionEnvironment flink, JobOptions options) {
        configure(flink, options);
        write(read(flink, options), options);
    }

    static void configure(StreamExecutionEnvironment flink, JobOptions options) {
        flink.configure(Configuration.fromMap(options.flink));
        // Kafka's transactions are committed at checkpoints, so without those no alert would ever appear.
        setDefault(flink, CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(5));
        setDefault(flink, CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, Duration.ofSeconds(1));
        setDefault(
                flink,
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        if (options.parallelism > 0) {
            flink.setParallelism(options.parallelism);
        }
        // Left unset, it is taken from the savepoint. Any other value would be refused.
        boolean isRestored = flink.getConfiguration()
                .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                .isPresent();
        if (!isRestored && flink.getParallelism() <= MOST_TASKS) {
            setDefault(flink, PipelineOptions.MAX_PARALLELISM, MOST_TASKS);
        }
    }

    private static <T> void setDefault(StreamExecutionEnvironment flink, ConfigOption<T> option, T value) {
        if (flink.getConfiguration().getOptional(option).isEmpty()) {
            flink.configure(new Configuration().set(option, value));
        }
    }

    static DataStream<Reading> read(StreamExecutionEnvironment flink, JobOptions options) {
        return flink.fromSource(
                        new RowSource(options),
                        QuietWatermarks.strategy(
                                JobOptions.duration(options.disorder), JobOptions.duration(options.quietAfter)),
                        "rows",
                        Types.POJO(Reading.class))
                .uid("rows");
    }

    static void write(DataStream<Reading> readings, JobOptions options) {
        SingleOutputStreamOperator<ChangeAlert> alerts = options.detection()
                .applyTo(readings.keyBy(reading -> reading.key))
                .uid("changes");
        Records records = new Records(options.key.isEmpty());
        addSink(alerts, "alerts", options.output, records::alert, Integer.MAX_VALUE, options);

        DataStream<Rejection> rejected = alerts.getSideOutput(DetectChanges.REJECTED);
        if (options.rejected.isEmpty()) {
            rejected.map(Records::json).printToErr();
            // The sink stays, since a savepoint may hold its state and an open transaction.
            rejected = rejected.filter(rejection -> false);
        }
        addSink(rejected, "rejected", options.rejected, records::rejection, MOST_COPIES_OF_REJECTIONS, options);
    }

    private static <T> void addSink(
            DataStream<T> stream,
            String id,
            String topic,
            Message.Format<T> format,
            int mostCopies,
            JobOptions options) {
        // The fingerprint comes first, so that no prefix of release 1 starts this one: a restore aborts all under that.
        String prefix = options.jobName() + "-" + options.fingerprint() + "-" + id;
        Properties settings = options.client(Map.of("transaction.timeout.ms", TRANSACTION_MILLIS));
        stream.sinkTo(ConfirmingSink.of(new Destination<>(topic, prefix, settings, format, mostCopies)))
                .name(id)
                .uid(id);
    }
}
