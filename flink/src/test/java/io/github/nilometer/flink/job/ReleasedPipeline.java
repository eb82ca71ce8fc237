package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nilometer.flink.ChangeAlert;
import io.github.nilometer.flink.DetectChanges;
import io.github.nilometer.flink.Reading;
import io.github.nilometer.flink.Rejection;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The graph of release 1, with its ids, its prefixes and the connector's own source and sinks. A stored savepoint cannot
 * stand in for it, since open transactions live on the broker.
 */
final class ReleasedPipeline {
    private ReleasedPipeline() {}

    static void build(StreamExecutionEnvironment flink, JobOptions options) {
        flink.setParallelism(options.parallelism);
        KafkaSource<Reading> source = KafkaSource.<Reading>builder()
                .setProperties(options.client(Map.of("group.id", options.jobName())))
                .setTopics(options.input)
                .setDeserializer(options.messageReader())
                .build();
        WatermarkStrategy<Reading> watermarks = WatermarkStrategy.<Reading>forBoundedOutOfOrderness(
                        JobOptions.duration(options.disorder))
                .withTimestampAssigner((reading, recordTime) -> reading.timestamp)
                .withIdleness(Duration.ofSeconds(1));
        SingleOutputStreamOperator<ChangeAlert> alerts = flink.fromSource(source, watermarks, "rows")
                .uid("rows")
                .keyBy(reading -> reading.key)
                .process(new DetectChanges(options.recipe()))
                .uid("changes");
        alerts.sinkTo(sink(options.output, "alerts", ChangeAlert::toJson, options))
                .uid("alerts");
        if (!options.rejected.isEmpty()) {
            alerts.getSideOutput(DetectChanges.REJECTED)
                    .sinkTo(ReleasedPipeline.<Rejection>sink(options.rejected, "rejected", Records::json, options))
                    .uid("rejected");
        }
    }

    private static <T> KafkaSink<T> sink(
            String topic, String name, SerializableFunction<T, String> json, JobOptions options) {
        return KafkaSink.<T>builder()
                .setKafkaProducerConfig(options.client(Map.of("transaction.timeout.ms", "900000")))
                .setRecordSerializer((element, context, time) ->
                        new ProducerRecord<>(topic, json.apply(element).getBytes(UTF_8)))
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(options.jobName() + "-" + name)
                .build();
    }
}
