package io.github.nilometer.flink.sink;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a sink writes.
 *
 * @param topic empty for a sink that gets nothing, and only commits what a savepoint left open
 * @param prefix starts its transactional ids, and must start those of no other sink
 * @param settings of its Kafka clients
 * @param mostCopies how many records of one transaction are kept to be written again
 */
public record Destination<T>(String topic, String prefix, Properties settings, Message.Format<T> format, int mostCopies)
        implements Serializable {
    /** Returns the connector's sink. It reuses a few transactional ids, since brokers keep each for a week. */
    KafkaSink<Message> connector(Properties producer) {
        return KafkaSink.<Message>builder()
                .setKafkaProducerConfig(producer)
                .setRecordSerializer(new ToTopic(topic))
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(prefix)
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

    /** The connector needs the topic from the start, and a broker creates one only when a producer asks for it. */
    void awaitTopic() {
        try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.partitionsFor(topic);
        }
    }

    /** It names its topic, where the connector looks for the transactions that a crash left open. */
    private record ToTopic(String topic) implements KafkaRecordSerializationSchema<Message>, KafkaDatasetFacetProvider {
        @Override
        public ProducerRecord<byte[], byte[]> serialize(
                Message message, KafkaSinkContext context, @Nullable Long time) {
            return new ProducerRecord<>(topic, message.key(), message.value());
        }

        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
        }
    }
}
