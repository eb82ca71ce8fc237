package io.github.nilometer.integration.learning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.Table;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.Detail;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.settings.Setting;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hazards that read the row, through the filter. */
class EventHazardTest {
    private static final double[] VALUES = {0.1, -0.4, 0.3, 1.9, 2.4, 1.7, -0.2, 0.5, 2.0};
    private static final double[] EVENTS = {1, 0, 0, 1, 0, Double.NaN, 2, 0, 400};
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    private static DetectorBuilder level() {
        return Detector.builder()
                .series("y")
                .model("level")
                .scaling(Scaling.NONE)
                .pruner("none");
    }

    private static DetectorBuilder listing(DetectorBuilder builder, int... days) {
        List<List<String>> cells = IntStream.of(days)
                .mapToObj(day -> List.of(START.plusDays(day).toString()))
                .toList();
        return builder.tables(name -> Table.of(name, List.of("date"), cells));
    }

    private static Row row(int day, double value) {
        return Row.of(value).withTime(RowTime.of(START.plusDays(day)));
    }

    /** A hazard that never ends a segment gives a stretch's marginal likelihood. */
    private static double marginal(int from, int to) {
        Detector detector = level().hazard("constant:mean=1e300").build();
        Arrays.stream(VALUES, from, to).forEach(detector::update);
        return Math.exp(detector.logEvidence());
    }

    /** Sums over every segmentation of the rows from this one on, given the chance of a change at each row. */
    private static double evidenceFrom(int start, IntToDoubleFunction hazard) {
        double sum = 0;
        double survival = 1;
        for (int end = start + 1; end <= VALUES.length; end++) {
            double rest = end == VALUES.length ? 1 : hazard.applyAsDouble(end) * evidenceFrom(end, hazard);
            sum += marginal(start, end) * survival * rest;
            survival *= end == VALUES.length ? 1 : 1 - hazard.applyAsDouble(end);
        }
        return sum;
    }

    private static Detector run(String hazard) {
        int[] days = IntStream.range(0, EVENTS.length)
                .flatMap(day -> IntStream.range(0, (int) EVENTS[day]).map(i -> day))
                .toArray();
        Detector detector =
                listing(level(), days).hazard(hazard).detail(Detail.GRADIENTS).build();
        IntStream.range(0, VALUES.length).forEach(day -> detector.update(row(day, VALUES[day])));
        return detector;
    }

    @Test
    void theEvidenceMatchesEnumerationEvenWhereAChangeIsCertain() {
        double expected = evidenceFrom(0, day -> 1 - 0.9 * Math.pow(0.7, (int) EVENTS[day]));
        assertEquals(
                Math.log(expected), run("events:file=list,mean=10,chance=0.3").logEvidence(), 1e-10);
    }

    @Test
    void theGradientByTheChanceMatchesFiniteDifferences() {
        DoubleUnaryOperator evidence = logit -> run("events:file=list,mean=10,chance=" + 1 / (1 + Math.exp(-logit)))
                .logEvidence();
        List<LearnedValue> values =
                run("events:file=list,mean=10,chance=0.5").learning().values();
        assertEquals(
                (evidence.applyAsDouble(1e-5) - evidence.applyAsDouble(-1e-5)) / 2e-5,
                values.get(values.size() - 1).gradient(),
                1e-6);
    }

    @Test
    void aMarkedRowRaisesTheChanceOfAChangeAsStated() {
        double[] chances = new double[2];
        for (int mark = 0; mark < 2; mark++) {
            Detector detector = level().exogenous("deploy")
                    .hazard("follow:column=deploy,mean=10,chance=0.5")
                    .build();
            Arrays.stream(VALUES).forEach(value -> detector.update(Row.of(value).withExogenous(Double.NaN)));
            detector.update(Row.of(Double.NaN).withExogenous(mark));
            chances[mark] = detector.runLengths().overall().get(0L);
        }
        assertArrayEquals(new double[] {0.1, 0.55}, chances, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void aRestoredRunGoesOnToTheLastBit(int sleepAfter) {
        DetectorBuilder builder = listing(level(), 30, 59, 60, 61, 90)
                .model("trend")
                .hazard("events:file=list")
                .set(Setting.LEARN, "online")
                .set(Setting.SLEEP_AFTER, Integer.toString(sleepAfter));
        Detector unbroken = builder.build();
        Detector resumed = builder.build();
        Random random = new Random(3);
        for (int day = 0; day < 120; day++) {
            Row row = row(day, random.nextGaussian() + (day < 60 ? 0 : 5));
            resumed = builder.restore(resumed.snapshot());
            assertEquals(unbroken.update(row).logDensity(), resumed.update(row).logDensity());
        }
        assertEquals(60, resumed.segmentation().changepoints().get(0).index());
    }
}
