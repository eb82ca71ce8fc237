package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Workers;
import io.github.nilometer.regression.conjugate.Batches;
import io.github.nilometer.regression.conjugate.LinearModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BatchesTest {
    private static final int SERIES = 5;
    private static final Workers BACKWARDS =
            (count, task) -> IntStream.range(0, count).forEach(index -> task.accept(count - 1 - index));
    private static final Workers AT_ONCE =
            (count, task) -> IntStream.range(0, count).parallel().forEach(task);

    static Stream<Arguments> setupsWithAndWithoutSkips() {
        return Stream.of(
                        new Setup(Setup.Form.BARE, SERIES, "separate", 0, ""),
                        new Setup(Setup.Form.TREND, SERIES, "separate", 0.5, ""),
                        new Setup(Setup.Form.OWN, SERIES, "shared", 0, ",noise-weights=0.5/2/0.5/1/3"),
                        new Setup(Setup.Form.RING, SERIES, "separate", 0, ""),
                        new Setup(Setup.Form.POOLED, SERIES, "shared", 0, ",noise-weights=0.5/2/0.5/1/3"),
                        new Setup(Setup.Form.POOLED, 7, "shared", 0, ""))
                .flatMap(setup -> Stream.of(Arguments.of(setup, true), Arguments.of(setup, false)));
    }

    @ParameterizedTest
    @MethodSource("setupsWithAndWithoutSkips")
    void batchesMatchTheDenseReference(Setup setup, boolean skips) {
        Data data = new Data(11, 13, setup.series(), 0.1);
        DenseReferenceTest.compare(inBatches(setup, data, skips, BACKWARDS), setup, data);
    }

    @ParameterizedTest
    @MethodSource("setupsWithAndWithoutSkips")
    void noOrderOfTasksAndNoRestoreChangesABit(Setup setup, boolean skips) throws IOException {
        Data data = new Data(12, 45, setup.series(), 0.02);
        Driver inOrder = inBatches(setup, data, skips, Workers.none());
        Driver other = inBatches(setup, data, skips, BACKWARDS);
        for (int t = Data.LAGS; t < 45; t++) {
            other = SavedStateTest.restore(other, inBatches(setup, data, skips, t % 2 == 0 ? AT_ONCE : BACKWARDS));
            assertArrayEquals(SavedStateTest.results(inOrder, setup, t), SavedStateTest.results(other, setup, t));
        }
    }

    /** All series alike make the pooled regressors collinear, in the batches' triangles too. */
    @ParameterizedTest
    @CsvSource({"0,false", "1e-6,false", "1,false", "1e6,false", "1,true", "1e3,true"})
    void pooledBatchesAgreeWithOneAtAnySizeOfValues(double size, boolean allAlike) {
        Setup setup = new Setup(Setup.Form.POOLED, 13, "shared", 0, "");
        Data data = new Data(13, 30, setup.series(), 0);
        for (double[] row : data.values) {
            double[] drawn = row.clone();
            Arrays.setAll(row, s -> size * drawn[allAlike ? 0 : s]);
        }
        Driver whole = new Driver(setup, data, false, false);
        Driver cut =
                new Driver(setup, setup.builder().inTinyBatches().build().createSegments(), data, false, false, false);
        for (int t = Data.LAGS; t < 30; t++) {
            whole.run(t, t + 1);
            cut.run(t, t + 1);
            assertArrayEquals(whole.logDensity, cut.logDensity, 1e-7, "row " + t);
        }
    }

    @Test
    void onlyAWideModelIsCut() {
        for (Setup.Form form : List.of(Setup.Form.BARE, Setup.Form.OWN, Setup.Form.POOLED)) {
            assertEquals(1, batches(new Setup(form, 30, "shared", 0, "").model()));
            assertEquals(4, batches(new Setup(form, form == Setup.Form.BARE ? 1000 : 200, "shared", 0, "").model()));
        }
        assertEquals(1, batches(new Setup(Setup.Form.BARE, 1000, "full", 0, "").model()));
    }

    @Test
    void aSkipAfterThePromiseOfNoneIsRefused() {
        Data data = new Data(14, 5, SERIES, 0);
        Driver driver = inBatches(new Setup(Setup.Form.OWN, SERIES, "shared", 0, ""), data, false, BACKWARDS);
        driver.open(3);
        driver.score(3);
        assertThrows(
                IllegalStateException.class,
                () -> driver.segments.absorb(data.inputs(3), data.row(3), new boolean[] {true}));
    }

    private static int batches(Model model) {
        return Batches.count(((LinearModel) model).design());
    }

    private static Driver inBatches(Setup setup, Data data, boolean skips, Workers workers) {
        Model model = setup.builder().inTinyBatches().build();
        assertEquals(4, batches(model));
        Segments segments = model.createSegments();
        segments.useWorkers(workers);
        return new Driver(setup, segments, data, true, skips, true);
    }
}
