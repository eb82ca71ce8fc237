package io.github.nilometer.flink.job;

import io.github.nilometer.flink.Reading;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The connector's reader. Of a savepoint's positions it drops those in other topics, and reports those that expired. */
@SuppressWarnings("try") // Flink's interface lets close() throw anything.
final class RowSourceReader implements SourceReader<Reading, KafkaPartitionSplit> {
    private static final Logger LOG = LoggerFactory.getLogger(RowSourceReader.class);

    private final SourceReader<Reading, KafkaPartitionSplit> connector;
    private final String topic;
    private final Properties settings;
    private final Counter expiredRecords;
    private final List<String> dropped = new ArrayList<>();

    RowSourceReader(
            SourceReader<Reading, KafkaPartitionSplit> connector,
            String topic,
            Properties settings,
            MetricGroup group) {
        this.connector = connector;
        this.topic = topic;
        this.settings = settings;
        expiredRecords = group.counter("expiredRecords");
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        List<KafkaPartitionSplit> own = new ArrayList<>();
        for (KafkaPartitionSplit split : splits) {
            if (split.getTopic().equals(topic)) {
                own.add(split);
            } else {
                LOG.warn("The saved job read {}. Its keys go on with the topic {} alone.", split.splitId(), topic);
                dropped.add(split.splitId());
            }
        }
        // A negative offset stands for the partition's start.
        reportExpired(
                own.stream().filter(split -> split.getStartingOffset() >= 0).toList());
        if (!own.isEmpty()) {
            connector.addSplits(own);
        }
    }

    private void reportExpired(List<KafkaPartitionSplit> splits) {
        if (splits.isEmpty()) {
            return;
        }
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(
                    splits.stream().map(KafkaPartitionSplit::getTopicPartition).toList());
            for (KafkaPartitionSplit split : splits) {
                long start = starts.getOrDefault(split.getTopicPartition(), 0L);
                if (start > split.getStartingOffset()) {
                    expiredRecords.inc(start - split.getStartingOffset());
                    LOG.warn(
                            "The offsets {} to {} of {} expired before the job read them. It goes on with the next.",
                            split.getStartingOffset(),
                            start - 1,
                            split.getTopicPartition());
                }
            }
        }
    }

    @Override
    public void start() {
        connector.start();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Reading> output) throws Exception {
        if (!dropped.isEmpty()) {
            // Flink has given each of them a watermark, which would hold the others back.
            dropped.forEach(output::releaseOutputForSplit);
            dropped.clear();
        }
        return connector.pollNext(output);
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return connector.isAvailable();
    }

    @Override
    public void notifyNoMoreSplits() {
        connector.notifyNoMoreSplits();
    }

    @Override
    public void pauseOrResumeSplits(Collection<String> toPause, Collection<String> toResume) {
        connector.pauseOrResumeSplits(toPause, toResume);
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        return connector.snapshotState(checkpointId);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        connector.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void close() throws Exception {
        connector.close();
    }
}
