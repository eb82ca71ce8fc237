package io.github.nilometer.engine.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.pruner.Pruner;
import io.github.nilometer.api.pruner.PrunerProvider;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    /** A proxy's class is outside Nilometer's packages, as a stranger's is. */
    private static PrunerProvider stranger(String id) {
        return (PrunerProvider) Proxy.newProxyInstance(
                PluginsTest.class.getClassLoader(),
                new Class<?>[] {PrunerProvider.class},
                (proxy, method, arguments) -> method.getName().equals("id") ? id : 1);
    }

    private record Ours(String id, String summary) implements PrunerProvider {
        @Override
        public Pruner create(Options options, long seed) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void anAddedProviderTakesThePlaceOfANewBuiltInOneInEitherOrder() {
        PrunerProvider theirs = stranger("novel");
        Ours ours = new Ours("novel", "New.");
        for (Plugins plugins : List.of(
                Plugins.discover().with(ours, theirs), Plugins.discover().with(theirs, ours))) {
            assertEquals(List.of(), plugins.problems());
            assertSame(theirs, plugins.get(ExtensionPoint.PRUNER, "novel").provider());
            assertEquals(1, plugins.notes().size());
            assertTrue(plugins.notes().get(0).contains("takes the place of the built-in"));
        }
    }

    @Test
    void otherClashesOfIdsAreProblems() {
        assertEquals(1, Plugins.discover().with(stranger("top")).problems().size());
        assertEquals(
                1,
                Plugins.discover()
                        .with(new Ours("novel", "New."), stranger("novel"), stranger("novel"))
                        .problems()
                        .size());
    }

    private static void jar(Path file, String entry, String content) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(entry));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void twoVersionsOfALibraryInOneFolderGetANote(@TempDir Path folder) throws IOException {
        jar(folder.resolve("plugin.jar"), "META-INF/services/" + PrunerProvider.class.getName(), "");
        jar(folder.resolve("maths-1.jar"), "org/maths/Gamma.class", "old");
        jar(folder.resolve("maths-1-copy.jar"), "org/maths/Gamma.class", "old");
        assertEquals(List.of(), Plugins.discover(List.of(folder)).notes());

        jar(folder.resolve("maths-2.jar"), "org/maths/Gamma.class", "new");
        List<String> notes = Plugins.discover(List.of(folder)).notes();
        assertEquals(1, notes.size());
        assertTrue(notes.get(0).contains("maths-1-copy.jar and maths-2.jar"), notes.get(0));
    }
}
