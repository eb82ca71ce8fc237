package io.github.nilometer.integration.segments;

import static io.github.nilometer.integration.segments.Drawn.wave;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Waveforms are compared by windows. Each expected value is what the signal was drawn with. */
class SignalsTest {
    /** A resonance with a period of about 20 rows, which becomes one of 12 from a given row. */
    private static Drawn resonance(int rows, int fasterFrom) {
        double[] past = new double[2];
        return Drawn.of(rows, 1, (row, noise) -> {
            double period = row >= fasterFrom ? 12 : 20;
            double value = 2 * 0.97 * Math.cos(2 * Math.PI / period) * past[0] - 0.97 * 0.97 * past[1] + noise;
            past[1] = past[0];
            past[0] = value;
            return value;
        });
    }

    private static JsonNode changed(Outcome result, String aspect) {
        return result.json()
                .get("changepoints")
                .get(0)
                .get("changed")
                .valueStream()
                .filter(difference -> difference.get("aspect").asText().equals(aspect))
                .findFirst()
                .orElseThrow(() -> new AssertionError(result.json().get("changepoints")));
    }

    @Test
    void theDefaultTurnsToWindowsAndSaysSo() {
        Outcome result = resonance(6000, 3217).detect();

        assertTrue(result.json().get("assumptions").toString().contains("is a signal"), result::out);
        assertEquals(1, result.changes().size());
        assertEquals(3217, (double) result.changes().get(0), 40);
        assertEquals(20, changed(result, "period").get("before").asDouble(), 2);
        assertEquals(12, changed(result, "period").get("after").asDouble(), 1.5);
    }

    @Test
    void aChangeIsPlacedAtItsRowAndNotAtAWindowsEdge() {
        Outcome result = Drawn.of(6000, 2, (row, noise) -> (row >= 2837 ? 3 : 1) * wave(row, 50) + 0.1 * noise)
                .detect("--preset", "signals");

        assertEquals(1, result.changes().size());
        assertEquals(2837, (double) result.changes().get(0), 3);
        // A sine's standard deviation is its height over √2.
        assertEquals(Math.sqrt(0.5), changed(result, "amplitude").get("before").asDouble(), 0.05);
        assertEquals(
                3 * Math.sqrt(0.5), changed(result, "amplitude").get("after").asDouble(), 0.1);
    }

    static Stream<Named<Drawn>> steady() {
        return Stream.of(
                Named.of("a noisy sine", Drawn.of(8000, 3, (row, noise) -> wave(row, 37.7) + 0.3 * noise)),
                Named.of("a resonance", resonance(8000, Integer.MAX_VALUE)),
                Named.of("white noise", Drawn.of(8000, 4, (row, noise) -> noise)));
    }

    @ParameterizedTest
    @MethodSource("steady")
    void aSteadySignalStaysQuiet(Drawn signal) {
        assertEquals(List.of(), signal.detect("--preset", "signals").changes());
    }

    static Stream<Named<Drawn>> damaged() {
        return Stream.of(
                Named.of(
                        "gaps",
                        Drawn.of(3000, 5, (row, noise) -> row % 700 > 500 ? Double.NaN : wave(row, 30) + noise)),
                Named.of(
                        "a flat stretch",
                        Drawn.of(3000, 6, (row, noise) -> row / 1000 == 1 ? 0 : wave(row, 30) + noise)),
                Named.of("clipping", Drawn.of(3000, 7, (row, noise) -> Math.min(0.2, wave(row, 30) + 0.1 * noise))),
                Named.of("a constant", Drawn.of(3000, 8, (row, noise) -> 4)));
    }

    @ParameterizedTest
    @MethodSource("damaged")
    void damageGivesFiniteResults(Drawn signal) {
        JsonNode result = signal.detect("--preset", "signals").json();

        assertTrue(result.get("logEvidence").isNumber(), result::toString);
        result.get("segments")
                .forEach(segment -> assertTrue(segment.get("level").get(0).isNumber(), segment::toString));
    }

    @Test
    void theAbsentRowsOfALongGapMakeNoSignal() {
        for (int seed = 0; seed < 12; seed++) {
            Drawn drawn = Drawn.every(Duration.ofSeconds(1), 1400, seed, (row, noise) -> noise);
            String table = drawn.text(0, 100) + String.join("\n", drawn.rows().subList(1300, 1400)) + "\n";

            JsonNode assumed =
                    Cli.pipe(table, "detect", "-", "--format", "json").json().get("assumptions");
            assertFalse(assumed.toString().contains("signal"), assumed::toString);
        }
    }

    @Test
    void aShortSeriesIsToldHowManyRowsItNeeds() {
        Cli.pipe(resonance(40, 40).text(0, 40), "detect", "-", "--preset", "signals")
                .refused("at least 64 are needed");
    }

    @Test
    void aLiveSignalResumesAndAnnouncesItsChangeOnce(@TempDir Path folder) {
        Drawn signal = resonance(6000, 4500);
        Outcome unbroken = signal.watch(0, 6000, "--preset", "signals");

        assertFalse(unbroken.jsonLines().isEmpty());
        unbroken.jsonLines()
                .forEach(alert -> assertEquals(4500, alert.get("index").asDouble(), 60));
        assertEquals(1, unbroken.jsonLines().size());
        assertEquals(
                unbroken.out(),
                signal.watchInPieces(folder.resolve("state"), List.of(50, 1234, 4511), "--preset", "signals"));
    }
}
