package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseReferenceTest {
    private static final String SETUPS = "io.github.nilometer.regression.Setup#all";
    private static final double TOLERANCE = 1e-9;

    @ParameterizedTest
    @MethodSource(SETUPS)
    void completeRowsMatch(Setup setup) {
        compare(setup, new Data(1, 12, setup.series(), 0), false, false);
    }

    @ParameterizedTest
    @MethodSource(SETUPS)
    void gapsOutliersScalesAndChangingPriorsMatch(Setup setup) {
        compare(setup, new Data(2, 18, setup.series(), 0.15), true, setup.series() > 1);
    }

    @ParameterizedTest
    @MethodSource(SETUPS)
    void gapsAndScalesMatchInOnePass(Setup setup) {
        Data data = new Data(7, 12, setup.series(), 0.15);
        compare(new Driver(setup, setup.model().createSegments(), data, true, false, true), setup, data);
    }

    @ParameterizedTest
    @MethodSource(SETUPS)
    void gradientsMatchFiniteDifferences(Setup setup) {
        Driver driver = new Driver(setup, new Data(3, 12, setup.series(), 0.1), true, true);
        driver.run(Data.LAGS, 12);
        List<Hyperparameter> learned = driver.gradients().hyperparameters();
        double[][] gradient = new double[learned.size()][Driver.MOST_SLOTS];
        driver.gradients().differentiate(driver.slots(), gradient);
        for (int slot : driver.openSlots()) {
            for (int i = 0; i < learned.size(); i++) {
                String key = learned.get(i).key();
                assertEquals(driver.references[slot].derivative(key), gradient[i][slot], 1e-6, key);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "separate", "full"})
    void seriesThatGapsPartedMatchAfterTheyJoinAgain(String noise) {
        Data data = new Data(4, 75, 3, 0);
        data.missing[4][0] = true;
        data.missing[9][2] = true;
        data.missing[60][1] = true;
        compare(new Setup(Setup.Form.TREND, 3, noise, 0.5, ""), data, true, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "separate", "full"})
    void moreSeriesThanOneLogServesMatch(String noise) {
        compare(new Setup(Setup.Form.BARE, 19, noise, 0, ""), new Data(5, 7, 19, 0), false, false);
    }

    @ParameterizedTest
    @CsvSource({"TREND,separate", "ALL,shared", "ALL,full", "POOLED,shared"})
    void samplesHaveThePredictiveMeanAndCovariance(Setup.Form form, String noise) {
        Data data = new Data(6, 17, 3, 0);
        Segments segments = new Setup(form, 3, noise, 0, "").model().createSegments();
        Scale scale = Data.scale(0.5, 0.7);
        Map<String, Double> prior =
                Map.of("prior-shape", 1.7, "prior-scale", 0.6, "prior-variance", 0.8, "slope-variance", 0.05);
        DenseSegment reference = new DenseSegment(new Setup(form, 3, noise, 0, ""), data, Data.LAGS, scale, prior);
        segments.reserve(1);
        segments.open(0, scale);
        for (int t = Data.LAGS; t < 15; t++) {
            segments.score(data.inputs(t), data.row(t), 1, new double[1]);
            segments.absorb(data.inputs(t), data.row(t), null);
            reference.learn(t);
        }
        // Large lags make the coefficients' uncertainty, and so the common part under pooling, matter.
        Arrays.fill(data.values[15], 9);
        assertMoments(segments.predict(0, data.inputs(16, 1)), reference);
    }

    private static void assertMoments(PosteriorPredictive predictive, DenseSegment reference) {
        int draws = 40_000;
        Random random = new Random(7);
        double[][] products = new double[3][3];
        double[] row = new double[3];
        for (int draw = 0; draw < draws; draw++) {
            predictive.sample(random, row);
            for (int s = 0; s < 3; s++) {
                for (int other = 0; other < 3; other++) {
                    products[s][other] += (row[s] - predictive.mean(s)) * (row[other] - predictive.mean(other));
                }
            }
        }
        for (int s = 0; s < 3; s++) {
            for (int other = 0; other < 3; other++) {
                double unit = Math.sqrt(reference.covariance(16, s, s) * reference.covariance(16, other, other));
                assertEquals(reference.covariance(16, s, other), products[s][other] / draws, 0.035 * unit);
            }
        }
    }

    private static void compare(Setup setup, Data data, boolean varied, boolean learning) {
        compare(new Driver(setup, data, varied, learning), setup, data);
    }

    static void compare(Driver driver, Setup setup, Data data) {
        for (int t = Data.LAGS; t < data.values.length - 2; t++) {
            driver.open(t);
            int[] open = driver.openSlots();
            int forecast = open[t % open.length];
            for (int ahead = 0; ahead <= 2; ahead += 2) {
                PosteriorPredictive predictive = driver.segments.predict(forecast, data.inputs(t + ahead, ahead));
                comparePredictive(driver.references[forecast], predictive, data, t + ahead);
            }
            driver.score(t);
            double[] weights = new double[Driver.MOST_SLOTS];
            double[] expected = new double[setup.series()];
            for (int slot : open) {
                assertEquals(driver.references[slot].logDensity(t), driver.logDensity[slot], TOLERANCE, "row " + t);
                weights[slot] = 0.1 * (slot + 1);
                for (int s = 0; s < expected.length; s++) {
                    expected[s] += weights[slot] * driver.references[slot].mean(t, s);
                }
            }
            double[] means = new double[setup.series()];
            driver.segments.mixMeans(weights, means);
            assertArrayEquals(expected, means, TOLERANCE, "row " + t);
            driver.absorbAndPrune(t);
        }
    }

    private static void comparePredictive(DenseSegment reference, PosteriorPredictive predictive, Data data, int t) {
        assertEquals(reference.logDensity(t), predictive.logDensity(data.row(t)), TOLERANCE, "row " + t);
        for (int s = 0; s < data.values[t].length; s++) {
            assertEquals(reference.mean(t, s), predictive.mean(s), TOLERANCE);
            double value = data.values[t][s];
            assertEquals(reference.cumulative(t, s, value), predictive.cumulative(s, value), TOLERANCE);
        }
    }

    /** Moving the exogenous value by 1 moves the dense mean by the coefficient. */
    @ParameterizedTest
    @CsvSource({"LEVEL,separate", "ALL,full", "POOLED,shared"})
    void aMeasuredCoefficientIsTheEffectOfItsColumn(Setup.Form form, String noise) {
        Setup setup = new Setup(form, 3, noise, 0, "");
        Data data = new Data(8, 14, 3, 0);
        Driver driver = new Driver(setup, data, false, false);
        driver.run(Data.LAGS, 12);
        int slot = driver.openSlots()[0];
        double[] values = new double[setup.model().quantities().size()];
        double[] errors = new double[values.length];
        driver.segments.summaries().orElseThrow().measure(slot, values, errors);
        for (int s = 0; s < 3; s++) {
            double before = driver.references[slot].mean(12, s);
            data.exogenous[12] += 1;
            assertEquals(driver.references[slot].mean(12, s) - before, values[s], TOLERANCE);
            assertTrue(errors[s] > 0);
        }
    }
}
