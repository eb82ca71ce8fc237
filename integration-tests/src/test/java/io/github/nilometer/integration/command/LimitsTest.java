package io.github.nilometer.integration.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.integration.Cli;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --min-change} in per cent, {@code --min-length}, and nearness across a gap; in files and live. */
class LimitsTest {
    /** Returns rows with noise of 0.3% about a level. */
    private static String near(int rows, IntToDoubleFunction level) {
        Random noise = new Random(6);
        return Tables.of(
                "ms", rows, row -> "" + (float) (level.applyAsDouble(row) * (1 + 0.003 * noise.nextGaussian())));
    }

    private static void assertChanges(List<Long> expected, String table, String flags) {
        assertEquals(
                expected,
                Cli.pipe(table, Cli.words("detect - --format json " + flags)).changes());
        assertEquals(
                expected,
                Cli.pipe(table, Cli.words("watch " + flags)).jsonLines().stream()
                        .map(alert -> alert.get("index").asLong())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --model level:prior-variance=1e4,prior-scale=1e-3"})
    void aShareIsOfTheLevelJustBefore(String flags) {
        // 7 more is 7% at first. 30 more is only 3% at the end, and then 70 less is 6.8%.
        String table = near(300, row -> new double[] {100, 107, 1000, 1030, 960}[row / 60]);

        assertChanges(List.of(60L, 120L, 240L), table, "--min-change 5%" + flags);
        assertChanges(List.of(60L, 120L, 180L, 240L), table, "--min-change ms=2%" + flags);
    }

    @Test
    void aRiseAndAFallOfOneRatioAreDifferentShares() {
        String table = near(180, row -> row / 60 == 1 ? 180 : 100);

        assertChanges(List.of(60L), table, "--min-change 60%");
    }

    @Test
    void aShortPulseVanishesAndLeavesTheLevelAlone() {
        String table = near(200, row -> row >= 100 && row < 108 ? 150 : 100);

        assertChanges(List.of(100L, 108L), table, "--min-length 8");
        assertChanges(List.of(), table, "--min-length 9");
        assertEquals(
                100,
                Cli.pipe(table, Cli.words("detect - --format json --min-length 9"))
                        .json()
                        .at("/segments/0/level/0")
                        .asDouble(),
                0.1);
    }

    @Test
    void aStepWithAShortStopOnTheWayIsOneChange() {
        String table = near(200, row -> row < 100 ? 100 : row < 107 ? 110 : 150);

        assertChanges(List.of(107L), table, "--min-length 20");
    }

    @Test
    void aNewLevelCountsOnceItHasLasted() {
        assertChanges(List.of(), near(109, row -> row < 100 ? 100 : 120), "--min-length 10");
        assertChanges(List.of(100L), near(110, row -> row < 100 ? 100 : 120), "--min-length 10");
    }

    @Test
    void aResumeWithinAShortSegmentChangesNothing(@TempDir Path folder) {
        String table = near(200, row -> row >= 100 && row < 108 ? 150 : row < 150 ? 100 : 120);
        List<Object> watch = List.of(
                "watch", "--min-length", 12, "--min-change", "5%", "--replay", "--state", folder.resolve("state"));

        assertEquals(
                "",
                Cli.pipe(table.lines().limit(112).collect(Collectors.joining("\n", "", "\n")), watch)
                        .succeeded()
                        .out());
        assertEquals(
                List.of("150"),
                Cli.pipe(table, watch).jsonLines().stream()
                        .map(alert -> alert.get("index").asText())
                        .toList());
    }

    @Test
    void aStepAcrossAGapIsOneSureChange() {
        Random noise = new Random(1);
        String table = Tables.of(
                "date,v",
                180,
                row -> LocalDate.ofEpochDay(row < 100 ? row : row + 300) + ","
                        + (float) ((row < 100 ? 0 : 20) + noise.nextGaussian()));

        assertChanges(List.of(100L), table, "--absent missing");
        assertEquals(
                1,
                Cli.pipe(table, Cli.words("detect - --format json"))
                        .json()
                        .at("/changepoints/0/confidence")
                        .asDouble(),
                0.01);
    }
}
