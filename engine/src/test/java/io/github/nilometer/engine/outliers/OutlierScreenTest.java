package io.github.nilometer.engine.outliers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.rows.LagHistory;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlierScreenTest {
    /** Only two questions are put to the segments. */
    private static final Segments TOGETHER = (Segments) Proxy.newProxyInstance(
            Segments.class.getClassLoader(),
            new Class<?>[] {Segments.class},
            (proxy, method, arguments) -> method.getName().equals("skipsTogether") ? true : Optional.empty());

    @ParameterizedTest
    @CsvSource({"-9.9,1", "-3,0"})
    void slotsThatSkipTogetherRecordTheDecisionThatWasTaken(double logModelDensity, long skipped) {
        OutlierScreen screen = new OutlierScreen(TOGETHER, true);
        screen.reserve(2);
        FilterRow row = new FilterRow(new LagHistory(1, 0), RowPosition::of, 1, 0, 1);
        row.logOutlier = -10;
        // Alone, the first slot would skip the row and the second would not.
        screen.mix(row, new double[] {-50, -1}, 2);
        assertEquals(skipped == 1, screen.skips(row, 2, logModelDensity) != null);
        assertEquals(List.of(skipped, skipped), List.of(screen.history(0), screen.history(1)));
    }
}
