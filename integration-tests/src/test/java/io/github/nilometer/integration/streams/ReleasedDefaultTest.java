package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** State that release 1 saved with no options goes on to the alerts of release 1, whatever the default is now. */
class ReleasedDefaultTest {
    private static final Path FIXTURES = Cli.ROOT.resolve("integration-tests/src/test/resources/release-1");

    /** The rows in each saved state. */
    static final int SAVED = 201;

    /** Hours with a daily cycle, which release 1 does not know about. */
    static final Lines STREAM = Lines.of(
            "time,level",
            600,
            (hour, level) -> Instant.parse("2026-01-05T00:00:00Z").plus(Duration.ofHours(hour)) + ","
                    + (level + 1.5 * StrictMath.sin(hour * Math.PI / 12)));

    static final List<Row> ROWS = STREAM.rows().stream()
            .map(line -> Row.of(Double.parseDouble(line.substring(line.indexOf(',') + 1))))
            .toList();

    @Test
    void watchResumes(@TempDir Path folder) throws IOException {
        Path state = Files.copy(FIXTURES.resolve("watch.state"), folder.resolve("state"));

        // The second piece starts from what this release saved of the old run.
        String alerts = STREAM.piece(SAVED - 3, 400, state) + STREAM.piece(400, ROWS.size(), state);

        List<JsonNode> expected = Files.readAllLines(FIXTURES.resolve("watch.jsonl")).stream()
                .map(Outcome::parse)
                .toList();
        List<JsonNode> actual = alerts.lines().map(Outcome::parse).toList();
        assertFalse(expected.isEmpty());
        assertEquals(expected.size(), actual.size(), alerts);
        for (int alert = 0; alert < expected.size(); alert++) {
            assertHasKeysOf((ObjectNode) expected.get(alert), (ObjectNode) actual.get(alert));
        }
    }

    /** An alert may gain keys. */
    private static void assertHasKeysOf(ObjectNode expected, ObjectNode actual) {
        assertEquals(
                expected.remove("confidence").asDouble(),
                actual.get("confidence").asDouble(),
                1e-9);
        assertEquals(
                expected,
                actual.retain(expected.propertyStream().map(key -> key.getKey()).toList()));
    }

    /** The expected file holds the evidence after the last row, and then what {@link #goOn} returns. */
    @ParameterizedTest
    @ValueSource(strings = {"live", "whole"})
    void aSnapshotResumes(String name) throws IOException {
        Detector detector = builder(name).restore(Files.readAllBytes(FIXTURES.resolve(name + ".snapshot")));
        List<String> expected = Files.readAllLines(FIXTURES.resolve(name + ".txt"));

        assertEquals(expected.subList(1, expected.size()), goOn(detector));
        double logEvidence = Double.parseDouble(expected.get(0));
        assertEquals(logEvidence, detector.logEvidence(), 1e-9 * Math.abs(logEvidence));
    }

    static DetectorBuilder builder(String name) {
        DetectorBuilder builder = Detector.builder().series("level");
        return name.equals("whole") ? builder.data(ROWS) : builder;
    }

    static List<String> goOn(Detector detector) {
        List<String> found = new ArrayList<>();
        for (Row row : ROWS.subList(SAVED, ROWS.size())) {
            detector.update(row)
                    .alert()
                    .ifPresent(alert -> found.add("alert " + alert.index() + " at " + alert.confirmedAt()));
        }
        detector.segmentation().changepoints().forEach(change -> found.add("change " + change.index()));
        return found;
    }
}
