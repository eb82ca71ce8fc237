package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.flink.Library;
import io.github.nilometer.flink.LocalFlink;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packaged job, started as its users start it, with a plugin jar and against a broker that requires SASL. */
@Timeout(600)
class JobJarIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final Path JAR = TARGET.resolve("nilometer-flink-job.jar");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private final double[] values = Library.steps(5, 200, 50);
    private List<String> expected;
    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void writePluginAndSecret() throws IOException {
        PluginJar.writeTo(folder.resolve("plugins"));
        Plugins plugins = Plugins.discover(List.of(folder.resolve("plugins")));
        expected = Library.lines(
                Detector.builder().series("level").plugins(plugins).hazard("rare"), "nile", values);
        writeLogin(LocalKafka.PASSWORD);
    }

    private void writeLogin(String password) throws IOException {
        Files.writeString(
                folder.resolve("kafka.properties"), """
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s required username="job" password="%s";
                """.formatted(PlainLoginModule.class.getName(), password));
    }

    /** That takes in the logs, which are at Flink's usual level on the cluster, and the checkpoints. */
    private void assertNoOutputHasTheSecret() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                boolean isOutput = file.getFileName().toString().matches(".*log|_metadata");
                assertFalse(
                        isOutput && Files.readString(file, ISO_8859_1).contains(LocalKafka.PASSWORD), file::toString);
            }
        }
    }

    @AfterEach
    void endProcesses() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void theEmbeddedJobResumesAfterAKillAndRepeatsNothing() throws Exception {
        createTopics("local");
        List<String> command =
                new ArrayList<>(List.of(Path.of("run").toAbsolutePath().toString()));
        command.addAll(arguments("local"));
        command.addAll(List.of("--state", "my state", "--quiet-after", "0.2", "--disorder", "1000"));
        command.addAll(List.of("--flink", "execution.checkpointing.interval=500ms", "--parallelism", "1"));

        send("local", 0, 90);
        Process first = start(command);
        assertEquals(expected.subList(0, 1), awaitAlerts(first, 1), this::log);
        first.destroyForcibly().waitFor();

        send("local", 90, 200);
        Process second = start(command);
        assertEquals(expected, awaitAlerts(second, expected.size()), this::log);
        second.destroyForcibly().waitFor();

        command.addAll(List.of("--model", "level"));
        assertEquals(2, start(command).waitFor(), this::log);
        assertTrue(log().contains("saved with the setting 'model'"), this::log);
        assertTrue(Embedded.newestCheckpoint(folder.resolve("my state")).isPresent());

        writeLogin(LocalKafka.PASSWORD + "-mistyped");
        assertEquals(2, start(command).waitFor(), this::log);
        assertTrue(log().contains("Authentication failed"), this::log);
        assertNoOutputHasTheSecret();
    }

    @Test
    void flinksOwnClientSubmitsTheSameJarToACluster() throws Exception {
        createTopics("remote");
        send("remote", 0, 200);
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                QUICK_START,
                "--add-opens=java.base/java.util=ALL-UNNAMED", // As bin/flink does.
                "-cp",
                flinksOwnClassPath(),
                "org.apache.flink.client.cli.CliFrontend",
                "run",
                "-m",
                "127.0.0.1:" + startCluster(),
                JAR.toString(),
                "--until-end"));
        command.addAll(arguments("remote"));

        assertEquals(0, start(command).waitFor(), this::log);
        LocalFlink.until(() -> LocalKafka.committed("remote-alerts").size() >= expected.size());
        assertEquals(expected, LocalKafka.committed("remote-alerts"));
        assertTrue(Files.readString(folder.resolve("cluster.log")).contains("sasl.jaas.config = [hidden]"));
        assertNoOutputHasTheSecret();
    }

    @Test
    void theJarLeavesFlinksRuntimeToTheCluster() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertFalse(jar.stream().anyMatch(entry -> entry.getName().startsWith("org/apache/flink/runtime/")));
            assertFalse(jar.stream().anyMatch(entry -> entry.getName().startsWith("org/slf4j/")));
        }
    }

    /** Returns the port of a cluster that, like a real one, has none of the job's classes. */
    private String startCluster() throws IOException, URISyntaxException {
        String classPath = flinksOwnClassPath() + File.pathSeparator + TARGET.resolve("test-classes");
        Process cluster = new ProcessBuilder(
                        JAVA,
                        QUICK_START,
                        "-Djava.io.tmpdir=" + folder,
                        "-Dorg.slf4j.simpleLogger.logFile=System.err",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=info",
                        "-cp",
                        classPath,
                        LocalFlink.class.getName())
                .redirectError(folder.resolve("cluster.log").toFile())
                .start();
        started.add(cluster);
        return cluster.inputReader().readLine();
    }

    /** Flink's distribution also has the Commons libraries, which Maven counts among the job's own. The tests' cluster has a reporter. */
    private static String flinksOwnClassPath() throws URISyntaxException {
        StringBuilder path = new StringBuilder(TARGET.resolve("runtime") + "/*");
        for (Class<?> library :
                List.of(StringUtils.class, IOUtils.class, ArchiveEntry.class, FastMath.class, InMemoryReporter.class)) {
            path.append(File.pathSeparator)
                    .append(Path.of(library.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI()));
        }
        return path.toString();
    }

    private static List<String> awaitAlerts(Process job, int count) throws Exception {
        LocalFlink.until(
                () -> !job.isAlive() || LocalKafka.committed("local-alerts").size() >= count);
        return LocalKafka.committed("local-alerts");
    }

    private static void createTopics(String topic) throws Exception {
        LocalKafka.create(topic, topic + "-alerts");
    }

    private static List<String> arguments(String topic) {
        return List.of(
                "--brokers=" + LocalKafka.SASL_ADDRESS,
                "--kafka-file=kafka.properties",
                "--plugin-dir=plugins",
                "--hazard=rare",
                "--input=" + topic,
                "--output=" + topic + "-alerts",
                "--key=gauge",
                "--columns=level");
    }

    private void send(String topic, int from, int to) {
        LocalKafka.send(IntStream.range(from, to)
                .mapToObj(row -> new ProducerRecord<String, String>(
                        topic, "{\"gauge\": \"nile\", \"time\": " + row + ", \"level\": " + values[row] + "}"))
                .toList());
    }

    private Process start(List<String> command) throws IOException {
        Files.writeString(folder.resolve("config.yaml"), "parallelism.default: 1\n");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", QUICK_START + " -Djava.io.tmpdir=" + folder);
        builder.environment().put("FLINK_CONF_DIR", folder.toString());
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException failure) {
            return failure.toString();
        }
    }
}
