package io.github.nilometer.flink;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.engine.Detector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A savepoint for each version of the snapshot, which every release must open. docs/state-format.md says how to add one. */
@Timeout(300)
class SavepointFixturesTest {
    private static final DetectorRecipe RECIPE =
            () -> Detector.builder().series("value").model("level").pruner("top:keep=10");
    private static final double[] VALUES = Library.steps(1, 130, 50);

    @ParameterizedTest
    @ValueSource(strings = {"savepoint-v1", "savepoint-v2"})
    void itsDetectorAndItsWaitingRowsGoOn(String name, @TempDir Path folder) throws Exception {
        Path fixture = Path.of("src/test/resources", name, "_metadata");
        if (Boolean.getBoolean("writeFixtures") && !Files.exists(fixture)) {
            write(folder, fixture);
        }
        Files.copy(fixture, folder.resolve("_metadata"));
        new Script()
                .row(Reading.of("a", 10, 0))
                .rows("a", VALUES, 60, 130)
                .run(
                        RECIPE,
                        Map.of(
                                "execution.state-recovery.path",
                                "file://" + folder,
                                "execution.state-recovery.ignore-unclaimed-state",
                                "true"));

        assertEquals(
                List.of("50 at 50", "100 at 100"),
                Script.ALERTS.stream()
                        .map(alert -> alert.index + " at " + alert.time)
                        .toList());
        assertEquals(
                List.of(Rejection.Reason.LATE),
                Script.REJECTIONS.stream().map(rejection -> rejection.reason).toList());
    }

    /** The detector has 45 rows, and 15 wait. The late row at the end shows when all have arrived. */
    private void write(Path folder, Path fixture) throws Exception {
        // State this small is then all inside the metadata file.
        StreamExecutionEnvironment flink =
                Script.environment(Map.of("execution.checkpointing.data-inline-threshold", "1mb"));
        DataStream<Reading> endless = flink.fromSequence(0, Long.MAX_VALUE - 1)
                .uid("counter")
                .flatMap((Long number, Collector<Reading> out) -> {
                    if (number == 0) {
                        new Script()
                                .rows("a", VALUES, 0, 60)
                                .watermark(44)
                                .row(Reading.of("a", 0, 0))
                                .entries()
                                .forEach(out::collect);
                    } else {
                        Thread.sleep(10);
                    }
                })
                .returns(Types.POJO(Reading.class));
        JobID job = Script.submit(flink, endless, RECIPE);
        LocalFlink.until(() -> !Script.REJECTIONS.isEmpty() || LocalFlink.hasEnded(job));
        Path savepoint = Path.of(LocalFlink.saveAndCancel(job, folder).substring("file:".length()));
        Files.createDirectories(fixture.getParent());
        Files.copy(savepoint.resolve("_metadata"), fixture);
    }
}
