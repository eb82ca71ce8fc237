package io.github.nilometer.flink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class DetectChangesTest {
    private static final DetectorRecipe RECIPE = () -> Detector.builder().series("value");

    private final double[] values = Library.steps(1, 200, 50);

    private void assertAlertsOfLibrary(String key, double[] rows) {
        List<String> expected = Library.lines(RECIPE.builder(), key, rows);
        assertFalse(expected.isEmpty());
        assertEquals(expected, Script.lines(key));
    }

    private static List<String> rejections() {
        return Script.REJECTIONS.stream()
                .map(rejection -> rejection.reason + " " + rejection.reading.label)
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hashmap", "rocksdb"})
    void shuffledRowsOfTwoKeysAreTakenInOrderOfTime(String backend) throws Exception {
        double[] others = Library.steps(2, 200, 35);
        Script script = new Script();
        for (int from = 0; from < 200; from += 20) {
            List<Reading> block = new Script()
                    .rows("a", values, from, from + 20)
                    .rows("b", others, from, from + 20)
                    .entries();
            Collections.shuffle(block, new Random(from));
            block.forEach(script::row);
            script.watermark(from + 7);
        }
        script.run(RECIPE, Map.of("state.backend.type", backend));

        assertAlertsOfLibrary("a", values);
        assertAlertsOfLibrary("b", others);
        assertEquals(List.of(), rejections());
        assertEquals(Script.ALERTS.stream().map(alert -> alert.confirmedAt).toList(), Script.RECORD_TIMES);
    }

    @Test
    void equalTimesGoBySequenceHoweverTheyArrive() throws Exception {
        List<Reading> rows =
                new ArrayList<>(new Script().rows("a", values, 0, 200).entries());
        for (Reading reading : rows) {
            reading.sequence = reading.timestamp;
            reading.timestamp /= 30;
        }
        Collections.shuffle(rows, new Random(3));
        Script script = new Script();
        rows.forEach(script::row);
        script.run(RECIPE, Map.of());

        assertAlertsOfLibrary("a", values);
    }

    @Test
    void aRowIsLateOnlyForItsOwnKey() throws Exception {
        new Script()
                .rows("a", values, 0, 100)
                .watermark(99)
                .row(Reading.of("a", 98, 1000))
                .rows("backlog", values, 0, 200)
                .rows("a", values, 100, 200)
                .run(RECIPE, Map.of());

        assertEquals(List.of("LATE 98"), rejections());
        assertAlertsOfLibrary("a", values);
        assertAlertsOfLibrary("backlog", values);
    }

    @Test
    void badRowsAreRejectedAndKeepTheirPlace() throws Exception {
        Script script = new Script().rows("a", values, 0, 200);
        script.entries().get(30).problem = "Not JSON.";
        script.entries().get(31).values = new double[] {Double.POSITIVE_INFINITY};
        script.entries().get(32).values = new double[] {1, 2};
        script.entries().get(33).epochDay = 1_600_000_000_000L;
        Reading timeless = Reading.of("a", Reading.UNKNOWN, 1);
        timeless.label = "never";
        script.row(timeless).run(RECIPE, Map.of());

        values[30] = values[31] = values[32] = values[33] = Double.NaN;
        assertAlertsOfLibrary("a", values);
        assertEquals(List.of("BAD 30", "BAD 31", "BAD 32", "BAD 33", "BAD never"), rejections());
    }

    @Test
    void aBadRecipeIsRefusedBeforeTheJobIsSubmitted() {
        ConfigurationException refusal = assertThrows(
                ConfigurationException.class,
                () -> new DetectChanges(() -> RECIPE.builder().model("levle")));
        assertTrue(refusal.getMessage().contains("levle"));
    }
}
