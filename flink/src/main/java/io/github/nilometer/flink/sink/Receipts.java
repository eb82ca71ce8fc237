package io.github.nilometer.flink.sink;

import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Learns where a writer's records land. The connector keeps its producers to itself, but they accept an interceptor. */
final class Receipts {
    private static final String KEY = Receipts.class.getName();

    private final AtomicReference<@Nullable RecordMetadata> last = new AtomicReference<>();

    /** Returns the settings of producers that report here. */
    Properties addTo(Properties settings) {
        Properties reporting = new Properties();
        reporting.putAll(settings);
        reporting.put(KEY, this);
        reporting.merge(
                ProducerConfig.INTERCEPTOR_CLASSES_CONFIG,
                Interceptor.class.getName(),
                (theirs, ours) -> theirs.toString().isBlank() ? ours : theirs + "," + ours);
        return reporting;
    }

    /** Returns the place of the last record that was acknowledged since the previous call. */
    Optional<RecordMetadata> take() {
        return Optional.ofNullable(last.getAndSet(null));
    }

    /** Public only because Kafka creates it by its name. */
    public static final class Interceptor implements ProducerInterceptor<byte[], byte[]> {
        private @Nullable Receipts receipts;

        @Override
        public void configure(Map<String, ?> settings) {
            receipts = (Receipts) settings.get(KEY);
        }

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata place, @Nullable Exception failure) {
            if (failure == null && receipts != null) {
                receipts.last.set(place);
            }
        }

        @Override
        public void close() {}
    }
}
