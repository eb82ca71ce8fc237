package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionalNoiseTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "e");
    private static final Parents PARENTS = Parents.parse("3/1+3/0/2+5+1/3", NAMES);
    private static final Map<String, Double> PRIOR =
            Map.of("prior-shape", 1.7, "prior-scale", 0.6, "prior-variance", 0.3, "parent-variance", 1.4);
    private static final int SLOTS = 4;

    private static Segments segments(boolean batched) {
        Spec spec = Spec.of("test").with("noise", "conditional");
        for (Map.Entry<String, Double> entry : PRIOR.entrySet()) {
            spec = spec.with(entry.getKey(), entry.getValue());
        }
        LinearModelBuilder builder = LinearModelBuilder.of(
                        Options.of(spec, ConditionalNoise.appendedTo(List.of())),
                        ModelContext.of(NAMES).withExogenous(List.of("z")))
                .regressors(s -> List.of(Regressor.lagged(1, s)))
                .parents(PARENTS);
        return (batched ? builder.inTinyBatches() : builder).build().createSegments();
    }

    @ParameterizedTest(name = "missing {0}, skips {1}, scaled {2}, batched {3}")
    @CsvSource({
        "0,false,false,false",
        "0.25,false,false,true",
        "0.25,false,true,false",
        "0.25,true,true,true",
        "0.6,true,false,false"
    })
    void densitiesMeansAndGradientsMatchTheDenseVersion(
            double missing, boolean skips, boolean scaled, boolean batched) {
        Data data = new Data(11, 24, NAMES.size(), missing);
        Random random = new Random(12);
        Segments segments = segments(batched);
        if (!skips) {
            segments.expectNoSkips();
        }
        segments.gradients().orElseThrow().enable();
        segments.reserve(SLOTS);
        List<DenseConditional> references = new ArrayList<>();
        for (int t = 1; t < data.values.length; t++) {
            if (t % 5 == 1 && references.size() < SLOTS) {
                Scale scale = scaled ? Data.scale(random.nextGaussian(), 0.5 + random.nextDouble()) : Scale.unit();
                segments.open(references.size(), scale);
                references.add(new DenseConditional(data, PARENTS, scale, PRIOR));
            }
            compareRow(segments, references, data, t);
            boolean[] skip = new boolean[SLOTS];
            for (int slot = 0; slot < references.size(); slot++) {
                skip[slot] = skips && random.nextDouble() < 0.2;
                if (!skip[slot]) {
                    references.get(slot).learn(t);
                }
            }
            segments.absorb(data.inputs(t), data.row(t), skips ? skip : null);
        }
        compareGradients(segments.gradients().orElseThrow(), references);
    }

    private static void compareRow(Segments segments, List<DenseConditional> references, Data data, int t) {
        double[] weights = new double[SLOTS];
        double[] densities = new double[SLOTS];
        double[] means = new double[NAMES.size()];
        for (int slot = 0; slot < references.size(); slot++) {
            PosteriorPredictive predictive = segments.predict(slot, data.inputs(t));
            weights[slot] = 0.1 * (slot + 1);
            densities[slot] = references.get(slot).logDensity(t);
            assertEquals(densities[slot], predictive.logDensity(data.row(t)), 1e-9, "row " + t);
            for (int s = 0; s < means.length; s++) {
                assertEquals(references.get(slot).mean(t, s), predictive.mean(s), 1e-9, "row " + t);
                means[s] += weights[slot] * references.get(slot).mean(t, s);
            }
        }
        double[] scored = new double[SLOTS];
        double[] mixed = new double[means.length];
        segments.score(data.inputs(t), data.row(t), references.size(), scored);
        segments.mixMeans(weights, mixed);
        assertArrayEquals(densities, scored, 1e-9, "row " + t);
        assertArrayEquals(means, mixed, 1e-9, "row " + t);
    }

    private static void compareGradients(Gradients gradients, List<DenseConditional> references) {
        List<Hyperparameter> learned = gradients.hyperparameters();
        assertEquals(PRIOR.size(), learned.size());
        double[][] gradient = new double[learned.size()][SLOTS];
        gradients.differentiate(SLOTS, gradient);
        for (int slot = 0; slot < SLOTS; slot++) {
            for (int i = 0; i < learned.size(); i++) {
                assertEquals(references.get(slot).derivative(learned.get(i).key()), gradient[i][slot], 1e-6);
            }
        }
    }

    /** The distribution function of one series is approximate. After 150 rows it must hold what the exact draws do. */
    @Test
    void intervalsOfOneSeriesHoldTheirShareOfTheDraws() {
        Data data = new Data(13, 152, NAMES.size(), 0);
        Random random = new Random(14);
        for (double[] row : data.values) {
            double weather = 2 * random.nextGaussian();
            Arrays.setAll(row, s -> row[s] + weather);
        }
        Segments segments = segments(false);
        segments.reserve(1);
        segments.open(0, Data.scale(0.2, 0.9));
        for (int t = 1; t <= 150; t++) {
            segments.score(data.inputs(t), data.row(t), 1, new double[1]);
            segments.absorb(data.inputs(t), data.row(t), null);
        }
        PosteriorPredictive predictive = segments.predict(0, data.inputs(151));
        double[] inside = new double[NAMES.size()];
        double[] row = new double[inside.length];
        for (int draw = 0; draw < 10_000; draw++) {
            predictive.sample(random, row);
            Arrays.setAll(
                    inside, s -> inside[s] + (Math.abs(predictive.cumulative(s, row[s]) - 0.5) < 0.45 ? 1e-4 : 0));
        }
        assertArrayEquals(new double[] {0.9, 0.9, 0.9, 0.9, 0.9}, inside, 0.015);
    }
}
