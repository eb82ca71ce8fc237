package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One real broker on loopback for all tests of a JVM. */
final class LocalKafka {
    static final String PASSWORD = "Zq7wombat";
    private static final List<String> ADDRESSES = start();

    static final String ADDRESS = ADDRESSES.get(0);

    /** Here the broker requires SASL, with the user "job". */
    static final String SASL_ADDRESS = ADDRESSES.get(2);

    static final Admin ADMIN = Admin.create(Map.of("bootstrap.servers", ADDRESS));

    // With one request in flight, a retry while a new topic elects its leader cannot reorder the batches.
    private static final KafkaProducer<byte[], byte[]> PRODUCER = new KafkaProducer<>(
            Map.of(
                    "bootstrap.servers",
                    ADDRESS,
                    "max.in.flight.requests.per.connection",
                    1,
                    "linger.ms",
                    1000,
                    "batch.size",
                    1 << 18),
            new ByteArraySerializer(),
            new ByteArraySerializer());

    private static final KafkaConsumer<byte[], byte[]> OF_COMMITTED = consumer("read_committed");
    private static final KafkaConsumer<byte[], byte[]> OF_ALL = consumer("read_uncommitted");

    private LocalKafka() {}

    private static List<String> start() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "kafka");
            List<String> addresses = freeAddresses();
            Properties config = new Properties();
            config.put("process.roles", "broker,controller");
            config.put("node.id", "1");
            config.put(
                    "listeners", "PLAINTEXT://%s,CONTROLLER://%s,SASL_PLAINTEXT://%s".formatted(addresses.toArray()));
            config.put(
                    "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
            config.put("sasl.enabled.mechanisms", "PLAIN");
            config.put(
                    "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                    PlainLoginModule.class.getName() + " required user_job=\"" + PASSWORD + "\";");
            config.put("controller.listener.names", "CONTROLLER");
            config.put("controller.quorum.voters", "1@" + addresses.get(1));
            config.put("log.dirs", folder.toString());
            config.put("log.cleaner.dedupe.buffer.size", "2097152");
            config.put("broker.session.timeout.ms", "120000");
            for (String key : List.of(
                    "offsets.topic.replication.factor",
                    "offsets.topic.num.partitions",
                    "transaction.state.log.replication.factor",
                    "transaction.state.log.min.isr",
                    "transaction.state.log.num.partitions")) {
                config.put(key, "1");
            }
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(folder.toString()))
                    .setMetadataLogDirectory(folder.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
            new KafkaRaftServer(KafkaConfig.fromProps(config), Time.SYSTEM).startup();
            return addresses;
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static List<String> freeAddresses() throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        try (ServerSocket broker = new ServerSocket(0, 1, loopback);
                ServerSocket controller = new ServerSocket(0, 1, loopback);
                ServerSocket guarded = new ServerSocket(0, 1, loopback)) {
            return Stream.of(broker, controller, guarded)
                    .map(socket -> "127.0.0.1:" + socket.getLocalPort())
                    .toList();
        }
    }

    static void create(String topic, int partitions) throws Exception {
        ADMIN.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all()
                .get();
    }

    /** Creates topics of one partition. */
    static void create(String... topics) throws Exception {
        ADMIN.createTopics(Stream.of(topics)
                        .map(topic -> new NewTopic(topic, 1, (short) 1))
                        .toList())
                .all()
                .get();
    }

    static void send(List<ProducerRecord<String, String>> records) {
        sendBytes(records.stream()
                .map(record -> new ProducerRecord<>(
                        record.topic(),
                        record.partition(),
                        record.key() == null ? null : record.key().getBytes(UTF_8),
                        record.value().getBytes(UTF_8)))
                .toList());
    }

    /** A few hundred records arrive in one batch, so that a loaded machine cannot pause between them. */
    static void sendBytes(List<ProducerRecord<byte[], byte[]>> records) {
        List<Future<RecordMetadata>> sent = records.stream().map(PRODUCER::send).toList();
        PRODUCER.flush();
        sent.forEach(Futures::getUnchecked);
    }

    static boolean hasPosition(String group) throws Exception {
        return !ADMIN.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get()
                .isEmpty();
    }

    /** Returns the committed records of a topic of one partition. */
    static List<String> committed(String topic) {
        return read(topic, OF_COMMITTED, record -> new String(record.value(), UTF_8));
    }

    /** Also returns the records of open and aborted transactions. */
    static List<String> written(String topic) {
        return read(topic, OF_ALL, record -> new String(record.value(), UTF_8));
    }

    static List<byte[]> keys(String topic) {
        return read(topic, OF_ALL, ConsumerRecord::key);
    }

    private static KafkaConsumer<byte[], byte[]> consumer(String isolation) {
        return new KafkaConsumer<>(
                Map.of("bootstrap.servers", ADDRESS, "isolation.level", isolation, "fetch.max.wait.ms", 20),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    private static synchronized <T> List<T> read(
            String topic, KafkaConsumer<byte[], byte[]> consumer, Function<ConsumerRecord<byte[], byte[]>, T> part) {
        TopicPartition partition = new TopicPartition(topic, 0);
        List<T> parts = new ArrayList<>();
        consumer.assign(List.of(partition));
        consumer.seek(partition, 0);
        long end = consumer.endOffsets(List.of(partition)).get(partition);
        while (consumer.position(partition) < end) {
            consumer.poll(Duration.ofMillis(50)).forEach(record -> parts.add(part.apply(record)));
        }
        return parts;
    }
}
