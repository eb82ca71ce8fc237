package io.github.nilometer.models.bvar.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The survey finds the memory that was drawn, whatever else the series holds. */
class SeriesSurveyTest {
    private static double[] drawn(int rows, double phi, double share, IntToDoubleFunction signal) {
        SplittableRandom random = new SplittableRandom(11);
        double[] values = new double[rows];
        double slow = random.nextGaussian();
        for (int row = 0; row < rows; row++) {
            slow = phi * slow + Math.sqrt(1 - phi * phi) * random.nextGaussian();
            values[row] =
                    signal.applyAsDouble(row) + Math.sqrt(share) * slow + Math.sqrt(1 - share) * random.nextGaussian();
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.95, 1", "0.98, 0.5"})
    void stepsSpikesAndGapsLeaveTheMemoryAlone(double phi, double share) {
        SeriesSurvey survey = SeriesSurvey.of(drawn(
                8000,
                phi,
                share,
                row -> row % 500 > 480 ? Double.NaN : (row < 3000 ? 0 : 50) + (row % 97 == 5 ? 300 : 0)));
        assertEquals(0, Math.log(survey.memory().rows() * -Math.log(phi)), Math.log(1.7));
        assertEquals(share, survey.memory().share(), 0.15);
        assertEquals(1, survey.noise() * survey.spread(), 0.15);
        assertFalse(survey.wanders());
    }

    @Test
    void stepsAndTrendsAreNoMemory() {
        assertEquals(
                Memory.NONE,
                SeriesSurvey.of(drawn(2000, 0, 1, row -> row / 100 % 2 * 3)).memory());
        SeriesSurvey ramp = SeriesSurvey.of(drawn(2000, 0, 1, row -> 0.01 * row));
        assertEquals(Memory.NONE, ramp.memory());
        assertTrue(ramp.slopes());
    }

    @Test
    void theMemoryOfSparseValuesIsGivenPerRow() {
        SeriesSurvey survey = SeriesSurvey.of(drawn(12_000, 0.95, 1, row -> row % 4 == 0 ? 0 : Double.NaN));
        assertEquals(0.95, survey.memory().autocorrelation(), 0.02);
    }

    /** Some walks stay near their start by chance, and nothing tells those from noise with a long memory. */
    @Test
    void sumsOfNoiseWanderAndOnlySmoothOnesNeedAFloor() {
        SplittableRandom random = new SplittableRandom(11);
        int wandering = 0;
        for (int trial = 0; trial < 40; trial++) {
            double[] values = new double[1000];
            Arrays.setAll(values, row -> random.nextGaussian());
            Arrays.parallelPrefix(values, Double::sum);
            SeriesSurvey walk = SeriesSurvey.of(values);
            wandering += walk.wanders() ? 1 : 0;
            assertTrue(walk.memory().rows() > 30, walk::toString);
            assertEquals(0, walk.leastNoise());

            Arrays.parallelPrefix(values, Double::sum);
            SeriesSurvey smooth = SeriesSurvey.of(values);
            assertTrue(smooth.wanders() && smooth.leastNoise() > 0, smooth::toString);
        }
        assertTrue(wandering >= 30, wandering + " of 40");
    }

    @Test
    void oddSeriesGiveFiniteAnswers() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 2000; trial++) {
            double[] values = new double[random.nextInt(trial % 10 == 0 ? 700 : 60)];
            double unit = Math.pow(10, random.nextInt(-150, 150));
            double missing = random.nextInt(4) / 3.0;
            int shape = trial % 7;
            Arrays.setAll(values, row -> random.nextDouble() < missing ? Double.NaN : unit * odd(shape, row, random));
            SeriesSurvey survey = SeriesSurvey.of(values);
            Memory memory = survey.memory();
            assertTrue(
                    memory.autocorrelation() >= 0
                            && memory.autocorrelation() < 1
                            && memory.share() >= 1e-6
                            && memory.share() <= 1
                            && Double.isFinite(survey.noise() + survey.spread() + survey.leastNoise()),
                    survey::toString);
        }
    }

    private static double odd(int shape, int row, SplittableRandom random) {
        return switch (shape) {
            case 0 -> 7;
            case 1 -> row;
            case 2 -> row % 2;
            case 3 -> Math.floorDiv(row, 9);
            case 4 -> Math.pow(1.1, row);
            case 5 -> random.nextInt(10) == 0 ? 1 : 0;
            default -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
        };
    }

    @ParameterizedTest
    @CsvSource({"0.3, 1", "0.9, 0.4", "0.999, 0.95"})
    void closedFormsMatchTheirDefinitions(double phi, double share) {
        Memory memory = new Memory(phi, share);
        double unknown = share;
        for (int row = 0; row < 10_000; row++) {
            unknown = phi * phi * unknown * (1 - share) / (unknown + 1 - share) + share * (1 - phi * phi);
        }
        assertEquals(unknown + 1 - share, memory.stepVariance(), 1e-12);
        double sum = 0;
        for (int i = 0; i < 40 * 40; i++) {
            sum += i % 41 == 0 ? 1 : share * Math.pow(phi, Math.abs(i / 40 - i % 40));
        }
        assertEquals(sum / (40 * 40), memory.varianceOfMean(40), 1e-10);
        // In the ARMA form, θ is φ (1 − K).
        assertEquals(share, Memory.ofArma(phi, phi * (1 - memory.gain())).share(), 1e-9);
    }
}
