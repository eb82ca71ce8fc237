package io.github.nilometer.integration.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code watch --by}. What a key should give is what its rows give alone. */
class WatchKeysTest {
    private static final String HEADER = "time,host,commit,value\n";
    private static final List<String> KEYS = List.of("007", "b", "é");

    @TempDir
    Path folder;

    /** Each key has its own clock, and steps up at its row 60, 70 or 80. */
    private static List<String> rows() {
        Random random = new Random(4);
        List<String> rows = new ArrayList<>();
        int[] next = new int[KEYS.size()];
        while (rows.size() < 420) {
            int key = random.nextInt(KEYS.size());
            rows.add(row(
                    KEYS.get(key),
                    1000 * key + next[key],
                    random.nextGaussian() + (next[key]++ >= 60 + 10 * key ? 8 : 0)));
        }
        return rows;
    }

    private static String row(String key, int minute, double value) {
        return "%s,%s,abc%04x,%s\n"
                .formatted(Instant.ofEpochSecond(1_700_000_000 + 60L * minute), key, minute, (float) value);
    }

    private static Outcome watch(List<String> rows, Object... flags) {
        return Cli.pipe(HEADER + String.join("", rows), "watch", List.of(flags));
    }

    private Outcome resume(List<String> rows, Object... flags) {
        return watch(rows, "--by", "host", "--state", folder.resolve("state"), List.of(flags));
    }

    @Test
    void eachKeyGivesWhatItsRowsGiveAlone() {
        List<JsonNode> alerts = watch(rows(), "--by", "host").jsonLines();

        for (String key : KEYS) {
            List<JsonNode> alone = watch(
                            rows().stream()
                                    .filter(row -> row.contains("," + key + ","))
                                    .toList(),
                            "--columns",
                            "value")
                    .jsonLines();
            alone.forEach(alert -> ((ObjectNode) alert).put("key", key));
            assertEquals(
                    alone,
                    alerts.stream()
                            .filter(alert -> alert.get("key").textValue().equals(key))
                            .toList());
            int index = 60 + 10 * KEYS.indexOf(key);
            assertEquals(index, alone.get(0).get("index").asInt());
            assertEquals(
                    "abc%04x".formatted(1000 * KEYS.indexOf(key) + index),
                    alone.get(0).get("label").textValue());
        }
    }

    @ParameterizedTest
    @CsvSource({"2,2", "100,0", "185,185", "215,130", "420,0"})
    void aResumeChangesNoAlert(int stop, int restart) {
        List<String> rows = rows();
        String first = resume(rows.subList(0, stop)).succeeded().out();
        String second = resume(rows.subList(restart, rows.size())).succeeded().out();

        assertEquals(watch(rows, "--by", "host").out(), first + second);
    }

    @Test
    void withoutTimesAReplayIsCountedForEachKey() {
        List<String> flags = List.of("--time", "none", "--columns", "value");
        String first = resume(rows().subList(0, 200), flags).succeeded().out();

        assertEquals(
                watch(rows(), "--by", "host", flags).out(),
                first + resume(rows(), flags, "--replay").succeeded().out());
    }

    /** One key steps, falls silent for 300 minutes while another goes on, and then comes back at a third level. */
    private static List<String> withAPause() {
        Random random = new Random(9);
        List<String> rows = new ArrayList<>();
        for (int minute = 0; minute < 480; minute++) {
            rows.add(row("steady", minute, random.nextGaussian()));
            if (minute < 100 || minute >= 400) {
                rows.add(row("idle", minute, random.nextGaussian() + (minute < 50 ? 0 : minute < 100 ? 9 : 30)));
            }
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"2h,1", "120,1", "6h,2", "360,2"})
    void anIdleKeyStartsAfresh(String after, int alerts) {
        assertEquals(
                alerts,
                watch(withAPause(), "--by", "host", "--expire", after, "--absent", "skip")
                        .jsonLines()
                        .size());
    }

    @Test
    void aReplayRepeatsNoAlertOfAnExpiredKey() throws IOException {
        assertEquals(
                1,
                resume(withAPause().subList(0, 450), "--expire", "2h")
                        .jsonLines()
                        .size());
        assertFalse(new String(Files.readAllBytes(folder.resolve("state")), UTF_8).contains("idle"));

        resume(withAPause(), "--expire", "2h", "--replay").refused("expired", "--continue");
        assertEquals(List.of(), resume(withAPause(), "--expire", "2h").jsonLines());
    }

    @Test
    void oneWrongDateExpiresNoOtherKey() {
        List<String> rows = withAPause();
        rows.add(99, row("future", 9_000_000, 1));

        assertEquals(
                watch(withAPause(), "--by", "host", "--expire", "2h").out(),
                watch(rows, "--by", "host", "--expire", "2h").succeeded().out());
    }

    @Test
    void tooManyKeysAreRefusedUnlessTheyExpire() {
        List<String> rows =
                IntStream.range(0, 40).mapToObj(key -> row("k" + key, key, 1)).toList();

        watch(rows, "--by", "host", "--max-keys", 10, "--expire", 8).succeeded();
        resume(rows, "--max-keys", 10).refused("line 12", "more than 10 keys", "--max-keys");
        assertTrue(resume(rows).succeeded().err().contains("Resuming 10 keys"));
    }

    @Test
    void aRowWithoutAKeyHarmsNoKey() {
        List<String> rows = rows();
        rows.add(50, row("", 5, 1e9));
        Outcome outcome = watch(rows, "--by", "host");

        assertEquals(watch(rows(), "--by", "host").out(), outcome.out());
        assertTrue(outcome.err().contains("line 52: this row has no key"), outcome.err());
        watch(rows, "--by", "host", "--strict").refused("line 52");
    }

    @Test
    void stateFitsOnlyItsOwnKeys() {
        resume(rows()).succeeded();
        watch(rows(), "--by", "commit", "--state", folder.resolve("state")).refused("saved with --by host");
        watch(rows(), "--columns", "value", "--state", folder.resolve("plain")).succeeded();
        watch(rows(), "--by", "host", "--state", folder.resolve("plain")).refused("saved with no --by");
        watch(rows(), "--expire", "7d").refused("Add --by");
        watch(rows(), "--by", "host", "--expire", "soon").refused("'soon'", "7d");
    }

    @Test
    void replacedFilesKeepTheirOwner() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root may give a file away.");
        resume(rows().subList(0, 100)).succeeded();
        Files.delete(folder.resolve("state.lock"));
        List<Path> files = List.of(folder.resolve("state"), Files.createFile(folder.resolve("steps")));
        for (Path file : files) {
            Files.setAttribute(file, "unix:uid", 4321);
            Files.setAttribute(file, "unix:gid", 8765);
            Files.setAttribute(file, "unix:mode", 0600);
        }
        resume(rows()).succeeded();
        Cli.run("detect", Cli.NILE, "--steps", files.get(1)).succeeded();

        for (Path file : files) {
            assertEquals(
                    Map.of("uid", 4321, "gid", 8765, "mode", 0100600), Files.readAttributes(file, "unix:uid,gid,mode"));
        }
        assertEquals(4321, Files.getAttribute(folder.resolve("state.lock"), "unix:uid"));
    }
}
