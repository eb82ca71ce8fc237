package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.ToyPlugins.Phases;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.QuantityChange;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the smallest change joins, and what it must leave. */
class SmallestChangeTest {
    private static final int ROWS = 400;

    /** It vouches for its summaries, and measures half the difference of its two phases. */
    private static class Swing extends Phases {
        private final Quantity quantity;

        Swing(Quantity quantity) {
            super(2);
            this.quantity = quantity;
        }

        @Override
        public boolean hasCompleteSummaries() {
            return true;
        }

        @Override
        public List<Quantity> quantities() {
            return List.of(quantity);
        }

        @Override
        public void measure(double[] segment, double[] values, double[] standardErrors) {
            values[0] = (segment[0] - segment[2]) / 2;
            standardErrors[0] = Math.sqrt(segment[1] + segment[3]) / 2;
        }
    }

    private static DetectorBuilder sized(Model model, double size) {
        return ToyPlugins.builder(model).exogenous("row").set(Setting.MIN_CHANGE, Double.toString(size));
    }

    private static Detector feed(Detector detector, int from, int to, IntToDoubleFunction mean) {
        for (int row = from; row < to; row++) {
            double noise = new SplittableRandom(row).nextGaussian();
            detector.update(Row.of(mean.applyAsDouble(row) + noise).withExogenous(row));
        }
        return detector;
    }

    private static List<Long> changes(Model model, double size, IntToDoubleFunction mean) {
        return feed(sized(model, size).build(), 0, ROWS, mean).segmentation().changepoints().stream()
                .map(Changepoint::index)
                .toList();
    }

    private static double inverting(int row) {
        return (row % 2 == 0) == (row < 200) ? 4 : -4;
    }

    @Test
    void joinedSegmentsAreWeightedByTheirValues() {
        IntToDoubleFunction mean = row -> row < 1000 ? 0 : row % 10 == 0 ? 3 : Double.NaN;
        assertEquals(
                2,
                feed(sized(new Phases(1), 1).build(), 0, 2000, mean)
                        .segmentation()
                        .segments()
                        .size());
        List<Segment> joined = feed(sized(new Phases(1), 6).build(), 0, 2000, mean)
                .segmentation()
                .segments();
        assertEquals(1, joined.size());
        assertEquals(3 * 100 / 1100.0, joined.get(0).level(0), 0.1);
    }

    @Test
    void anInvertedCycleIsKeptThoughItsSummariesAreAlike() {
        assertEquals(List.of(200L), changes(new Phases(2), 2, SmallestChangeTest::inverting));
        assertEquals(List.of(), changes(new Phases(2), 20, SmallestChangeTest::inverting));
    }

    @Test
    void aQuantityIsHeldToTheSizeOfItsSeriesOrToItsOwn() {
        Swing inUnits = new Swing(Quantity.size(0, "swing"));
        assertEquals(List.of(200L), changes(inUnits, 7, SmallestChangeTest::inverting));
        assertEquals(List.of(), changes(inUnits, 9, SmallestChangeTest::inverting));
        assertEquals(
                List.of(200L), changes(new Swing(Quantity.number(0, "swing", 7)), 9, SmallestChangeTest::inverting));
        assertEquals(List.of(), changes(new Swing(Quantity.number(0, "swing", 9)), 7, SmallestChangeTest::inverting));
    }

    @Test
    void aQuantityIsReportedInTheInputsUnits() {
        List<Row> rows = IntStream.range(0, ROWS)
                .mapToObj(row -> Row.of(1000 + 50 * inverting(row)).withExogenous(row % 2))
                .toList();
        // Standardised, the values and the column are both ±1, and the model sees a swing of 1 and then −1.
        Map<Quantity, List<Double>> expected = Map.of(
                Quantity.size(0, "swing"), List.of(200.0, -200.0),
                Quantity.level(0, "swing"), List.of(1200.0, 800.0),
                Quantity.coefficient(0, "swing", 0), List.of(400.0, -400.0),
                Quantity.number(0, "swing", 0), List.of(1.0, -1.0));
        expected.forEach((quantity, values) -> {
            Detector detector = sized(new Swing(quantity), 1)
                    .scaling(Scaling.WHOLE)
                    .data(rows)
                    .build();
            rows.forEach(detector::update);
            Changepoint change = detector.segmentation().changepoints().get(0);
            assertEquals(Set.of(), change.changed(0));
            QuantityChange swing = change.changedQuantities(0).get(0);
            double tolerance = 0.01 * (values.get(0) - values.get(1));
            assertEquals(values.get(0), swing.before().value(), tolerance);
            assertEquals(values.get(1), swing.after().value(), tolerance);
            // Each side has 200 values with unit noise.
            assertEquals(2 / Math.sqrt(2 / 200.0), swing.standardErrors(), 0.5);
            assertEquals(List.of(swing.after()), change.after().measurements(0));
        });
    }

    @Test
    void aSnapshotKeepsWhatTheSegmentsAreJudgedBy() {
        for (Model model :
                List.of(new Phases(2), new Swing(Quantity.size(0, "swing").otherwise(0)))) {
            DetectorBuilder builder = sized(model, 2);
            Detector unbroken = feed(builder.build(), 0, 250, SmallestChangeTest::inverting);
            Detector resumed = feed(builder.restore(unbroken.snapshot()), 250, ROWS, SmallestChangeTest::inverting);
            assertArrayEquals(
                    feed(unbroken, 250, ROWS, SmallestChangeTest::inverting).snapshot(), resumed.snapshot());
            assertEquals(1, resumed.segmentation().changepoints().size());
        }
    }
}
