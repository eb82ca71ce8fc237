package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.integration.Cli;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A detector that is saved and restored at every row must stay equal, to the bit, to one that never is. */
class SnapshotTest {
    private static final Plugins PLUGINS = Plugins.discover();

    static Stream<List<String>> settings() {
        return Stream.concat(
                Universes.ids().stream().map(Universes::options),
                Stream.of(
                                "--preset segments --prune top:keep=12",
                                "--preset forecast --prune top:keep=8",
                                "--model level --prune stratified:level=0.02 --hazard negative-binomial --learn online",
                                "--model level --prune threshold --transform difference --scale none",
                                "--model level --prune none --transform period-means:period=7")
                        .map(Cli::words));
    }

    private static DetectorBuilder builder(List<String> options) {
        DetectorBuilder builder = Detector.builder().plugins(PLUGINS).series("a", "b", "c", "d");
        builder.pruner("top:keep=20");
        for (int i = 0; i < options.size(); i += 2) {
            builder.set(Setting.forKey(options.get(i).substring(2)).orElseThrow(), options.get(i + 1));
        }
        return builder;
    }

    private static List<Object> facts(Step step) {
        return List.of(step.logDensity(), step.modelPosterior(), step.segmentStart(), step.logSgv(), step.alert());
    }

    private static double[] values(String line) {
        return Arrays.stream(line.split(",", -1))
                .skip(1)
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aCutAtEveryRowChangesNothing(List<String> options) {
        DetectorBuilder builder = builder(options);
        Detector unbroken = builder.build();
        Detector cut = builder.build();
        for (String line : Universes.streamFor(options, 110).rows()) {
            cut = builder.restore(cut.snapshot());
            assertEquals(facts(unbroken.update(values(line))), facts(cut.update(values(line))), line);
        }
        assertEquals(unbroken.logEvidence(), cut.logEvidence());
        assertEquals(unbroken.forecast(1).get(0).mean(0), cut.forecast(1).get(0).mean(0));
        assertArrayEquals(unbroken.snapshot(), cut.snapshot());
    }

    @Test
    void addedAndRetiredModelsSurvive() {
        DetectorBuilder builder = builder(Cli.words("--model level --model trend --learn online"));
        List<String> rows = Universes.sites(70).rows();
        Detector unbroken = builder.build();
        rows.subList(0, 30).forEach(line -> unbroken.update(values(line)));
        unbroken.addModel("bar:lags=2");
        unbroken.retireModel("trend");
        Detector cut = builder.restore(unbroken.snapshot());
        for (String line : rows.subList(30, 70)) {
            assertEquals(facts(unbroken.update(values(line))), facts(cut.update(values(line))), line);
        }
    }

    @Test
    void withoutTheSegmentationTheStateStopsGrowing() {
        Detector detector =
                Detector.builder().series("a").keepSegmentation(false).build();
        Random random = new Random(1);
        int[] largest = new int[2];
        for (int row = 0; row < 20_000; row++) {
            detector.update(6 * (row / 40 % 2) + random.nextGaussian() + (row % 97 == 0 ? 40 : 0));
            if (row % 100 == 0) {
                largest[row / 10_000] = Math.max(largest[row / 10_000], detector.snapshot().length);
            }
        }
        assertTrue(largest[1] < 1.1 * largest[0], Arrays.toString(largest));
    }

    @Test
    void everyBuiltInModelIsCovered() {
        assertEquals(
                PLUGINS.all(ExtensionPoint.MODEL).stream()
                        .filter(plugin -> plugin.provider().getClass().getName().startsWith("io.github.nilometer.")
                                && !plugin.provider().getClass().getName().contains(".integration."))
                        .map(Plugin::id)
                        .sorted()
                        .toList(),
                Universes.ids());
    }
}
