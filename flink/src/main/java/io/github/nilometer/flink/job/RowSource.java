package io.github.nilometer.flink.job;

import io.github.nilometer.flink.Reading;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;

/** Flink's Kafka source, held to the input topic. By itself it goes on with every topic that a savepoint has. */
final class RowSource implements Source<Reading, KafkaPartitionSplit, KafkaSourceEnumState> {
    private static final long serialVersionUID = 1L;

    private final String topic;
    private final Properties settings;
    private final KafkaSource<Reading> connector;

    RowSource(JobOptions options) {
        topic = options.input;
        settings = options.client(Map.of("group.id", options.jobName(), "isolation.level", "read_committed"));
        KafkaSourceBuilder<Reading> builder = KafkaSource.<Reading>builder()
                .setProperties(settings)
                .setTopics(topic)
                .setStartingOffsets(options.fromLatest ? new LatestAtFirst() : OffsetsInitializer.earliest())
                .setDeserializer(options.messageReader());
        if (options.untilEnd) {
            builder.setBounded(OffsetsInitializer.latest());
        }
        connector = builder.build();
    }

    @Override
    public SourceReader<Reading, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        return new RowSourceReader(connector.createReader(context), topic, settings, context.metricGroup());
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return connector.createEnumerator(context);
    }

    /** The partitions of another topic then count as newly found, and are read from their start. */
    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState saved) throws IOException {
        return connector.restoreEnumerator(
                context,
                new KafkaSourceEnumState(
                        saved.splits().stream()
                                .filter(entry -> entry.split().getTopic().equals(topic))
                                .collect(Collectors.toSet()),
                        saved.initialDiscoveryFinished()));
    }

    @Override
    public Boundedness getBoundedness() {
        return connector.getBoundedness();
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return connector.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return connector.getEnumeratorCheckpointSerializer();
    }

    /** Starts at the end. The connector's own would also jump to the end whenever a saved position has expired. */
    @SuppressWarnings("deprecation") // The connector's interface names the old enum.
    private static final class LatestAtFirst implements OffsetsInitializer {
        private static final long serialVersionUID = 1L;

        @Override
        public Map<TopicPartition, Long> getPartitionOffsets(
                Collection<TopicPartition> partitions, PartitionOffsetsRetriever offsets) {
            return offsets.endOffsets(partitions);
        }

        @Override
        public OffsetResetStrategy getAutoOffsetResetStrategy() {
            return OffsetResetStrategy.EARLIEST;
        }
    }
}
