package io.github.nilometer.integration.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.nilometer.engine.Row;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code detect --by} and {@code --separately}. What a key should give is what its rows give alone. */
class KeysTest {
    private static final List<String> KEYS = List.of("007", "7", "NA", "Total", "=1+1", "<b>é</b>");
    private static final String HEADER = "date,host,load,heat";

    @TempDir
    Path folder;

    /** Keys differ in their first day, spacing, length and scale. One is newest first, and one has gaps. */
    private static List<String> rowsOf(int key) {
        Random random = new Random(key);
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < 60 + 15 * key; row++) {
            double load = (1 + key) * (50 + random.nextGaussian() + (key % 2 == 0 && row >= 40 ? 5 + 4 * key : 0));
            rows.add(LocalDate.of(2024, 1, 1 + key).plusDays(row * (key == 3 ? 7L : 1)) + "," + KEYS.get(key) + ","
                    + (key == 4 && row % 9 == 5 ? "" : (float) load) + "," + (float) random.nextGaussian());
        }
        if (key == 2) {
            Collections.reverse(rows);
        }
        return rows;
    }

    private static String interleaved() {
        List<Deque<String>> left = new ArrayList<>();
        IntStream.range(0, KEYS.size()).forEach(key -> left.add(new ArrayDeque<>(rowsOf(key))));
        StringBuilder table = new StringBuilder(HEADER + "\n");
        left.forEach(rows -> table.append(rows.remove()).append('\n'));
        for (Random random = new Random(1); !left.isEmpty(); left.removeIf(Deque::isEmpty)) {
            table.append(left.get(random.nextInt(left.size())).remove()).append('\n');
        }
        return table.toString();
    }

    private static JsonNode alone(int key, Object... flags) {
        String rows =
                "date,load,heat\n" + String.join("\n", rowsOf(key)).replace("," + KEYS.get(key) + ",", ",") + "\n";
        return findings(Cli.pipe(rows, "detect", "-", "--format", "json", List.of(flags))
                .json());
    }

    /** Leaves out what tells of the file and the flags that read it. */
    private static JsonNode findings(JsonNode result) {
        ObjectNode copy = result.deepCopy();
        copy.remove(List.of("key", "input"));
        ((ObjectNode) copy.get("settings")).remove("columns");
        return copy;
    }

    @Test
    void eachKeyGivesWhatItsRowsGiveAlone() {
        JsonNode groups = Cli.pipe(interleaved(), Cli.words("detect - --by host --format json"))
                .json()
                .get("groups");

        assertEquals(
                KEYS,
                groups.valueStream().map(group -> group.get("key").textValue()).toList());
        for (int key = 0; key < KEYS.size(); key++) {
            assertEquals(alone(key), findings(groups.get(key)), KEYS.get(key));
        }
        assertEquals(40, groups.at("/2/changepoints/0/index").asInt());
    }

    @Test
    void eachSeriesGivesWhatItGivesAloneWithItsOwnSmallestChange() {
        String wide = HEADER + "\n" + String.join("\n", rowsOf(2)) + "\n";
        JsonNode groups = Cli.pipe(wide, Cli.words("detect - --separately --format json --min-change heat=2"))
                .json()
                .get("groups");

        assertEquals(2, groups.size());
        assertEquals(alone(2, "--columns", "load"), findings(groups.get(0)));
        assertEquals(alone(2, "--columns", "heat", "--min-change", "heat=2"), findings(groups.get(1)));
    }

    @Test
    void bothTogetherRunEachSeriesOfEachKey() {
        JsonNode groups = Cli.pipe(interleaved(), Cli.words("detect - --by host --separately --format json"))
                .json()
                .get("groups");

        assertEquals(2 * KEYS.size(), groups.size());
        assertEquals("NA,heat", groups.at("/5/key").textValue());
        assertEquals(alone(2, "--columns", "heat"), findings(groups.get(5)));
    }

    @Test
    void manyColumnsKeepTheirOwnValues() {
        int columns = 450;
        Random random = new Random(3);
        String table = Tables.of(
                IntStream.range(0, columns).mapToObj(column -> "c" + column).collect(Collectors.joining(",")),
                12,
                row -> IntStream.range(0, columns)
                        .mapToObj(column -> "" + (10 * column + random.nextFloat()))
                        .collect(Collectors.joining(",")));
        JsonNode groups = Cli.pipe(table, Cli.words("detect - --separately --model level --horizon 0 --format json"))
                .json()
                .get("groups");

        for (int column = 0; column < columns; column++) {
            assertEquals(
                    10 * column + 0.5,
                    groups.at("/" + column + "/segments/0/level/0").asDouble(),
                    0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "csv", "markdown"})
    void threadsChangeNothing(String format) {
        String flags = "detect - --by host --format " + format + " --threads ";
        assertEquals(
                Cli.pipe(interleaved(), Cli.words(flags + 1)).succeeded(),
                Cli.pipe(interleaved(), Cli.words(flags + 4)));
    }

    @Test
    void aResultRepeatsItsRun() throws IOException {
        Outcome first =
                Cli.pipe(interleaved(), Cli.words("detect - --by host --separately --min-change 2 --format json"));
        Path result = Files.writeString(
                folder.resolve("result.json"), first.succeeded().out());

        assertEquals(
                first.json(),
                Cli.pipe(interleaved(), "detect", "-", "--universe", result).json());
    }

    @Test
    void theTextRanksTheChangesAndKeysStayText() {
        String table = interleaved();
        String text = Cli.pipe(table, Cli.words("detect - --by host --columns load"))
                .printed("3 changes in 3 of 6 keys.")
                .out();

        assertEquals(
                List.of("=1+1", "NA", "007"),
                text.lines()
                        .filter(line -> line.contains("level"))
                        .map(line -> line.strip().split(" ", 2)[0])
                        .toList());
        Cli.pipe(table, Cli.words("detect - --by host --format csv"))
                .printed("key,start,end,", "\n007,0,40,", "\n'=1+1,0,");
    }

    @Test
    void aKeyOfSeveralColumnsIsNeverAmbiguous() {
        String table = Tables.of("a,b,value", 60, row -> (row % 2 == 0 ? "\"x,y\",z," : "x,\"y,z\",") + row % 7);
        JsonNode groups = Cli.pipe(table, Cli.words("detect - --by a,b --format json"))
                .json()
                .get("groups");

        assertEquals(List.of("\"x,y\",z", "x,\"y,z\""), groups.findValuesAsText("key"));
    }

    @Test
    void aKeyThatCannotBeRunIsListedAndTheOthersGoOn() {
        String table = interleaved() + "2024-01-01,short,1,1\n2024-01-01,,1,1\n2030-01-01,7,oops,1\n";
        JsonNode result =
                Cli.pipe(table, Cli.words("detect - --by host --format json")).json();

        assertEquals(KEYS.size() - 1, result.get("groups").size());
        assertEquals(List.of("7", "short", ""), result.get("skipped").findValuesAsText("key"));
        assertTrue(result.at("/skipped/0/reason")
                .asText()
                .contains("line " + table.lines().count() + ", column 'load'"));
        Cli.pipe(table, Cli.words("detect - --by host")).printed("3 more could not be run", "too few rows", "no key");
    }

    @Test
    void whatNoKeyCanMendIsRefused() {
        Outcome wrongModel = Cli.pipe(interleaved(), Cli.words("detect - --by host --model bvr --format json"));
        assertEquals("", wrongModel.refused("No key could be run", "'bvr'").out());
        Cli.pipe(interleaved(), Cli.words("detect - --by hots")).refused("'hots'", "'host'");
        Cli.pipe(interleaved(), Cli.words("detect - --by host --columns host")).refused("one role");
        Cli.pipe(HEADER + "\n", Cli.words("detect - --by host")).refused("no rows");
        Cli.pipe(Tables.of("id,value", 100_001, row -> "k" + row + ",1"), Cli.words("detect - --by id"))
                .refused("line 100002", "more than 100,000 keys");
    }

    @Test
    void stepsNameTheirKey() {
        List<JsonNode> steps = Cli.pipe(interleaved(), Cli.words("detect - --by host --steps -"))
                .jsonLines();

        assertEquals(interleaved().lines().count() - 1, steps.size());
        assertEquals("7", steps.get(60).get("key").textValue());
        assertEquals(0, steps.get(60).get("index").asInt());
    }

    @Test
    void keysThatOutgrowTheBufferKeepTheirRowsInOrder() throws IOException {
        String padding = "é".repeat(2000);
        Path file = Files.writeString(
                folder.resolve("long.csv"),
                Tables.of("key,value,remark", 6000, row -> "k" + row % 3 + "," + 1.5 * row + "," + padding));

        try (KeyedTable keys = KeyedTable.read(file, ReadOptions.defaults().with("by", "key"));
                SeriesTable table = keys.open("k1")) {
            int row = 1;
            for (Row read : table) {
                assertEquals(1.5 * row, read.value(0));
                row += 3;
            }
            assertEquals(6001, row);
            assertEquals(6000, table.line(1999));
        }
    }
}
