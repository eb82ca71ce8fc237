package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.engine.ToyPlugins.Phases;
import io.github.nilometer.engine.plugins.PluginException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PluginFailureTest {
    private static Detector failingAtTheThirdRow(Error error) {
        Detector detector = ToyPlugins.builder(new Phases(1) {
                    private int calls;

                    @Override
                    public void summarise(double[] segment, double[] level, double[] slope, double[] noise) {
                        if (++calls == 3) {
                            throw error;
                        }
                    }
                })
                .build();
        detector.update(1);
        detector.update(2);
        return detector;
    }

    @Test
    void anErrorIsNamedAndEndsTheDetector() {
        for (Error error : List.of(new AssertionError("no"), new StackOverflowError(), new Error("own"))) {
            Detector detector = failingAtTheThirdRow(error);
            PluginException named = assertThrows(PluginException.class, () -> detector.update(3));
            assertTrue(named.getMessage().startsWith("At row 2, the model 'toy' from "), named.getMessage());
            assertSame(error, named.getCause());
            assertThrows(IllegalStateException.class, () -> detector.update(4));
        }
    }

    @Test
    void aFullHeapIsNotBlamedOnThePluginButEndsTheDetector() {
        Detector detector = failingAtTheThirdRow(new OutOfMemoryError());
        assertThrows(OutOfMemoryError.class, () -> detector.update(3));
        assertThrows(IllegalStateException.class, () -> detector.update(4));
    }

    @Test
    void anErrorAtTheStartIsNamed() {
        DetectorBuilder builder = ToyPlugins.builder(() -> {
            throw new AssertionError("no segments");
        });
        String message = assertThrows(PluginException.class, builder::build).getMessage();
        assertTrue(message.contains("model 'toy'") && message.contains("no segments"), message);
    }
}
