package io.github.nilometer.integration.segments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutlierRateTest {
    private static DetectorBuilder builder(String rate) {
        return Detector.builder().series("y").model("line:usual-outliers=0.01").set(Setting.OUTLIERS, rate);
    }

    /** Unit noise that steps by 4 at row 400. A share of the rows after the first 30 are spikes. */
    private static double[] series(double spikes) {
        Random random = new Random(11);
        return IntStream.range(0, 800)
                .mapToDouble(row -> (row < 400 ? 0 : 4)
                        + random.nextGaussian()
                        + (row > 30 && random.nextDouble() < spikes ? random.nextDouble(10, 50) : 0))
                .toArray();
    }

    private static Detector run(String rate, double[] series) {
        Detector detector = builder(rate).build();
        Arrays.stream(series).forEach(detector::update);
        return detector;
    }

    @Test
    void frequentSpikesAreNoChangesAndHideNone() {
        List<Changepoint> changes = run("auto", series(0.2)).segmentation().changepoints();
        assertEquals(1, changes.size(), changes.toString());
        assertEquals(400, (double) changes.get(0).index(), 3);
        assertTrue(run("0.01", series(0.2)).segmentation().changepoints().size() > 3);
    }

    @Test
    void aStepInCleanRowsLeavesTheRateAsItWas() {
        assertEquals(
                run("0.01", series(0)).logEvidence(), run("auto", series(0)).logEvidence());
    }

    @Test
    void theLearnedRateIsNearTheTrueOne() {
        // Far from all other values, a row's density is the rate times a density that both runs share.
        double learned = run("auto", series(0.1)).update(1e6).logDensity();
        double known = run("0.1", series(0.1)).update(1e6).logDensity();
        assertEquals(0.1, 0.1 * Math.exp(learned - known), 0.03);
    }

    @Test
    void aSnapshotHoldsWhatWasLearned() {
        Detector unbroken = run("auto:0.02", series(0.2));
        Detector resumed = builder("auto:0.02").restore(unbroken.snapshot());
        assertEquals(unbroken.update(40).logDensity(), resumed.update(40).logDensity());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto:0", "auto:0.5", "auto:", "often"})
    void otherFormsAreRefused(String rate) {
        assertThrows(ConfigurationException.class, () -> builder(rate));
    }
}
