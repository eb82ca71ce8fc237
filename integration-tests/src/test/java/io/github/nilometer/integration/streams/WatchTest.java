package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatchTest {
    private final Lines stream = Lines.yearly(130);

    @Test
    void anAlertSaysWhereWhenAndHowSurely() {
        Outcome outcome = stream.watch("--model", "level", "--confidence", "0.99");
        assertEquals(List.of(50L, 100L), Lines.indices(outcome));
        JsonNode alert = outcome.jsonLines().get(0);
        assertEquals("1050", alert.get("time").textValue());
        assertEquals(
                1000 + alert.get("confirmedAt").asInt(),
                alert.get("confirmedTime").asInt());
        assertTrue(alert.get("confidence").asDouble() >= 0.99);
        assertEquals("level", alert.get("modelBefore").asText());
        assertEquals("level", alert.get("modelAfter").asText());
    }

    @Test
    void aJsonArrayIsRefused() {
        Cli.pipe("[\n{\"v\": 1},\n{\"v\": 2}\n]\n", "watch").refused("JSON array");
        Cli.pipe("[{\"v\": 1}, {\"v\": 2}]", "watch").refused("JSON array");
    }

    @Test
    void theCommandThatSavedAStateResumesIt(@TempDir Path folder) {
        Path state = folder.resolve("state");
        String rows = "year,level\n1,5\n2,6\n";
        Cli.pipe(rows, "watch", "--time", "1", "--state", state).succeeded();
        assertTrue(Cli.pipe(rows, "watch", "--time", "1", "--state", state)
                .succeeded()
                .err()
                .contains("Resuming after 2"));
        Cli.pipe(rows, "watch", "--time", "none", "--state", state).refused("--time year");
    }

    @Test
    void jsonLinesGiveTheSameAlerts() {
        Lines json = Lines.of("", 130, (row, value) -> "{\"year\": " + (1000 + row) + ", \"level\": " + value + "}");
        assertEquals(List.of(50L, 100L), Lines.indices(json.watch()));
        assertEquals(stream.watch().out(), json.watch().out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "40"})
    void theTimeOfARowFarBackIsStillKnown(String sleepAfter, @TempDir Path folder) {
        Random random = new Random(3);
        Lines faint = Lines.of(
                "time,level", 6000, (row, value) -> row + "," + (random.nextGaussian() + (row < 3000 ? 0 : 0.3)));
        List<String> options =
                Cli.words("--model level --model trend --hazard constant:mean=100000 --confidence 0.999 --sleep-after "
                        + sleepAfter);
        Outcome whole = faint.watch(options);
        JsonNode alert = whole.jsonLines().get(0);
        int index = alert.get("index").asInt();

        assertTrue(alert.get("confirmedAt").asInt() > index + 300, alert::toString);
        assertEquals(Integer.toString(index), alert.get("time").textValue());
        Path state = folder.resolve("state");
        assertEquals(whole.out(), faint.piece(0, index + 200, state, options) + faint.piece(0, 6000, state, options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1030,abc", "1030,inf", "1030,1,2,3", "1030,-4", "1030,1e200"})
    void aBadLineIsReportedAndCountsAsMissing(String line) {
        stream.rows().set(30, "1030,");
        String expected = stream.watch("--transform", "log").out();
        stream.rows().set(30, line);

        Outcome lenient = stream.watch("--transform", "log", "--quiet");
        assertEquals(List.of(50L, 100L), Lines.indices(lenient));
        assertEquals(expected, lenient.out());
        assertTrue(lenient.err().contains("line 32"), lenient.err());
        stream.watch("--transform", "log", "--strict").refused("line 32");
    }

    @Test
    void aStrictRunSavesTheRowsBeforeItsBadLine(@TempDir Path folder) {
        Path state = folder.resolve("state");
        String whole = stream.watch().out();
        String good = stream.rows().set(70, "1070,abc");
        String first = stream.watch("--strict", "--state", state).refused("abc").out();
        stream.rows().set(70, good);

        assertEquals(whole, first + stream.piece(70, 130, state));
    }

    @Test
    void aShortOrEmptyStreamEndsWell() {
        assertEquals("", Cli.pipe("", "watch").succeeded().out());
        assertEquals("", Cli.pipe("year,level\n", "watch").succeeded().out());
        assertTrue(Cli.pipe(stream.text(0, 5), "watch").succeeded().err().contains("after 5 rows"));
    }

    @Test
    void misuseIsRefused() {
        stream.watch("--scale", "whole").refused("running");
        stream.watch("--replay").refused("--state");
        stream.watch("--confidence", "1").refused("confidence");
    }
}
