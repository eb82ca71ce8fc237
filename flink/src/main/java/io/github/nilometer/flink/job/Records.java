package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nilometer.flink.ChangeAlert;
import io.github.nilometer.flink.Rejection;
import io.github.nilometer.io.json.JsonObject;
import java.util.Locale;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The records that the job writes. They get the time of writing: an old event time would have them expire at once. */
final class Records {
    private Records() {}

    static KafkaRecordSerializationSchema<ChangeAlert> alerts(String topic) {
        return (alert, context, eventTime) -> record(topic, alert.key, alert.toJson());
    }

    static KafkaRecordSerializationSchema<Rejection> rejections(String topic) {
        return (rejection, context, eventTime) -> record(topic, rejection.reading.key, json(rejection));
    }

    static String json(Rejection rejection) {
        return new JsonObject()
                .putText("key", rejection.reading.key)
                .putText("time", rejection.reading.label)
                .put("source", rejection.reading.source)
                .put("reason", rejection.reason.name().toLowerCase(Locale.ROOT))
                .put("message", rejection.message)
                .toAscii();
    }

    private static ProducerRecord<byte[], byte[]> record(String topic, String key, String json) {
        return new ProducerRecord<>(topic, key.getBytes(UTF_8), json.getBytes(UTF_8));
    }
}
