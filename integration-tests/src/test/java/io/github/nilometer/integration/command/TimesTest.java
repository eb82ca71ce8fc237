package io.github.nilometer.integration.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the clock and the survey add to the command's results. */
class TimesTest {
    @TempDir
    Path folder;

    /** Returns a level that rises by 3 a row, with a time by row. A row whose time is empty is absent. */
    private static String rising(int rows, IntFunction<String> time) {
        Random noise = new Random(1);
        return Tables.of("when,flow", rows, row -> time.apply(row) + "," + (float) (3 * row + noise.nextGaussian()))
                .replaceAll("(?m)^,.*\n", "");
    }

    private static String hour(int row) {
        return LocalDateTime.of(2024, 2, 27, 0, 0)
                .plusHours(row)
                .format(DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm"));
    }

    @Test
    void aForecastHasItsTimeInTheFilesStyle() throws IOException {
        String table = rising(71, TimesTest::hour);
        Path page = folder.resolve("page.html");
        JsonNode forecast = Cli.pipe(table, Cli.words("detect - --horizon 2 --format json --report"), page)
                .json()
                .get("forecast");

        assertEquals(List.of("29/02/2024 23:00", "01/03/2024 00:00"), forecast.findValuesAsText("time"));
        assertTrue(Files.readString(page).contains("\"future\":[\"29/02/2024 23:00\",\"01/03/2024 00:00\"]"));

        Cli.pipe(Tables.step(), "detect", "-").printed("1921");
    }

    @Test
    void aSlopeIsAlsoGivenPerDayAndPerYear() {
        String withGap = rising(200, row -> row >= 50 && row < 90 ? "" : hour(row));
        String monthly =
                rising(100, row -> YearMonth.of(2000, 1).plusMonths(row).toString());

        assertEquals(72, segment(withGap).at("/slopePerDay/0").asDouble(), 0.2);
        assertEquals(36, segment(monthly).at("/slopePerYear/0").asDouble(), 0.2);
        assertTrue(segment(rising(100, Integer::toString).replace("when", "run"))
                .at("/slopePerDay/0")
                .isNull());
        Cli.pipe(monthly, "detect", "-").printed("per year");
    }

    private static JsonNode segment(String table) {
        JsonNode segments =
                Cli.pipe(table, Cli.words("detect - --format json")).json().get("segments");
        assertEquals(1, segments.size());
        return segments.get(0);
    }

    @Test
    void aChangeToZerosBeginsAtTheFirstAbsentTime() {
        Random noise = new Random(2);
        String table = Tables.of(
                        "when,errors",
                        260,
                        row -> hour(row) + "," + (row >= 120 && row < 160 ? 0 : 40 + noise.nextInt(7)))
                .replaceAll("(?m)^.*,0\n", "");
        JsonNode changes = Cli.pipe(table, Cli.words("detect - --absent zero --format json"))
                .json()
                .get("changepoints");

        assertEquals(
                List.of(hour(120), hour(160)),
                changes.valueStream().map(change -> change.get("time").asText()).toList());
        assertEquals(
                hour(160),
                Iterables.getLast(Cli.pipe(table, Cli.words("watch --absent zero --date-order dmy"))
                                .jsonLines())
                        .get("time")
                        .asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--horizon 3", "--scale running", "--survey off", "--absent zero", "--preset forecast"})
    void aResultRepeatsItsRunAndItsAssumptions(String flags) throws IOException {
        Random noise = new Random(3);
        String table = Tables.of(
                        "when,load",
                        400,
                        row -> hour(row) + ","
                                + (float) (100
                                        + 30 * Math.sin(row * Math.PI / 12)
                                        + (row < 250 ? 0 : 12)
                                        + noise.nextGaussian()))
                .replace(hour(77) + ",", "# ");
        Outcome first = Cli.pipe(table, Cli.words("detect - --format json " + flags));
        Path result = Files.writeString(
                folder.resolve("result.json"), first.succeeded().out());
        ObjectNode expected = (ObjectNode) first.json();
        ObjectNode repeated = (ObjectNode)
                Cli.pipe(table, "detect", "-", "--universe", result).json();

        // The repeat names the models that the preset chose, and so uses no preset.
        List<String> ofThePreset = List.of("preset", "providers");
        assertEquals(expected.without(ofThePreset), repeated.<ObjectNode>without(ofThePreset));
    }

    @Test
    void assumptionsAreShownInTheTextAndTheReport() throws IOException {
        String table = rising(100, row -> row == 50 ? "" : hour(row));
        Path page = folder.resolve("page.html");
        String sentence = "Times that have no row count as missing values.";

        Cli.pipe(table, "detect", "-", "--report", page).printed("Assumed\n", sentence);
        assertTrue(Files.readString(page).contains(sentence));
        assertFalse(Cli.pipe(table, Cli.words("detect - --survey off"))
                .succeeded()
                .out()
                .contains("Assumed"));
        assertTrue(Cli.pipe(table, Cli.words("watch --date-order dmy"))
                .succeeded()
                .err()
                .contains(sentence));
    }

    @Test
    void aHistoryLetsTheFirstRowsRaiseAnAlert() throws IOException {
        Random noise = new Random(4);
        IntFunction<String> line = row -> hour(row) + ",a," + (float) ((row < 205 ? 10 : 30) + noise.nextGaussian());
        Path history = Files.writeString(folder.resolve("history.csv"), Tables.of("when,host,load", 200, line));
        String stream = Tables.of("when,host,load", 15, row -> line.apply(200 + row));

        for (String flags : List.of("watch --date-order dmy", "watch --date-order dmy --by host")) {
            assertEquals(List.of(), Cli.pipe(stream, Cli.words(flags)).jsonLines());
            List<JsonNode> alerts =
                    Cli.pipe(stream, Cli.words(flags), "--history", history).jsonLines();
            assertEquals(1, alerts.size());
            assertEquals(5, alerts.get(0).get("index").asInt());
            assertEquals(hour(205), alerts.get(0).get("time").asText());
        }
        Cli.pipe(stream.replace("load", "heat"), Cli.words("watch --date-order dmy --history"), history)
                .refused("history.csv", "'heat'");
    }
}
