package io.github.nilometer.engine.segmentation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StartIntervalTest {
    private static List<Long> ends(Map<Integer, Double> chanceByDistance) {
        StartInterval interval = new StartInterval();

        chanceByDistance.forEach(interval::offer);
        return List.of(interval.earliest(), interval.latest());
    }

    @Test
    void eachTailHoldsUnderATwentieth() {
        assertEquals(List.of(-3L, 2L), ends(Map.of(-9, 0.04, -3, 0.02, 0, 0.8, 2, 0.1, 7, 0.03, 40, 0.01)));
        assertEquals(List.of(0L, 0L), ends(Map.of(-9, 0.04, 0, 0.92, 7, 0.04)));
    }

    @Test
    void chancesNeedNotSumToOne() {
        assertEquals(List.of(-9L, 0L), ends(Map.of(-9, 0.01, 0, 0.09, 7, 0.001)));
    }

    @Test
    void itHoldsTheReportedStartEvenIfThatIsImprobable() {
        assertEquals(List.of(0L, 6L), ends(Map.of(0, 0.01, 4, 0.5, 6, 0.49)));
        assertEquals(List.of(0L, 0L), ends(Map.of(-5, 1e-6)));
    }
}
