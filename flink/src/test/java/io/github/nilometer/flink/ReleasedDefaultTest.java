package io.github.nilometer.flink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nilometer.engine.Detector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A savepoint that release 1 took with no options goes on to the alerts of release 1, whatever the default is now. Its
 * detector has 190 rows, and 15 more wait.
 */
@Timeout(300)
class ReleasedDefaultTest {
    private static final Path FIXTURES = Path.of("src/test/resources/release-1").toAbsolutePath();
    static final DetectorRecipe RECIPE = () -> Detector.builder().series("value");
    static final int SAVED = 205;

    /** Returns steps under a cycle, which release 1 does not know about. */
    static double[] values() {
        double[] values = Library.steps(1, 600, 50);
        for (int row = 0; row < values.length; row++) {
            values[row] += 1.5 * StrictMath.sin(row * Math.PI / 12);
        }
        return values;
    }

    @ParameterizedTest
    @ValueSource(strings = {"hashmap", "rocksdb"})
    void aKeyGoesOnAsItWas(String backend) throws Exception {
        new Script()
                .rows("a", values(), SAVED, 600)
                .run(
                        RECIPE,
                        Map.of(
                                "state.backend.type",
                                backend,
                                "execution.state-recovery.path",
                                "file://" + FIXTURES,
                                "execution.state-recovery.ignore-unclaimed-state",
                                "true"));

        List<String> expected = Files.readAllLines(FIXTURES.resolve("alerts.jsonl"));
        assertFalse(expected.isEmpty());
        assertEquals(expected.size(), Script.ALERTS.size());
        for (int place = 0; place < expected.size(); place++) {
            JsonNode old = new ObjectMapper().readTree(expected.get(place));
            ChangeAlert alert = Script.ALERTS.get(place);
            assertEquals(old.get("index").asLong(), alert.index);
            assertEquals(old.get("time").asText(), alert.time);
            assertEquals(old.get("confirmedAt").asLong(), alert.confirmedAt);
            assertEquals(old.get("modelAfter").asText(), alert.modelAfter);
            assertEquals(old.get("confidence").asDouble(), alert.confidence, 1e-9);
        }
    }
}
