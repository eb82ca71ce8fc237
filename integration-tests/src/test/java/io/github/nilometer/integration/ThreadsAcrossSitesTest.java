package io.github.nilometer.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.regression.LinearModelBuilder;
import io.github.nilometer.regression.LinearOptions;
import io.github.nilometer.regression.Regressor;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One wide linear model in the engine, whose sites the threads share. */
class ThreadsAcrossSitesTest {
    private static final int SITES = 144;
    private static final double POISON = 1234;

    private static DetectorBuilder wide() {
        return Detector.builder()
                .series(IntStream.range(0, SITES).mapToObj(site -> "s" + site).toList())
                .set(Setting.NEIGHBOURS, "grid:rows=12,columns=12")
                .pruner("top:keep=20");
    }

    @ParameterizedTest
    @CsvSource({
        "'pooling=site,noise=separate',0,off",
        "'pooling=site,noise=shared',0.01,online",
        "pooling=global,0,online",
        "pooling=global,0.01,off"
    })
    void threadsChangeNoBit(String options, String outliers, String learning) {
        DetectorBuilder builder = wide().model("ssbvar:rings=2/1," + options)
                .scaling(Scaling.NONE)
                .set(Setting.OUTLIERS, outliers)
                .set(Setting.LEARN, learning);
        Detector alone = builder.threads(1).build();
        Detector shared = builder.threads(3).build();
        Random random = new Random(5);
        for (int t = 0; t < 60; t++) {
            double spread = t == 25 ? 50 : t < 40 ? 1 : 2;
            double[] row = random.doubles(SITES)
                    .map(draw -> draw < 0.002 ? Double.NaN : spread * random.nextGaussian())
                    .toArray();
            Step expected = alone.update(row);
            Step actual = shared.update(row);
            assertEquals(expected.logDensity(), actual.logDensity());
            assertEquals(expected.predictedMean(SITES - 1), actual.predictedMean(SITES - 1));
        }
        assertArrayEquals(alone.snapshot(), shared.snapshot());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFailureAtOneSiteNamesTheModelAndTheRow(int threads) {
        Detector detector = wide().plugins(Plugins.discover().with(new Fussy()))
                .model("fussy")
                .scaling(Scaling.NONE)
                .threads(threads)
                .build();
        Random random = new Random(6);
        for (int t = 0; t < 30; t++) {
            double[] row = random.doubles(SITES).toArray();
            row[SITES - 1] = t == 29 ? POISON : 0;
            detector.update(row);
        }
        String message = assertThrows(PluginException.class, () -> detector.update(new double[SITES]))
                .getMessage();
        assertTrue(message.contains("fussy") && message.contains("30") && message.contains("site 143"), message);
    }

    @Test
    void theSitesOfOneModelAreSharedAmongThreads() {
        Fussy provider = new Fussy();
        Detector detector = wide().plugins(Plugins.discover().with(provider))
                .model("fussy")
                .scaling(Scaling.NONE)
                .threads(3)
                .build();
        Random random = new Random(7);
        // Nobody waits for a worker to start, so on a busy machine it may take many rows until one gets a task.
        for (int t = 0; t < 20_000 && provider.threads.size() < 2; t++) {
            detector.update(random.doubles(SITES).toArray());
        }
        assertTrue(provider.threads.size() > 1, "Only the caller's thread read a regressor.");
    }

    /** Its regressor for a site notes its thread, and fails on the row after a certain value. */
    private static final class Fussy implements ModelProvider {
        final Set<Thread> threads = ConcurrentHashMap.newKeySet();

        @Override
        public String id() {
            return "fussy";
        }

        @Override
        public String summary() {
            return "Fails after a certain value.";
        }

        @Override
        public List<Option<?>> options() {
            return LinearOptions.appendedTo(List.of());
        }

        @Override
        public Model create(Options options, ModelContext context) {
            return LinearModelBuilder.of(options, context)
                    .regressors(site -> List.of(Regressor.lagged(2, site), Regressor.ofInputs(1, inputs -> {
                        threads.add(Thread.currentThread());
                        if (inputs.lagged(1, site) == POISON) {
                            throw new IllegalStateException("site " + site);
                        }
                        return inputs.lagged(1, site);
                    })))
                    .build();
        }
    }
}
