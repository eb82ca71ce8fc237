package io.github.nilometer.integration.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.api.Provider;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds the small examples against the API alone, and runs their jar through the command. */
class SmallPluginsTest {
    private static final Path SOURCES = Cli.ROOT.resolve("examples/small-plugins/src/main");
    private static final int ROWS = 420;
    private static final int CHANGE = 280;

    @TempDir
    static Path plugins;

    @TempDir
    Path folder;

    private static String location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    private static void run(String tool, List<String> words) {
        assertEquals(
                0,
                ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, words.toArray(String[]::new)));
    }

    @BeforeAll
    static void buildTheJar(@TempDir Path classes) throws IOException, URISyntaxException {
        String api = location(Provider.class) + File.pathSeparator + location(NullMarked.class);
        List<String> words =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", api, "-d", classes.toString()));
        try (Stream<Path> files = Files.list(SOURCES.resolve("java/org/example/small"))) {
            for (Path file : files.toList()) {
                assertTrue(Files.readAllLines(file).size() <= 100, file + " is no longer small.");
                words.add(file.toString());
            }
        }
        run("javac", words);
        String jar = plugins.resolve("small.jar").toString();
        run(
                "jar",
                List.of(
                        "cf",
                        jar,
                        "-C",
                        classes.toString(),
                        ".",
                        "-C",
                        SOURCES.resolve("resources").toString(),
                        "."));
    }

    /** Returns daily rows that suit a plugin and change once. The weekdays' levels only swap places. */
    private static List<String> rows(String flag) {
        Random random = new Random(4);
        IntToDoubleFunction value = switch (flag) {
            case "--model=waiting-times" -> row -> (row < CHANGE ? 3000 : 20_000) * random.nextExponential();
            case "--model=weekdays" ->
                row -> 500 + (row < CHANGE ? 40 : -40) * (row % 7 - 3) + 10 * random.nextGaussian();
            default -> row -> Math.pow((row < CHANGE ? 10 : 20) + random.nextGaussian(), 2);
        };
        return IntStream.range(0, ROWS)
                .mapToObj(row -> LocalDate.of(2024, 1, 1).plusDays(row) + "," + value.applyAsDouble(row))
                .toList();
    }

    private static String table(List<String> rows) {
        return "day,y\n" + String.join("\n", rows) + "\n";
    }

    private static Outcome nilometer(List<String> rows, Object... words) {
        return Cli.pipe(table(rows), List.of(words), "--plugin-dir", plugins);
    }

    @ParameterizedTest
    @CsvSource({"--model=waiting-times,20000", "--model=weekdays,500", "--transform=square-root,400"})
    void detectFindsTheChangeInTheInputsUnitsAndReportsIt(String flag, double level) throws IOException {
        Path report = folder.resolve("report.html");
        Outcome outcome = nilometer(rows(flag), "detect", "-", flag, "--format=json", "--report", report);
        assertEquals(1, outcome.changes().size(), outcome.changes().toString());
        assertEquals(CHANGE, (double) outcome.changes().get(0), 5);
        assertEquals(level, outcome.json().at("/segments/1/level/0").asDouble(), 0.2 * level);
        assertTrue(Files.readString(report).contains("small.jar"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--model=waiting-times", "--model=weekdays", "--transform=square-root"})
    void watchGoesOnFromItsState(String flag) {
        List<String> rows = rows(flag);
        List<JsonNode> unbroken = nilometer(rows, "watch", flag).jsonLines();
        Path state = folder.resolve("state");
        List<JsonNode> resumed = new ArrayList<>(
                nilometer(rows.subList(0, 250), "watch", flag, "--state", state).jsonLines());
        resumed.addAll(nilometer(rows.subList(250, ROWS), "watch", flag, "--state", state)
                .jsonLines());
        assertEquals(unbroken, resumed);
        assertEquals(1, resumed.size(), resumed.toString());
        assertEquals(CHANGE, resumed.get(0).get("index").asDouble(), 5);
    }

    @Test
    void theSmallestChangeKeepsAWeekThatHasTurnedRound() {
        assertEquals(
                List.of((long) CHANGE),
                nilometer(
                                rows("--model=weekdays"),
                                "detect",
                                "-",
                                "--model=weekdays",
                                "--min-change=50",
                                "--format=json")
                        .changes());
    }

    @Test
    void aNegativeWaitStopsDetectAtItsLineAndIsMissingToWatch() {
        String flag = "--model=waiting-times";
        List<String> rows = new ArrayList<>(rows(flag));
        rows.set(99, rows.get(99).replace(",", ",-"));
        nilometer(rows, "detect", "-", flag).refused("line 101", "numbers of 0 or more");
        Path state = folder.resolve("state");
        Outcome watched = nilometer(rows, "watch", flag, "--state", state);
        assertEquals(1, watched.jsonLines().size());
        assertTrue(watched.err().contains("line 101") && Files.exists(state), watched.err());
    }
}
