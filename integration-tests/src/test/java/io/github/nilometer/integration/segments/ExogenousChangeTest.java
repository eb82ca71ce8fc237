package io.github.nilometer.integration.segments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExogenousChangeTest {
    @Test
    void aCoefficientThatChangesItsSignIsFoundAndNamed() {
        Random random = new Random(2);
        StringBuilder table = new StringBuilder("y,x\n");
        for (int row = 0; row < 300; row++) {
            double x = random.nextGaussian();
            double y = (row < 150 ? 0.9 : -0.9) * x + 0.44 * random.nextGaussian();
            table.append(100 * y).append(',').append(5 * x).append('\n');
        }
        Outcome outcome = Cli.pipe(table.toString(), Cli.words("detect - --columns y --exogenous x --format json"));
        assertEquals(1, outcome.changes().size());
        assertEquals(150, (double) outcome.changes().get(0), 5);
        // In the input's units the coefficient is 0.9 · 100 / 5.
        assertEquals(18, outcome.json().at("/changepoints/0/changed/0/before").asDouble(), 2, outcome.out());
        assertEquals(-18, outcome.json().at("/changepoints/0/changed/0/after").asDouble(), 2);
    }

    @Test
    void neighboursThatNoModelUsesGetANote() {
        DetectorBuilder builder = Detector.builder()
                .series("a", "b")
                .set(Setting.NEIGHBOURS, "grid:rows=1,columns=2")
                .model("level");
        assertTrue(builder.build().notes().get(0).startsWith("No model uses the neighbourhood"));
        assertEquals(List.of(), builder.model("ssbvar").build().notes());
    }
}
