package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Saved state of format version 1, which every release must open. Only release 1 can write it. */
class SavedStateFixturesTest {
    private static final Path FIXTURES = Cli.ROOT.resolve("integration-tests/src/test/resources/state-v1");

    /** The first row of a change is saved, so the alert for it comes from the saved hypotheses and labels. */
    private static final int CUT = Lines.SEGMENT + 1;

    static Stream<String> names() {
        return Stream.concat(Universes.idsOfRelease1().stream(), Stream.of("default"));
    }

    private static List<String> alerts(String lines) {
        return lines.lines()
                .map(Outcome::parse)
                .map(alert -> alert.get("index") + " " + alert.get("time") + " " + alert.get("confirmedAt"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aStateFileResumes(String name, @TempDir Path folder) throws IOException {
        boolean isDefault = name.equals("default");
        Lines stream = isDefault ? Lines.yearly(130) : Universes.sites(130);
        List<Object> options = List.of(isDefault ? List.of() : Universes.options(name), "--prune", "top:keep=10");
        Path state = folder.resolve("state");
        Path fixture = FIXTURES.resolve(name + ".state");
        Path expected = FIXTURES.resolve(name + ".jsonl");
        Files.copy(fixture, state, StandardCopyOption.REPLACE_EXISTING);

        List<String> alerts = alerts(stream.piece(CUT - 3, 130, state, options));
        assertFalse(alerts.isEmpty());
        assertEquals(alerts(Files.readString(expected)), alerts);
    }

    @Test
    void aSnapshotWithGapsLearningAndSleepGoesOnAsAnUnbrokenRunDoes() throws IOException {
        DetectorBuilder builder = Detector.builder()
                .series("a", "b")
                .model("line")
                .model("bar:lags=1..2,prior-variance=0.5")
                .hazard("constant:mean=50")
                .hazard("constant:mean=500")
                .pruner("top:keep=8")
                .set(Setting.LEARN, "online")
                .set(Setting.OUTLIERS, "0.01")
                .set(Setting.SLEEP_AFTER, "10")
                .set(Setting.TRANSFORM, "period-means:period=2");
        Random random = new Random(5);
        List<Row> rows = IntStream.range(0, 150)
                .mapToObj(row -> Row.of(
                        row / 50 % 2 * 20 + random.nextGaussian(), row % 7 == 3 ? Double.NaN : random.nextGaussian()))
                .toList();
        Path fixture = FIXTURES.resolve("gaps.snapshot");
        Detector unbroken = builder.build();
        rows.forEach(unbroken::update);

        Detector restored = builder.restore(Files.readAllBytes(fixture));
        rows.subList(80, 150).forEach(restored::update);

        assertEquals(unbroken.logEvidence(), restored.logEvidence(), 1e-6);
        assertEquals(
                unbroken.segmentation().segments().toString(),
                restored.segmentation().segments().toString());
    }

    @Test
    void aSnapshotKeepsItsSegmentation() throws IOException {
        DetectorBuilder builder =
                Detector.builder().series("level").model("level").pruner("stratified:level=0.05");
        Path fixture = FIXTURES.resolve("library.snapshot");
        Detector restored = builder.restore(Files.readAllBytes(fixture));

        assertEquals(130, restored.update(20).index());
        assertEquals(
                List.of(50L, 100L),
                restored.segmentation().changepoints().stream()
                        .map(change -> change.index())
                        .toList());
    }
}
