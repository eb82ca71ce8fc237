package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.settings.Setting;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurveyTest {
    private final SurveyPlugins plugins = new SurveyPlugins();
    private final List<Row> rows = SurveyPlugins.rows(200, 100, 2);

    @Test
    void adviceIsFollowedAndUndone() {
        Detector detector = SurveyPlugins.run(plugins.builder(0), rows);
        assertEquals(List.of("y swings."), detector.assumptions());
        assertEquals(List.of(100L), SurveyPlugins.changes(detector));
        Changepoint change = detector.segmentation().changepoints().get(0);
        assertEquals(Math.exp(3), change.valueBefore(0, Aspect.LEVEL), 0.5);
        assertEquals(Math.exp(3.4), change.valueAfter(0, Aspect.LEVEL), 1.5);
        List<Forecast> ahead = detector.forecast(2);
        assertEquals(3.4, Math.log(ahead.get(0).mean(0)), 0.05);
        assertEquals(5.4, Math.log(ahead.get(1).mean(0)), 0.05);
    }

    @Test
    void anOutlierKeepsItsValueInTheInput() {
        List<Row> spiked = new ArrayList<>(SurveyPlugins.rows(3000, 3000, 2));
        spiked.set(51, Row.of(1234.5));
        List<Outlier> outliers =
                SurveyPlugins.run(plugins.builder(0), spiked).segmentation().outliers();
        assertTrue(outliers.stream().anyMatch(outlier -> outlier.index() == 51 && outlier.value() == 1234.5));
    }

    @Test
    void resolvedSettingsRepeatTheRunWithNoAdvice() {
        Detector first = SurveyPlugins.run(plugins.builder(0), rows);
        plugins.samples.clear();
        Detector again = SurveyPlugins.run(plugins.builder(0).settings(first.settings()), rows);
        assertEquals(first.logEvidence(), again.logEvidence());
        assertEquals(List.of(), plugins.samples);
    }

    @Test
    void nothingIsAddedWithNoSurveyOrANamedModel() {
        for (DetectorBuilder builder : List.of(
                plugins.builder(0).set(Setting.SURVEY, "off"),
                plugins.builder(0).model("plain"))) {
            assertFalse(SurveyPlugins.run(builder, rows).settings().has(Setting.TRANSFORM));
        }
        assertEquals(List.of(), plugins.samples);
    }

    @Test
    void theNextRowsDensityIntegratesToOneInTheInputsUnits() {
        DetectorBuilder builder = plugins.builder(0).set(Setting.OUTLIERS, "0");
        byte[] state = SurveyPlugins.run(builder, rows.subList(0, 151)).snapshot();
        double integral = 0;
        double width = 0.05;
        for (double log = -15; log < 25; log += width) {
            // dy = y d(log y).
            integral += width
                    * Math.exp(
                            log + builder.restore(state).update(Math.exp(log)).logDensity());
        }
        assertEquals(1, integral, 1e-6);
    }

    @Test
    void theSampleEndsBeforeTheFirstScoredRow() {
        SurveyPlugins.run(plugins.builder(0).set(Setting.SCORE_FROM, "60"), rows);
        Sample sample = plugins.samples.get(0);
        assertEquals(60, sample.rows());
        assertFalse(sample.looksAhead());
    }

    @Test
    void aLongFileHasABoundedSampleWithAnOverviewAndTheWholeRange() {
        List<Row> ramp = IntStream.rangeClosed(1, 100_000).mapToObj(Row::of).toList();
        plugins.builder(Long.MAX_VALUE).data(ramp).build();
        Sample sample = plugins.samples.get(0);
        assertEquals(65_536, sample.rows());
        assertEquals(new ValueRange(1, 100_000, true), sample.range(0));
        Sample overview = sample.overview();
        assertEquals(100_000, overview.rows() * overview.rowsPerValue());
        for (int block = 0; block < overview.rows(); block += 1000) {
            assertEquals((double) overview.position(block).step() + 1.5, overview.value(block, 0), 1e-9);
        }
    }

    @Test
    void aSuggestionThatCannotServeIsLeftOutWithANote() {
        Provider throwing = new SurveyPlugins.Suggesting("throwing", new ToyPlugins.Phases(1)) {
            @Override
            public List<Spec> suggest(String preset, ModelContext context) {
                throw new AssertionError("broken");
            }
        };
        Provider counts = new SurveyPlugins.Suggesting("tally", new ToyPlugins.Phases(1) {
            @Override
            public boolean describesCounts() {
                return true;
            }
        });
        Provider unsaved = new SurveyPlugins.Suggesting("unsaved", new ToyPlugins.Shift(0, 4, 1, 1e99));
        for (String survey : List.of("on", "off")) {
            DetectorBuilder builder =
                    plugins.builder(0, throwing, counts, unsaved).set(Setting.SURVEY, survey);
            assertEquals(List.of("plain", "unsaved"), builder.build().models());
            Detector detector = builder.savesState(true).build();
            assertEquals(List.of("plain"), detector.models());
            for (String id : List.of("throwing", "tally", "unsaved")) {
                assertTrue(detector.notes().stream().anyMatch(note -> note.contains("model '" + id + "' from")), id);
            }
            assertEquals(detector.notes(), builder.restore(detector.snapshot()).notes());
        }
    }

    @Test
    void everyMethodOfAResultIsTakenBackToTheInput() throws NoSuchMethodException {
        Segmentation found = SurveyPlugins.run(plugins.builder(0), rows).segmentation();
        Map<Class<?>, Object> results = Map.of(
                Segmentation.class, found,
                Segment.class, found.segments().get(0),
                Changepoint.class, found.changepoints().get(0));
        for (Map.Entry<Class<?>, Object> result : results.entrySet()) {
            for (Method method : result.getKey().getMethods()) {
                Method own = result.getValue().getClass().getMethod(method.getName(), method.getParameterTypes());
                assertFalse(own.isDefault(), () -> "engine.undo does not forward " + method);
            }
        }
    }
}
