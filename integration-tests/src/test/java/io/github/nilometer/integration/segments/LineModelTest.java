package io.github.nilometer.integration.segments;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the recursions of {@code line} to a dense computation. */
class LineModelTest {
    private static final double[] VALUES = {0.3, 0.9, Double.NaN, Double.NaN, 0.1, 1.4, 1.2, Double.NaN, 2.0};
    private static final double SIZE = 0.5;

    private static final class Host implements Inputs, Scale, OutlierPrior {
        @Override
        public Scale scale() {
            return this;
        }

        @Override
        public double outlierRate() {
            return 0.03;
        }

        @Override
        public double outlierDensity(int series) {
            return 0.02 / (series + 1);
        }

        @Override
        public double lagged(int lag, int series) {
            throw new AssertionError("It has no lags.");
        }

        @Override
        public double exogenous(int column) {
            throw new AssertionError("There are no exogenous columns.");
        }

        @Override
        public int rowsAhead() {
            return 0;
        }

        @Override
        public double centre(int series) {
            return 0;
        }

        @Override
        public double spread(int series) {
            return 1;
        }

        @Override
        public double smallestChange(int series) {
            return SIZE;
        }
    }

    private final Host host = new Host();

    private static Segments segments(String options) {
        return segments("floor=0," + options, List.of("y"));
    }

    private static Segments segments(String options, List<String> series) {
        ModelProvider line = ServiceLoader.load(ModelProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.id().equals("line"))
                .findFirst()
                .orElseThrow();
        Spec spec = Spec.parse("line:prior-noise=1,prior-slope=0.1," + options);
        Segments segments = line.create(Options.of(spec, line.options()), ModelContext.of(series))
                .createSegments();
        segments.reserve(2);
        return segments;
    }

    private double evidence(Segments segments, int slot, int from, int to) {
        double[] logDensity = new double[2];
        double total = 0;
        for (int row = from; row < to; row++) {
            segments.score(host, Observation.of(VALUES[row]), slot + 1, logDensity);
            segments.absorb(host, Observation.of(VALUES[row]), null);
            total += logDensity[slot];
        }
        return Math.exp(total);
    }

    /** The first value is a Cauchy, and the later ones' differences from it are a multivariate t. */
    private static double dense(int from, int to, double phi, double slopeVariance) {
        int[] rows = IntStream.range(from + 1, to)
                .filter(row -> !Double.isNaN(VALUES[row]))
                .toArray();
        int n = rows.length;
        RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
        RealVector differences = new ArrayRealVector(n);
        for (int i = 0; i < n; i++) {
            differences.setEntry(i, VALUES[rows[i]] - VALUES[from]);
            for (int j = 0; j < n; j++) {
                int s = rows[i] - from;
                int t = rows[j] - from;
                double errors = Math.pow(phi, Math.abs(s - t)) - Math.pow(phi, s) - Math.pow(phi, t) + 1;
                covariance.setEntry(i, j, errors + slopeVariance * s * t);
            }
        }
        LUDecomposition solved = new LUDecomposition(covariance.scalarMultiply(2 * SIZE * SIZE));
        double quadratic = differences.dotProduct(solved.getSolver().solve(differences));
        return new CauchyDistribution(0, 2).density(VALUES[from])
                * Gamma.gamma(1 + n / 2.0)
                / Math.sqrt(Math.pow(Math.PI, n) * solved.getDeterminant())
                * Math.pow(1 + quadratic, -1 - n / 2.0);
    }

    @Test
    void theEvidenceIsThatOfTheMixtureOfForms() {
        Segments segments = segments("sloping=0.3,autocorrelations=0/0.6,autocorrelation-weights=3/1");
        segments.open(0, host);
        double slopeVariance = Math.pow(0.1 / SIZE, 2);
        double expected = 0.7 * (0.75 * dense(0, 9, 0, 0) + 0.25 * dense(0, 9, 0.6, 0))
                + 0.3 * (0.75 * dense(0, 9, 0, slopeVariance) + 0.25 * dense(0, 9, 0.6, slopeVariance));
        assertEquals(expected, evidence(segments, 0, 0, 9), 1e-11 * expected);
    }

