package io.github.nilometer.engine.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.api.Test;

class PluginsTest {
    private static List<String> prunersUnder(ClassLoader context) {
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(context);
        try {
            Plugins plugins = Plugins.discover();
            assertEquals(List.of(), plugins.problems());
            return plugins.all(ExtensionPoint.PRUNER).stream().map(Plugin::id).toList();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    @Test
    void providersAreFoundOnceWhateverTheContextLoaderSees() throws IOException {
        List<String> all = List.of("none", "stratified", "threshold", "top");
        assertEquals(all, prunersUnder(ClassLoader.getPlatformClassLoader()));
        try (URLClassLoader child = new URLClassLoader(new URL[0], Plugins.class.getClassLoader())) {
            assertEquals(all, prunersUnder(child));
        }
    }
}
