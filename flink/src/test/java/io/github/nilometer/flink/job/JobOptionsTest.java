package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.flink.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
