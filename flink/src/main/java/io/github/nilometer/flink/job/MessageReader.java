package io.github.nilometer.flink.job;

import com.google.common.base.Utf8;
import com.google.common.primitives.Doubles;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import io.github.nilometer.flink.Reading;
import io.github.nilometer.io.table.JsonRowParser;
import io.github.nilometer.io.table.LiveRow;
import io.github.nilometer.io.table.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
    private static final byte[] NOTHING = {};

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
        LiveRow read = parse(Objects.requireNonNullElse(record.value(), NOTHING));
        Row row = read.row();
        Reading reading = new Reading();
        reading.key = keyField.isEmpty()
                ? RecordKeys.name(Objects.requireNonNullElse(record.key(), NOTHING))
                : read.key().orElse("");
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

    /** UTF-8 gives every stray byte the same mark, which would merge keys. Latin-1 keeps them apart. */
    private LiveRow parse(byte[] message) {
        LiveRow read = parser().parse(new String(message, StandardCharsets.UTF_8));
        boolean isKeySpoilt = read.key().orElse("").contains("\uFFFD") && !Utf8.isWellFormed(message);
        return isKeySpoilt ? parser().parse(new String(message, StandardCharsets.ISO_8859_1)) : read;
    }

    private void setTime(Reading reading, LiveRow read, long recordTime) {
        if (read.time().isPresent()) {
            read.row().time().ifPresent(reading::setTime);
            // The bound leaves room for a watermark's lag, however absurd the time.
            reading.timestamp =
                    Math.round(Math.max(-1e18, Math.min(1e18, 1000 * read.time().getAsDouble())));
            reading.label = read.label().orElse("");
            reading.hasNumericTime = Doubles.tryParse(reading.label) != null;
        } else if ("none".equalsIgnoreCase(options.get("time")) && recordTime >= 0) {
            Instant instant = Instant.ofEpochMilli(recordTime);
            reading.setTime(RowTime.of(instant));
            reading.label = instant.toString();
        } else {
            reading.problem = read.problem()
                    .orElse("The message has no time. Name its field with --time, or use the record's by --time none.");
        }
    }

    @Override
    public TypeInformation<Reading> getProducedType() {
        return Types.POJO(Reading.class);
    }
}