    @Test
    void aSeriesEitherRestartsOrCarriesOn() {
        Segments segments = segments("sloping=0,autocorrelations=0.6,restart=0.2");
        segments.open(0, host);
        double earlier = evidence(segments, 0, 0, 5);
        segments.openAfter(1, 0, host);
        double expected = 0.2 * dense(5, 9, 0.6, 0) + 0.8 * dense(0, 9, 0.6, 0) / earlier;
        assertEquals(expected, evidence(segments, 1, 5, 9), 1e-11 * expected);
    }

    /** The first series has spikes, the second lies below any floor and has gaps, and the third steps at the restart. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void severalSeriesWithAFloorAndOutliersMatchTheDenseVersion(double floor) {
        Segments segments = segments(
                "sloping=0.5,autocorrelations=0/0.6,autocorrelation-weights=1/1,restart=0.3,floor=" + floor,
                List.of("a", "b", "c"));
        List<DenseLine.Form> forms = new ArrayList<>();
        for (double slopeVariance : new double[] {0, Math.pow(0.1 / SIZE, 2)}) {
            forms.add(new DenseLine.Form(0, 1, slopeVariance));
            forms.add(new DenseLine.Form(0.6, 1, slopeVariance));
        }
        compareWithDense(segments, forms, floor * SIZE);
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0.4", "0.9995, 0.99", "0, 1"})
    void memoryUnderWhiteNoiseMatchesTheDenseVersion(double phi, double share) {
        Segments segments = segments(
                "memory=%s,memory-share=%s,restart=0.3,floor=0.2".formatted(phi, share), List.of("a", "b", "c"));
        List<DenseLine.Form> forms =
                List.of(new DenseLine.Form(phi, share, 0), new DenseLine.Form(phi, share, Math.pow(0.1 / SIZE, 2)));
        compareWithDense(segments, forms, 0.2 * SIZE);
    }

    private void compareWithDense(Segments segments, List<DenseLine.Form> forms, double floor) {
        int restartRow = 15;
        Random random = new Random(7);
        // By slot and then by series.
        List<List<DenseLine>> mixtures = new ArrayList<>();
        int outliers = 0;
        for (int row = 0; row < 2 * restartRow; row++) {
            if (row == 0) {
                segments.open(0, host);
            } else if (row == restartRow) {
                segments.openAfter(1, 0, host);
            }
            for (int series = 0; row % restartRow == 0 && series < 3; series++) {
                List<DenseLine> mixture = new ArrayList<>();
                for (DenseLine.Form form : forms) {
                    mixture.add(new DenseLine(form, SIZE, floor, (row == 0 ? 1 : 0.3) / forms.size()));
                }
                if (row > 0) {
                    mixtures.get(series).forEach(earlier -> mixture.add(earlier.copy(0.7 * earlier.weight)));
                }
                mixtures.add(mixture);
            }
            Observation cells = Observation.of(
                    0.5 * random.nextGaussian() + (row % 11 == 9 ? 12 : 0),
                    row % 7 > 4 ? Double.NaN : 0.01 * random.nextGaussian(),
                    0.3 * random.nextGaussian() + (row < restartRow ? 0 : 3));
            double[] expected = new double[2];
            for (int i = 0; i < mixtures.size(); i++) {
                if (!cells.isMissing(i % 3)) {
                    for (DenseLine line : mixtures.get(i)) {
                        outliers += line.take(row, cells.value(i % 3), 0.03, host.outlierDensity(i % 3)) ? 1 : 0;
                    }
                    double density = mixtures.get(i).stream()
                            .mapToDouble(line -> line.weight)
                            .sum();
                    mixtures.get(i).forEach(line -> line.weight /= density);
                    expected[i / 3] += Math.log(density);
                }
            }
            double[] actual = new double[2];
            segments.cellScreening()
                    .orElseThrow()
                    .screen(host, cells, host, mixtures.size() / 3, actual, new double[2]);
            segments.absorb(host, cells, null);
            assertArrayEquals(expected, actual, 1e-9, "row " + row);
        }
        assertTrue(outliers > 10, "The spikes and the step must reach the rule for outliers.");
    }
}
