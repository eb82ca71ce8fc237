package io.github.nilometer.integration.segments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.settings.Setting;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a change is said to consist of must rest on the values that are there. */
class DescriptionsTest {
    private static Segmentation of(List<Row> rows, DetectorBuilder builder) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector.segmentation();
    }

    @Test
    void aSparseSeriesThatStaysTheSameIsSeldomSaidToChange() {
        int blamed = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            List<Row> rows = IntStream.range(0, 600)
                    .mapToObj(row -> Row.of(
                            (row < 300 ? 0 : 6) + random.nextGaussian(),
                            row % 40 == 0 ? random.nextGaussian() : Double.NaN))
                    .toList();
            List<Changepoint> changes =
                    of(rows, Detector.builder().series("dense", "sparse")).changepoints();
            assertFalse(changes.isEmpty());
            blamed += changes.get(0).changed(1).isEmpty() ? 0 : 1;
        }
        assertTrue(blamed <= 3, blamed + " of 40");
    }

    @Test
    void anExactRampBesideAStepHasNotChanged() {
        List<Row> rows = IntStream.range(0, 200)
                .mapToObj(row -> Row.of(row < 100 ? 0 : 5, 0.37 * row))
                .toList();
        Changepoint change = of(rows, Detector.builder().series("step", "ramp"))
                .changepoints()
                .get(0);
        assertEquals(100, change.index());
        assertEquals(Set.of(Aspect.LEVEL), change.changed(0));
        assertEquals(Set.of(), change.changed(1));
    }

    @Test
    void aStatedSizeMeansTheSameWhenItEqualsThePresets() {
        List<List<String>> models = Stream.of("0.2sd", "0.201sd")
                .map(size -> Detector.builder()
                        .series("y")
                        .set(Setting.MIN_CHANGE, size)
                        .build()
                        .settings()
                        .all(Setting.MODEL))
                .toList();
        assertEquals(models.get(1), models.get(0));
    }

    @Test
    void aVeryWideSlopePriorStillFindsAStep() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            List<Row> rows = IntStream.range(0, 200)
                    .mapToObj(
                            row -> Row.of(random.nextInt(5) == 0 ? Double.NaN : row / 100 * 20 + random.nextGaussian()))
                    .toList();
            List<Changepoint> changes = of(
                            rows,
                            Detector.builder()
                                    .series("y")
                                    .model("line:prior-slope=1e9")
                                    .set(Setting.MIN_CHANGE, "0.01"))
                    .changepoints();
            assertTrue(changes.stream().anyMatch(change -> Math.abs(change.index() - 100) <= 5), "seed " + seed);
        }
    }

    @Test
    void aTransformAfterSeasonalMeansSeesOnlyTheirFinalResiduals() {
        // The means are 0.75 and 0, so no residual is below −0.75, though one from the first row's mean would be.
        List<Row> rows =
                DoubleStream.of(1.5, 0, 0, 0, 1.5, 0, 0, 0).mapToObj(Row::of).toList();
        Detector detector = Detector.builder()
                .series("y")
                .model("level")
                .set(Setting.TRANSFORM, "period-means:period=2")
                .set(Setting.TRANSFORM, "log1p")
                .data(rows)
                .build();
        assertEquals(Math.log1p(0.75), detector.update(rows.get(0)).value(0), 1e-12);
    }
}
