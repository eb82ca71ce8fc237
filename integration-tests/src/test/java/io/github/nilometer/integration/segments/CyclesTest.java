package io.github.nilometer.integration.segments;

import static io.github.nilometer.integration.segments.Drawn.wave;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cycles are found, followed and forecast with no options. Each expected value is what the series was drawn with. */
class CyclesTest {
    private static final Duration HOUR = Duration.ofHours(1);

    /** Six weeks of hourly traffic with quiet weekends, which is 15% lower from a given row. */
    private static Drawn traffic(int lowerFrom) {
        return Drawn.every(
                HOUR,
                1008,
                1,
                (row, noise) -> 1000
                        * Math.exp(0.8 * wave(row, 24) + 0.04 * noise)
                        * (row / 24 % 7 >= 5 ? 0.6 : 1)
                        * (row >= lowerFrom ? 0.85 : 1));
    }

    private static JsonNode onlyChange(Outcome result, int row) {
        assertEquals(1, result.changes().size(), result.changes()::toString);
        assertEquals(row, (double) result.changes().get(0), 10);
        return result.json().get("changepoints").get(0);
    }

    private static String assumptions(Outcome result) {
        return result.json().get("assumptions").toString();
    }

    @Test
    void aDayAndAWeekThatMultiplyAreNoChange() {
        Outcome steady = traffic(Integer.MAX_VALUE).detect();

        assertEquals(List.of(), steady.changes());
        assertTrue(assumptions(steady).contains("a daily and a weekly cycle, which multiply"), assumptions(steady));
    }

    @Test
    void aStepUnderThemIsFoundWithItsSize() {
        JsonNode level = onlyChange(traffic(610).detect(), 610).get("changed").get(0);

        assertEquals("level", level.get("aspect").asText());
        assertEquals(-15, level.get("percent").asDouble(), 1.5);
    }

    @Test
    void aSharpShapeLeavesNoTraceAtItsEdges() {
        Drawn office = Drawn.every(
                Duration.ofMinutes(15),
                96 * 14,
                2,
                (row, noise) -> (row % 96 >= 32 && row % 96 < 72 ? 75 : 20) + 2 * noise + (row >= 700 ? 6 : 0));

        onlyChange(office.detect(), 700);
    }

    @Test
    void aPeriodThatIsNotWholeIsFoundFromTheValues() {
        Outcome result = Drawn.of(2000, 3, (row, noise) -> 10 * wave(row, 47.3) + noise + (row >= 900 ? 2.5 : 0))
                .detect();

        onlyChange(result, 900);
        assertTrue(assumptions(result).contains("a cycle of 47.3"), assumptions(result));
    }

    @Test
    void aCycleThatHalvesIsDescribedAsSuch() {
        Drawn halving = Drawn.of(2000, 4, (row, noise) -> (row >= 1100 ? 5 : 10) * wave(row, 47.3) + noise);

        JsonNode change = onlyChange(halving.detect(), 1100).get("changed").get(0);
        assertTrue(change.get("aspect").asText().contains("cycle"), change::toString);
        assertEquals(0.5, change.get("after").asDouble() / change.get("before").asDouble(), 0.05);
    }

    @Test
    void nightsThatAreAlwaysZeroArePassedOverAndForecastAsZero() {
        Outcome result = Drawn.every(
                        HOUR,
                        1008,
                        12,
                        (row, noise) ->
                                Math.max(0, wave(row - 6, 24) - 0.01) * (row >= 515 ? 6 : 10) * (1 + 0.05 * noise))
                .detect();

        assertEquals(
                -40,
                onlyChange(result, 515).get("changed").get(0).get("percent").asDouble(),
                2);
        assertEquals(0, result.json().get("forecast").get(0).get("upper").get(0).asDouble());
    }

    @Test
    void spikesAtRoughlyEvenTimesAreNoCycle() {
        Outcome result = Drawn.of(
                        160,
                        13,
                        (row, noise) -> (row >= 80 ? 130 : 65)
                                + 15 * noise
                                + (row % 11 % 6 == 0 && row % 7 != 0 ? 100 + row * 37 % 700 : 0))
                .detect();

        onlyChange(result, 80);
    }

    static Stream<Named<Drawn>> withoutACycle() {
        double[] walk = {0};
        return Stream.of(
                Named.of("noise", Drawn.every(HOUR, 600, 5, (row, noise) -> noise)),
                Named.of("a walk", Drawn.every(HOUR, 600, 6, (row, noise) -> walk[0] += noise)),
                Named.of("a step", Drawn.every(HOUR, 600, 7, (row, noise) -> noise + (row >= 300 ? 8 : 0))),
                Named.of("a staircase", Drawn.every(HOUR, 600, 8, (row, noise) -> noise + 6 * Math.floorDiv(row, 48))),
                Named.of("a trend", Drawn.every(HOUR, 600, 9, (row, noise) -> noise + 0.05 * row)));
    }

    @ParameterizedTest
    @MethodSource("withoutACycle")
    void noCycleIsInvented(Drawn series) {
        Outcome result = series.detect();
        assertFalse(assumptions(result).contains("cycle"), assumptions(result));
    }

    @Test
    void twoDaysAreOnlyASuspicion() {
        Outcome result = Drawn.every(Duration.ofMinutes(15), 2 * 96, 10, (row, noise) -> 10 * wave(row, 96) + noise)
                .detect();

        assertFalse(assumptions(result).contains("cycle"), assumptions(result));
        assertTrue(result.json().get("notes").toString().contains("--transform season:period=day"), result::out);
    }

    @Test
    void aForecastCarriesTheCycleWithHonestIntervals() {
        JsonNode forecast = Drawn.every(HOUR, 480, 11, (row, noise) -> 50 + 10 * wave(row, 24) + noise)
                .detect("--preset", "forecast", "--horizon", 48)
                .json()
                .get("forecast");

        assertEquals(48, forecast.size());
        for (int ahead = 0; ahead < 48; ahead++) {
            JsonNode row = forecast.get(ahead);
            assertEquals(50 + 10 * wave(480 + ahead, 24), row.get("mean").get(0).asDouble(), 1);
            // The central 90% of unit noise is 3.29 wide.
            double width =
                    row.get("upper").get(0).asDouble() - row.get("lower").get(0).asDouble();
            assertTrue(width > 2.9 && width < 4.6, row::toString);
        }
    }

    @Test
    void aLiveStreamLearnsItsCyclesAndKeepsThemInItsState(@TempDir Path folder) {
        Drawn stream = traffic(850);
        Outcome unbroken = stream.watch(0, 1008);

        List<Long> late = unbroken.jsonLines().stream()
                .map(alert -> alert.get("index").asLong())
                .filter(index -> index > 600)
                .toList();
        assertEquals(List.of(850L), late);
        assertEquals(unbroken.out(), stream.watchInPieces(folder.resolve("state"), List.of(30, 333, 851)));
    }

    @Test
    void aHistoryTeachesThemAtOnce(@TempDir Path folder) throws IOException {
        Drawn stream = traffic(900);
        Path history = Files.writeString(folder.resolve("history.csv"), stream.text(0, 840));

        List<JsonNode> alerts = stream.watch(840, 1008, "--history", history).jsonLines();

        assertEquals(
                List.of(60L),
                alerts.stream().map(alert -> alert.get("index").asLong()).toList());
    }

    @Test
    void aPeriodThatMakesNoSenseIsRefused() {
        Cli.run("detect", Cli.NILE, "--transform", "season:period=fortnight").refused("'fortnight'", "week");
    }
}
