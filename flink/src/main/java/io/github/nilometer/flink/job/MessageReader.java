package io.github.nilometer.flink.job;

import io.github.nilometer.engine.Row;
import io.github.nilometer.flink.Reading;
import io.github.nilometer.io.table.JsonRowParser;
import io.github.nilometer.io.table.LiveRow;
import io.github.nilometer.io.table.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns each Kafka record into a reading. One that cannot be read becomes a reading with a problem. */
final class MessageReader implements KafkaRecordDeserializationSchema<Reading> {
    private static final long serialVersionUID = 1L;

    private final HashMap<String, String> options;
    private final String keyField;
    private transient @Nullable JsonRowParser parser;

    /** With an empty key field, the record's own key names the stream. */
    MessageReader(Map<String, String> options, String keyField) {
        this.options = new HashMap<>(options);
        this.keyField = keyField;
    }

    JsonRowParser parser() {
        if (parser == null) {
            parser = JsonRowParser.of(ReadOptions.defaults().withAll(options)).keyedBy(keyField);
        }
        return parser;
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Reading> out) {
        LiveRow read = parser().parse(text(record.value()));
        Row row = read.row();
        Reading reading = new Reading();
        reading.key = keyField.isEmpty() ? text(record.key()) : read.key().orElse("");
        reading.sequence = record.offset();
        reading.source = record.topic() + "-" + record.partition() + "@" + record.offset();
        reading.values = IntStream.range(0, row.size()).mapToDouble(row::value).toArray();
        reading.exogenous = IntStream.range(0, row.exogenousSize())
                .mapToDouble(row::exogenous)
                .toArray();
        reading.problem = read.problem().orElse("");
        if (reading.key.isEmpty()) {
            reading.problem = read.problem().orElse("The record has no key. Give it one, or name a field with --key.");
        } else {
            setTime(reading, read, record.timestamp());
        }
        out.collect(reading);
    }

    private void setTime(Reading reading, LiveRow read, long recordTime) {
        if (read.time().isPresent()) {
            // The bound leaves room for a watermark's lag, however absurd the time.
            reading.timestamp =
                    Math.round(Math.max(-1e18, Math.min(1e18, 1000 * read.time().getAsDouble())));
            reading.label = read.label().orElse("");
            reading.epochDay = read.row().date().map(LocalDate::toEpochDay).orElse(Reading.UNKNOWN);
        } else if ("none".equalsIgnoreCase(options.get("time")) && recordTime >= 0) {
            Instant instant = Instant.ofEpochMilli(recordTime);
            reading.timestamp = recordTime;
            reading.label = instant.toString();
            reading.epochDay = LocalDate.ofInstant(instant, ZoneOffset.UTC).toEpochDay();
        } else {
            reading.problem = read.problem()
                    .orElse("The message has no time. Name its field with --time, or use the record's by --time none.");
        }
    }

    private static String text(byte @Nullable [] bytes) {
        return bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
    }

    @Override
    public TypeInformation<Reading> getProducedType() {
        return Types.POJO(Reading.class);
    }
}
