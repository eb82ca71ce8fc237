package io.github.nilometer.flink.sink;

import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what became of a transaction by reading one of its records. The commit cannot tell: after a restart, Kafka
 * answers "fenced" both for a transaction that was aborted and for one that was committed long ago.
 */
final class ReadBack implements AutoCloseable {
    enum Fate {
        COMMITTED,
        ABORTED,
        /** It, or an earlier transaction in the partition, has not ended, or Kafka did not answer in time. */
        UNDECIDED,
        /** Kafka no longer has the record. */
        GONE
    }

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Properties settings;
    private @Nullable Consumer<byte[], byte[]> ofCommitted;

    ReadBack(Properties settings) {
        this.settings = settings;
    }

    Fate fateOf(Batch batch) {
        if (ofCommitted == null) {
            ofCommitted = consumer(IsolationLevel.READ_COMMITTED);
        }
        try {
            boolean hasEnded = reaches(ofCommitted, batch);
            if (hasEnded && finds(ofCommitted, batch)) {
                return Fate.COMMITTED;
            }
            try (Consumer<byte[], byte[]> ofAll = consumer(IsolationLevel.READ_UNCOMMITTED)) {
                if (!reaches(ofAll, batch) || !finds(ofAll, batch)) {
                    return Fate.GONE;
                }
            }
            return hasEnded ? Fate.ABORTED : Fate.UNDECIDED;
        } catch (TimeoutException unanswered) {
            return Fate.UNDECIDED;
        }
    }

    /** To a reader of committed records, a partition ends at its first open transaction. */
    private static boolean reaches(Consumer<byte[], byte[]> consumer, Batch batch) {
        TopicPartition partition = batch.partition();
        return consumer.partitionsFor(partition.topic()).size() > partition.partition()
                && consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L) > batch.offset();
    }

    private static boolean finds(Consumer<byte[], byte[]> consumer, Batch batch) {
        consumer.assign(List.of(batch.partition()));
        consumer.seek(batch.partition(), batch.offset());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (consumer.position(batch.partition()) == batch.offset()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                    if (record.offset() == batch.offset()) {
                        return true;
                    }
                }
                if (System.nanoTime() > deadline) {
                    throw new TimeoutException();
                }
            }
            return false;
        } catch (OffsetOutOfRangeException expired) {
            return false;
        }
    }

    private Consumer<byte[], byte[]> consumer(IsolationLevel isolation) {
        Properties own = new Properties();
        own.putAll(settings);
        own.remove(ConsumerConfig.GROUP_ID_CONFIG);
        own.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        own.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
        own.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        own.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        own.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        own.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        return new KafkaConsumer<>(own, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public void close() {
        if (ofCommitted != null) {
            ofCommitted.close();
        }
    }
}
