package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.SegmentCodec;
import io.github.nilometer.api.model.SegmentModel;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Domains, unscaled values and raw columns, as a model sees them. */
class ModelNeedsTest {
    /** Exponential values with the mean that it is told a series has. */
    private static class Waits implements SegmentModel<double[]> {
        final List<String> seen = new ArrayList<>();
        private final Domain domain;

        Waits(Domain domain) {
            this.domain = domain;
        }

        @Override
        public Domain domain(int series) {
            return series == 0 ? domain : Domain.REAL;
        }

        @Override
        public double[] prior() {
            throw new AssertionError("It is always told the scale.");
        }

        @Override
        public double[] prior(Scale now) {
            return new double[] {Math.max(1e-9, now.centre(0))};
        }

        @Override
        public PosteriorPredictive predict(double[] segment, Inputs inputs) {
            return new Exponential(domain == Domain.REAL ? 1 : segment[0]);
        }

        @Override
        public double[] update(double[] segment, Inputs inputs, Observation row) {
            return segment;
        }

        @Override
        public Optional<SegmentCodec<double[]>> codec() {
            return Optional.of(SegmentCodec.ofDoubles());
        }
    }

    private record Exponential(double scale) implements PosteriorPredictive {
        @Override
        public double logDensity(Observation row) {
            return row.isMissing(0)
                    ? 0
                    : row.value(0) < 0 ? Double.NEGATIVE_INFINITY : -row.value(0) / scale - Math.log(scale);
        }

        @Override
        public double mean(int series) {
            return scale;
        }

        @Override
        public double cumulative(int series, double value) {
            return -Math.expm1(-Math.max(0, value) / scale);
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            row[0] = scale * random.nextExponential();
        }
    }

    private static final List<Row> WAITS = IntStream.range(0, 40)
            .mapToObj(row -> Row.of(row % 2 == 0 ? 100 : 500))
            .toList();

    @Test
    void aPositiveSeriesComesUnscaledWithItsCentre() {
        Detector detector = ToyPlugins.builder(new Waits(Domain.POSITIVE))
                .scaling(Scaling.WHOLE)
                .data(WAITS)
                .build();
        WAITS.forEach(detector::update);
        assertEquals(40 * (-1 - Math.log(300)), detector.logEvidence(), 1e-9);
        Forecast next = detector.forecast(1).get(0);
        assertEquals(300, next.mean(0), 1e-9);
        assertEquals(-300 * Math.log(0.05), next.upper(0), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "POSITIVE,RUNNING,3,needs numbers above 0",
        "POSITIVE,RUNNING,30,needs numbers above 0",
        "REAL,NONE,30,impossible under every model"
    })
    void aValueThatNoModelTakesIsRefusedAndChangesNothing(Domain domain, Scaling scaling, int rows, String cause) {
        Detector detector =
                ToyPlugins.builder(new Waits(domain)).scaling(scaling).build();
        WAITS.subList(0, rows).forEach(detector::update);
        byte[] before = detector.snapshot();
        RowException refusal = assertThrows(RowException.class, () -> detector.update(-4));
        assertTrue(refusal.getMessage().startsWith("Row " + rows + ", column 'y': -4 "), refusal.getMessage());
        assertTrue(refusal.problem().contains(cause), refusal.problem());
        assertArrayEquals(before, detector.snapshot());
        assertEquals(rows, detector.update(Double.NaN).index());
    }

    @Test
    void aModelThatKeepsItsDomainToItselfIsToldOfTheScale() {
        DetectorBuilder builder = ToyPlugins.builder(new Waits(Domain.REAL))
                .scaling(Scaling.WHOLE)
                .data(WAITS);
        Detector strict = builder.build();
        String problem =
                assertThrows(RowException.class, () -> strict.update(100)).problem();
        assertTrue(problem.contains("once it is standardised"), problem);

        Detector lenient = builder.set(Setting.OUTLIERS, "0.01").build();
        WAITS.forEach(lenient::update);
        assertEquals(1, lenient.notes().size());
        assertTrue(lenient.notes().get(0).contains("count as outliers"));
    }

    @Test
    void eachColumnIsScaledOrNotAndABlankRawCellMakesItsSeriesMissing() {
        Waits model = new Waits(Domain.NON_NEGATIVE) {
            @Override
            public boolean wantsRaw(int column) {
                return column == 0;
            }

            @Override
            public boolean needsExogenous(int series, int column) {
                return series == 0 && column == 0;
            }

            @Override
            public double[] update(double[] segment, Inputs inputs, Observation row) {
                seen.add("%s %s, %s %s, %s %s"
                        .formatted(
                                row.value(0),
                                row.value(1),
                                inputs.exogenous(0),
                                inputs.exogenous(1),
                                inputs.isExogenousMissing(0),
                                inputs.isExogenousMissing(1)));
                return segment;
            }
        };
        List<Row> rows = List.of(
                Row.of(3, 10).withExogenous(50, 7),
                Row.of(4, 20).withExogenous(Double.NaN, Double.NaN),
                Row.of(5, Double.NaN).withExogenous(60, 9));
        Detector detector = ToyPlugins.builder(model)
                .series("y", "z")
                .exogenous("trials", "load")
                .scaling(Scaling.WHOLE)
                .data(rows)
                .build();
        rows.forEach(detector::update);
        assertEquals(
                List.of(
                        "3.0 -1.0, 50.0 -1.0, false false",
                        "NaN 1.0, 50.0 -1.0, true true",
                        "5.0 NaN, 60.0 1.0, false false"),
                model.seen.stream().distinct().toList());
    }

    @Test
    void aSmallestChangeThatCannotApplyGetsANote() {
        DetectorBuilder builder = ToyPlugins.builder(new Waits(Domain.POSITIVE));
        assertEquals(List.of(), builder.build().notes());
        assertTrue(builder.set(Setting.MIN_CHANGE, "2").build().notes().get(0).contains("'toy' does not summarise"));
    }

    @Test
    void aModelCannotBeRetiredIfThatWouldChangeTheUnits() {
        Detector detector = ToyPlugins.builder(new Waits(Domain.POSITIVE))
                .scaling(Scaling.RUNNING)
                .build();
        detector.addModel("shift");
        String message = assertThrows(ConfigurationException.class, () -> detector.retireModel("toy"))
                .getMessage();
        assertTrue(message.contains("own units"), message);
    }
}
