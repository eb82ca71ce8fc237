package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearModelTest {
    private static final ModelContext ONE = ModelContext.of(List.of("a"));
    private static final ModelContext TWO = ModelContext.of(List.of("a", "b"));

    @Test
    void aWaveOfTheElapsedRowsIsLearnedAndCarriedAhead() {
        Model model = LinearModelBuilder.of(options("prior-variance=1e6,prior-scale=1e-6"), ONE)
                .regressors(series -> List.of(Regressor.ofElapsed(Math::sin)))
                .build();
        Segments segments = learn(model, 30, t -> new double[] {2 + 3 * Math.sin(t)});
        assertEquals(2 + 3 * Math.sin(34), segments.predict(0, inputs(4)).mean(0), 1e-5);
    }

    @Test
    void aSummaryGivesTheHeightAtTheMiddleRowDespiteGaps() {
        Model model = LinearModelBuilder.of(options("prior-variance=1e6,prior-scale=1e-6"), TWO)
                .regressors(series -> List.of(Regressor.elapsed()))
                .build();
        Segments segments = learn(model, 41, t -> new double[] {t < 15 ? Double.NaN : 5 + 0.5 * t, Double.NaN});
        double[][] summary = summarise(segments, 2);
        assertArrayEquals(new double[] {15, Double.NaN}, summary[0], 1e-4);
        assertArrayEquals(new double[] {0.5, Double.NaN}, summary[1], 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "separate", "full"})
    void aSummaryGivesTheMeanAndNoiseInTheUnitsOfTheValues(String noise) {
        Random random = new Random(1);
        double[] sums = new double[2];
        Segments segments =
                learn(LinearModelBuilder.of(options("noise=" + noise), TWO).build(), 4000, t -> {
                    double[] row = {9 + 2 * random.nextGaussian(), -3 + 4 * random.nextGaussian()};
                    Arrays.setAll(sums, s -> sums[s] + row[s] / 4000);
                    return row;
                });
        double[][] summary = summarise(segments, 2);
        assertArrayEquals(sums, summary[0], 1e-10);
        assertArrayEquals(new double[] {Double.NaN, Double.NaN}, summary[1]);
        assertArrayEquals(new double[] {2, 4}, summary[2], 0.15);
    }

    @Test
    void aSkippedSpikeStaysOutOfTheLevel() {
        Segments segments = learn(LinearModelBuilder.of(options(""), ONE).build(), 10, t -> new double[] {3});
        segments.score(inputs(0), Observation.of(1e30), 1, new double[1]);
        segments.absorb(inputs(0), Observation.of(1e30), new boolean[] {true});
        assertEquals(3, summarise(segments, 1)[0][0], 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "noise=full | same regressors",
                "noise-weights=1/2 | Add noise=shared",
                "noise=shared,noise-weights=1/2/3 | 3 values for 2 series"
            })
    void noiseThatDoesNotFitIsRefused(String given, String cause) {
        LinearModelBuilder model =
                LinearModelBuilder.of(options(given), TWO).regressors(s -> List.of(Regressor.lagged(1, s)));
        String message =
                assertThrows(ConfigurationException.class, model::build).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void onlyPriorVariancesInUseAreLearned() {
        assertEquals(List.of("prior-shape", "prior-scale", "prior-variance"), keys(""));
        assertEquals(List.of("prior-shape", "prior-scale", "intercept-variance"), keys("intercept-variance=2"));
    }

    @ParameterizedTest
    @CsvSource({"BARE,separate,0", "TREND,separate,0.5", "ALL,full,0", "POOLED,shared,0"})
    void rowsAllocateNothing(Setup.Form form, String noise, double autocorrelation) {
        Setup setup = new Setup(form, form == Setup.Form.BARE ? 1 : 3, noise, autocorrelation, "");
        Data data = new Data(1, 3, setup.series(), 0);
        Segments segments = setup.model().createSegments();
        Gradients gradients = segments.gradients().orElseThrow();
        gradients.enable();
        segments.reserve(1);
        Inputs inputs = data.inputs(2);
        Observation row = data.row(2);
        double[][] scratch = new double[5][3];
        double[] means = new double[setup.series()];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        for (int t = -1; t < 5000; t++) {
            before = t == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            segments.open(0, Scale.unit());
            segments.score(inputs, row, 1, scratch[0]);
            segments.mixMeans(scratch[1], means);
            segments.absorb(inputs, row, null);
            gradients.differentiate(1, scratch);
        }
        // The smallest object per row would come to 80,000 bytes.
        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 20_000);
    }

    @ParameterizedTest
    @CsvSource({"OWN,separate", "ALL,full", "POOLED,shared"})
    void theStatedSizeIsNearWhatIsAllocated(Setup.Form form, String noise) {
        Model model = new Setup(form, 20, noise, 0, "").model();
        Segments segments = model.createSegments();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        segments.reserve(500);
        assertEquals(1, (double) (threads.getCurrentThreadAllocatedBytes() - before) / model.bytes(500), 0.2);
    }

    private static List<String> keys(String given) {
        Segments segments = LinearModelBuilder.of(options(given), ONE).build().createSegments();
        return segments.gradients().orElseThrow().hyperparameters().stream()
                .map(Hyperparameter::key)
                .toList();
    }

    private static Options options(String given) {
        return Options.of(Spec.parse("test:" + given), LinearOptions.appendedTo(List.of()));
    }

    private static Inputs inputs(int ahead) {
        return new Data(1, 1, 1, 0).inputs(0, ahead);
    }

    private static Segments learn(Model model, int rows, IntFunction<double[]> values) {
        Segments segments = model.createSegments();
        segments.reserve(1);
        segments.open(0, Data.scale(1, 2));
        for (int t = 0; t < rows; t++) {
            Observation row = Observation.of(values.apply(t));
            segments.score(inputs(0), row, 1, new double[1]);
            segments.absorb(inputs(0), row, null);
        }
        return segments;
    }

    private static double[][] summarise(Segments segments, int series) {
        double[][] summary = new double[3][series];
        Arrays.stream(summary).forEach(part -> Arrays.fill(part, Double.NaN));
        segments.summaries().orElseThrow().summarise(0, summary[0], summary[1], summary[2]);
        return summary;
    }
}
