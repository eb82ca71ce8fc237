package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Throwables;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.flink.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.util.InstantiationUtil;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobOptionsTest {
    private static JobOptions options(String... more) {
        return JobOptions.parse(Stream.concat(Stream.of("--brokers=127.0.0.1:1", "--input=in"), Stream.of(more))
                .toArray(String[]::new));
    }

    private static Reading read(String key, String json, String... more) {
        List<Reading> readings = new ArrayList<>();
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                "in",
                0,
                9,
                86_400_000,
                TimestampType.CREATE_TIME,
                0,
                0,
                key == null ? null : key.getBytes(UTF_8),
                json == null ? null : json.getBytes(UTF_8),
                new RecordHeaders(),
                Optional.empty());
        options(Stream.concat(Stream.of("--output=out", "--columns=v"), Stream.of(more))
                        .toArray(String[]::new))
                .messageReader()
                .deserialize(record, new ListCollector<>(readings));
        return readings.get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "--columns=v, --output",
        "--output=out, --columns",
        "--output=in --columns=v, other topics",
        "--output=out --columns=v --disorder=-1, --disorder",
        "--output=out --columns=v --expire-after=2, --quiet-after",
        "--output=out --columns=v --until-end --state=s, keeps no state",
        "--output=out --columns=v --model=levle, Unknown model"
    })
    void misuseIsExplained(String arguments, String hint) {
        String message = assertThrows(
                        ConfigurationException.class,
                        () -> options(arguments.split(" ", -1)).recipe())
                .getMessage();
        assertTrue(message.contains(hint), message);
    }

    /** The bars divide the arguments. */
    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            --kafka|ssl.key.password:s3cret > --kafka number 1
            --kafka|sasl.jaas.config Module required password="s3cret"; > --kafka number 1
            --kafka|sasl.jaas.config=Module|required|password="s3cret"; > belongs to no option
            --kafka|ssl.key.password=|s3cret > belongs to no option
            --kafak|ssl.key.password=s3cret > Unknown option --kafak
            --kafak=ssl.key.password=s3cret > Unknown option --kafak
            --kafka|--kafka=ssl.key.password=s3cret > Expected parameter
            --kafka|sasl.jaas.config=Module required password s3cret; > sasl.jaas.config
            --kafka|sasl.jaas.config=Module s3cret; > sasl.jaas.config
            --kafka|security.protocol=SSL,ssl.key.password=s3cret > security.protocol
            --kafka|linger.ms=s3cret > linger.ms
            --kafka-file|ssl.key.password=s3cret > --kafka-file
            --flink|s3.secret-key:s3cret > KEY=VALUE
            """)
    void aMistypedSecretIsNeverShown(String arguments, String hint) {
        ConfigurationException refusal = assertThrows(
                ConfigurationException.class, () -> options(("--output=out|" + arguments).split("\\|", -1)));

        String shown = Throwables.getStackTraceAsString(refusal);
        assertFalse(shown.toLowerCase(Locale.ROOT).contains("s3cret"), shown);
        assertTrue(refusal.getMessage().contains(hint), shown);
    }

    @Test
    void flagsOverrideTheKafkaFileWhoseValuesAreCensored(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("kafka"), "linger.ms=1\nssl.key.password=12opens-ésame\n");
        JobOptions options = options("--output=out", "--kafka-file=" + file, "--kafka=linger.ms=2");

        assertEquals(
                Map.of("bootstrap.servers", "127.0.0.1:1", "linger.ms", "2", "ssl.key.password", "12opens-ésame"),
                options.client(Map.of("linger.ms", "0")));
        assertEquals("No value for '***-***'", options.kafka().censor("No value for 'opens-ésame'"));
    }

    @Test
    void onlyWhatDecidesTheRecordsChangesTheFingerprint() {
        Function<String, String> of =
                flag -> options("--output=out", "--columns=v", flag).fingerprint();

        assertEquals(of.apply("--parallelism=2"), of.apply("--kafka=linger.ms=2"));
        List<String> flags =
                List.of("--parallelism=2", "--columns=w", "--key=k", "--model=level", "--time=t", "--until-end");
        assertEquals(flags.size(), flags.stream().map(of).distinct().count());
    }

    @Test
    void differentKeysHaveDifferentNamesThatGiveThemBack() {
        List<byte[]> keys = List.of(
                new byte[] {(byte) 200}, new byte[] {(byte) 201}, "bytes:c8".getBytes(UTF_8), "\uFFFD".getBytes(UTF_8));

        assertEquals(keys.size(), keys.stream().map(RecordKeys::name).distinct().count());
        keys.forEach(key -> assertArrayEquals(key, RecordKeys.key(RecordKeys.name(key))));
        assertEquals("Zürich", RecordKeys.name("Zürich".getBytes(UTF_8)));
    }

    @Test
    void aKeyFieldInLatin1KeepsItsLetters() {
        List<Reading> readings = new ArrayList<>();
        byte[] message = "{\"k\": \"Möller\", \"time\": 1, \"v\": 2}".getBytes(ISO_8859_1);

        options("--output=out", "--columns=v", "--key=k")
                .messageReader()
                .deserialize(new ConsumerRecord<>("in", 0, 0, null, message), new ListCollector<>(readings));

        assertEquals("Möller", readings.get(0).key);
    }

    @Test
    void aHistoryTravelsWithTheJobForEachKeyOrForAll(@TempDir Path folder) throws Exception {
        Path keyed = Files.writeString(folder.resolve("keyed.csv"), """
                site,time,v,x
                "a,b",2026-01-05T00:00:00.25+01:00,1,7
                c,2026-01-05T00:00:00Z,2,8
                "a,b",2026-01-05T01:00:00.25+01:00,,9
                c,2026-01-05T01:00:00Z,3,8
                """);
        ShippedRecipe recipe = InstantiationUtil.clone(
                options("--output=out", "--columns=v", "--exogenous=x", "--key=site", "--history=" + keyed)
                        .recipe());

        assertEquals(
                List.of("2026-01-05T00:00:00.250+01:00 1.0 7.0", "2026-01-05T01:00:00.250+01:00 NaN 9.0"),
                recipe.history("a,b").stream()
                        .map(row -> row.time().orElseThrow() + " " + row.value(0) + " " + row.exogenous(0))
                        .toList());
        assertEquals(List.of(), recipe.history("new"));

        Path plain = Files.writeString(folder.resolve("plain.csv"), "v\n1\n2\n3\n");
        assertEquals(
                3,
                options("--output=out", "--columns=v", "--history=" + plain)
                        .recipe()
                        .history("any")
                        .size());
    }

    @Test
    void tablesTravelWithTheJob(@TempDir Path folder) throws Exception {
        Path sites = Files.writeString(folder.resolve("sites.csv"), "site,x,y\na,0,0\nb,1,0\nc,5,0\n");
        byte[] shipped = InstantiationUtil.serializeObject(options(
                        "--output=out",
                        "--columns=a,b,c",
                        "--model=ssbvar:rings=1",
                        "--neighbours=distance:file=" + sites + ",radii=2")
                .recipe());
        Files.delete(sites);

        ShippedRecipe recipe =
                InstantiationUtil.deserializeObject(shipped, getClass().getClassLoader());
        assertEquals(1, recipe.builder().build().neighbourhoods().size());
    }

    @Test
    void theUniverseFileIsReadOnceSinceItMayBeAPipe(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("universe.yaml"), "columns: v\nmodel: trend\n");
        JobOptions options = options("--output=out", "--universe=" + file);
        assertEquals(List.of("v"), options.messageReader().parser().series());
        Files.delete(file);

        assertEquals(List.of("trend"), options.recipe().builder().build().models());
    }

    @Test
    void aMessageGivesItsKeyTimeAndPlace() {
        Reading reading = read("a", "{\"time\": \"1970-01-03T00:00:01.5Z\", \"v\": 2}");
        assertEquals(
                List.of("a", 172_801_500L, 2L, "in-0@9", 2.0, ""),
                List.of(
                        reading.key,
                        reading.timestamp,
                        reading.epochDay,
                        reading.source,
                        reading.values[0],
                        reading.problem));
        assertEquals("1970-01-02T00:00:00Z", read("a", "{\"v\": 2}", "--time=none").label);
        assertEquals("1970-01-02T00:00:00Z", read("a", "{\"v\": 2}", "--time=None").label);
    }

    @Test
    void anUnusableMessageHasAProblemAndNoTime() {
        for (Reading reading :
                List.of(read(null, "{\"time\": 1, \"v\": 2}"), read("a", "{\"v\": 2}"), read("a", null))) {
            assertEquals(Reading.UNKNOWN, reading.timestamp);
            assertTrue(reading.problem.length() > 20);
        }
    }
}
