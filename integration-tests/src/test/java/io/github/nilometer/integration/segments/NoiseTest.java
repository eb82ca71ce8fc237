package io.github.nilometer.integration.segments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Episode;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.SelfCheck;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default on noise with memory, on steps of very different sizes and on bends; its episodes and its self-check. */
class NoiseTest {
    private static final Plugins PLUGINS = Plugins.discover();

    private final SplittableRandom random = new SplittableRandom(19);

    /** Returns a signal plus noise that keeps a share φ of its last value and takes a new shock. */
    private static double[] series(int rows, double phi, IntToDoubleFunction shock, IntToDoubleFunction signal) {
        double[] values = new double[rows];
        double noise = 0;
        for (int row = 0; row < rows; row++) {
            noise = phi * noise + shock.applyAsDouble(row);
            values[row] = signal.applyAsDouble(row) + noise;
        }
        return values;
    }

    private double[] series(int rows, double phi, IntToDoubleFunction signal) {
        return series(rows, phi, row -> random.nextGaussian(), signal);
    }

    private static DetectorBuilder builder(int series) {
        return Detector.builder()
                .plugins(PLUGINS)
                .series(IntStream.range(0, series).mapToObj(i -> "y" + i).toList());
    }

    private static Detector run(DetectorBuilder builder, double[]... columns) {
        List<Row> rows = IntStream.range(0, columns[0].length)
                .mapToObj(row -> Row.of(Arrays.stream(columns)
                        .mapToDouble(column -> column[row])
                        .toArray()))
                .toList();
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector;
    }

    private static Segmentation found(double[]... columns) {
        return run(builder(columns.length), columns).segmentation();
    }

    private static List<Changepoint> assertChanges(double[] values, int margin, int... expected) {
        List<Changepoint> changes = found(values).changepoints();
        assertEquals(expected.length, changes.size(), changes::toString);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], (double) changes.get(i).index(), margin);
        }
        return changes;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.95, 0.98})
    void slowNoiseIsNoChangeButAStepInItIs(double phi) {
        Detector steady = run(builder(1), series(4000, phi, row -> 0));
        assertEquals(List.of(), steady.segmentation().changepoints());
        assertEquals(List.of(), steady.segmentation().selfCheck().warnings());
        assertTrue(steady.assumptions().toString().contains("y0 has memory"), steady.assumptions()::toString);
        double step = 4 / Math.sqrt(1 - phi * phi);
        Changepoint change = assertChanges(series(4000, phi, row -> row < 1700 ? 0 : step), 1, 1700)
                .get(0);
        assertEquals(Set.of(Aspect.LEVEL), change.changed(0));
    }

    @Test
    void aWanderingLineChangesOnlyByAJumpADriftOrItsNoise() {
        assertChanges(series(2000, 1, row -> 0), 0);

        double[] jumping = series(1000, 1, row -> row < 500 ? 0 : 15);
        Changepoint jump = assertChanges(jumping, 0, 500).get(0);
        assertEquals(Set.of(Aspect.LEVEL), jump.changed(0));
        assertEquals(jumping[499], jump.valueBefore(0, Aspect.LEVEL), 0.5);
        assertEquals(jumping[500], jump.valueAfter(0, Aspect.LEVEL), 0.5);

        Changepoint drift = assertChanges(series(1000, 1, row -> Math.max(0, row - 500)), 30, 500)
                .get(0);
        assertEquals(Set.of(Aspect.SLOPE), drift.changed(0));

        double[] widening = series(1000, 1, row -> (row < 500 ? 1 : 3) * random.nextGaussian(), row -> 0);
        Changepoint noise = assertChanges(widening, 15, 500).get(0);
        assertEquals(Set.of(Aspect.NOISE), noise.changed(0));
        assertTrue(noise.valueAfter(0, Aspect.NOISE) > 1.5 * noise.valueBefore(0, Aspect.NOISE));
    }

    @Test
    void frequentJumpsOfSlowNoiseAreItsHabit() {
        IntToDoubleFunction shock = row -> (random.nextInt(50) == 0 ? 7 : 1) * random.nextGaussian();
        assertChanges(series(3000, 0.95, shock, row -> 0), 0);
        assertChanges(series(3000, 0.95, shock, row -> row < 1500 ? 0 : 25), 5, 1500);
    }

    /** With errors that took its values as independent, the slow series would be blamed in most of these. */
    @Test
    void aSlowSeriesIsNotBlamedForAnothersStep() {
        int blamed = 0;
        for (int trial = 0; trial < 20; trial++) {
            Changepoint change = found(series(800, 0, row -> row < 400 ? 0 : 5), series(800, 0.95, row -> 0))
                    .changepoints()
                    .get(0);
            blamed += change.changed(1).isEmpty() && change.strength(0) > change.strength(1) ? 0 : 1;
        }
        assertTrue(blamed <= 2, blamed + " of 20");
    }

    @Test
    void aLiveStreamLearnsItsMemoryAndResumesToTheLastBit() {
        double[] values = series(2400, 0.95, row -> row < 2000 ? 0 : 14);
        Detector unbroken = builder(1).build();
        Detector resumed = builder(1).build();
        IntStream.Builder late = IntStream.builder();
        for (int row = 0; row < values.length; row++) {
            resumed = row % 397 == 0 ? builder(1).restore(resumed.snapshot()) : resumed;
            resumed.update(values[row]);
            unbroken.update(values[row])
                    .alert()
                    .filter(alert -> alert.confirmedAt() > 800)
                    .ifPresent(alert -> late.add((int) alert.index()));
        }
        assertArrayEquals(new int[] {2000}, late.build().toArray());
        assertArrayEquals(unbroken.snapshot(), resumed.snapshot());
    }

    @Test
    void noStepIsLostBesideALargerOneOrOnARamp() {
        assertChanges(series(300, 0, row -> row < 100 ? 0 : row < 200 ? 1000 : 1005), 0, 100, 200);
        assertChanges(series(400, 0, row -> row + (row < 200 ? 0 : 6)), 0, 200);
        List<Changepoint> stairs = assertChanges(series(180, 0, row -> row / 30 * 6), 0, 30, 60, 90, 120, 150);
        stairs.forEach(change -> assertEquals(Set.of(Aspect.LEVEL), change.changed(0)));
    }

    @Test
    void aWeakStepIsMostlyPreferredToASlope() {
        long steps = IntStream.range(0, 30)
                .filter(trial -> found(series(200, 0, row -> row < 100 ? 0 : 1.2))
                                .changepoints()
                                .size()
                        == 1)
                .count();
        assertTrue(steps >= 22, steps + " of 30");
        assertChanges(series(200, 0, row -> 0.02 * row), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 200})
    void aBendIsFoundInAShortSmoothSeries(int rows) {
        double[] bent = series(rows, 0, row -> 100.0 * (row + Math.max(0, row - rows / 2)) / rows);
        assertTrue(assertChanges(bent, rows / 10, rows / 2).get(0).changed(0).contains(Aspect.SLOPE));
        assertChanges(series(rows, 0, row -> 100.0 * row / rows), 0);
    }

    @Test
    void everyChangeSaysWhatChanged() {
        int changes = 0;
        for (int trial = 0; trial < 40; trial++) {
            for (Changepoint change : found(series(250, 1, row -> 0)).changepoints()) {
                assertFalse(change.changed(0).isEmpty(), change::toString);
                changes++;
            }
        }
        assertTrue(changes > 20);
    }

    @Test
    void aShortDepartureThatReturnsIsAnEpisode() {
        Segmentation dip = found(series(600, 0, row -> 50 + (row >= 300 && row < 330 ? -8 : 0)));
        assertEquals(2, dip.changepoints().size());
        Episode episode = dip.episodes().get(0);
        assertEquals(dip.changepoints(), episode.changes());
        assertEquals(List.of(300L, 330L), List.of(episode.start(), episode.end()));
        assertEquals(50, episode.baseline(0), 0.3);
        assertEquals(-8, episode.size(0), 0.6);

        double[] burst = series(600, 0, row -> (row >= 300 && row < 360 ? 6 : 1) * random.nextGaussian(), row -> 0);
        assertEquals(1, found(burst).episodes().size());
    }

    @Test
    void aDepartureThatLastsOrEndsElsewhereIsNoEpisode() {
        for (IntToDoubleFunction signal : List.<IntToDoubleFunction>of(
                row -> row / 200 == 1 ? 8 : 0, row -> row < 300 ? 0 : row < 330 ? 10 : 5)) {
            Segmentation found = found(series(600, 0, signal));
            assertEquals(2, found.changepoints().size());
            assertEquals(List.of(), found.episodes());
        }
    }

    private static SelfCheck underOneLevel(double[] values) {
        return run(builder(1).model("level").hazard("constant:mean=1e12").pruner("top:keep=2"), values)
                .segmentation()
                .selfCheck();
    }

    @Test
    void theSelfCheckPassesATrueModel() {
        SelfCheck check = underOneLevel(series(8000, 0, row -> 0));
        assertEquals(List.of(), check.warnings());
        assertEquals(0.5, check.series().get(0).central(), 0.06);
        assertEquals(0.02, check.series().get(0).extreme(), 0.015);
        assertEquals(0, check.series().get(0).autocorrelation(), 0.1);
    }

    @Test
    void theSelfCheckNamesEachKindOfMisfit() {
        SelfCheck remembering = underOneLevel(series(8000, 0.6, row -> 0));
        assertEquals(0.6, remembering.series().get(0).autocorrelation(), 0.1);
        assertTrue(remembering.warnings().toString().contains("Neighbouring errors of y0"), remembering::toString);

        SelfCheck growing =
                underOneLevel(series(4000, 0, row -> Math.exp(row / 400.0) * random.nextGaussian(), row -> 0));
        assertTrue(growing.warnings().toString().contains("heavier tails"), growing::toString);

        // A prior that is sure of a noise half as large as the true one.
        SelfCheck tooSure = run(
                        builder(1)
                                .model("level:prior-shape=1e6,prior-scale=2.5e5")
                                .hazard("constant:mean=1e12")
                                .pruner("top:keep=2"),
                        series(4000, 0, row -> 0))
                .segmentation()
                .selfCheck();
        assertTrue(tooSure.warnings().toString().contains("larger than"), tooSure::toString);

        SelfCheck fading =
                underOneLevel(series(4000, 0, row -> Math.exp(-row / 400.0) * random.nextGaussian(), row -> 0));
        assertTrue(fading.warnings().toString().contains("smaller than"), fading::toString);
    }
}
