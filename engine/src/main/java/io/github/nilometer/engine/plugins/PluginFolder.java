package io.github.nilometer.engine.plugins;

import io.github.nilometer.api.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Gives each plugin jar in a folder its own class loader. */
final class PluginFolder {
    private PluginFolder() {}

    static void search(Path folder, Discovery discovery) {
        if (!Files.isDirectory(folder)) {
            throw new ConfigurationException(
                    "The plugin folder '%s' is not a folder. Name the folder that holds the plugin's jar."
                            .formatted(folder));
        }
        searchLevel(folder, discovery);
        for (Path entry : list(folder)) {
            if (Files.isDirectory(entry)) {
                searchLevel(entry, discovery);
            }
        }
    }

    private static void searchLevel(Path folder, Discovery discovery) {
        List<Path> plugins = new ArrayList<>();
        List<Path> libraries = new ArrayList<>();
        sortJars(folder, plugins, libraries, discovery);
        if (!plugins.isEmpty() && Files.isDirectory(folder.resolve("lib"))) {
            sortJars(folder.resolve("lib"), new ArrayList<>(), libraries, discovery);
        }
        if (!plugins.isEmpty() && libraries.size() > 1) {
            noteClashes(libraries, discovery);
        }
        for (Path plugin : plugins) {
            discovery.search(new PluginClassLoader(plugin, libraries), plugin.toString());
        }
    }

    /** Every plugin of a folder sees all its libraries, so of two versions of a class each gets the first. */
    private static void noteClashes(List<Path> libraries, Discovery discovery) {
        record Copy(Path jar, long checksum) {}
        Map<String, Copy> firstCopies = new HashMap<>();
        for (Path library : libraries) {
            try (JarFile jar = new JarFile(library.toFile())) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String name = entry.getName();
                    // A hyphen marks what is no class of the library's: META-INF, module-info and package-info.
                    Copy first = name.endsWith(".class") && !name.contains("-")
                            ? firstCopies.putIfAbsent(name, new Copy(library, entry.getCrc()))
                            : null;
                    if (first != null && first.checksum() != entry.getCrc()) {
                        discovery.note(
                                "%s and %s hold different versions of the same classes, and every plugin beside them gets the first. Put each plugin in a sub-folder with its own libraries."
                                        .formatted(first.jar(), library.getFileName()));
                    }
                }
            } catch (IOException unreadable) {
                reportUnreadable(library, unreadable, discovery);
            }
        }
    }

    private static void reportUnreadable(Path jar, IOException cause, Discovery discovery) {
        discovery.report("Cannot read the jar %s: %s. Copy it again, or remove it.".formatted(jar, cause.getMessage()));
    }

    private static void sortJars(Path folder, List<Path> plugins, List<Path> libraries, Discovery discovery) {
        for (Path entry : list(folder)) {
            String name = String.valueOf(entry.getFileName());
            // A name that starts with a dot is an archiver's or an editor's side file, not a jar.
            if (name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".") && Files.isRegularFile(entry)) {
                try (JarFile jar = new JarFile(entry.toFile())) {
                    (hasProviders(jar) ? plugins : libraries).add(entry.toRealPath());
                } catch (IOException unreadable) {
                    reportUnreadable(entry, unreadable, discovery);
                }
            }
        }
    }

    /** A source jar holds the service files too, but no classes. */
    private static boolean hasProviders(JarFile jar) {
        return !jar.getName().endsWith("-sources.jar")
                && ExtensionPoint.all().stream()
                        .anyMatch(point ->
                                jar.getEntry("META-INF/services/" + point.type().getName()) != null);
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException unreadable) {
            throw new ConfigurationException(
                    "Cannot list the plugin folder '%s'. Check that you may read it.".formatted(folder), unreadable);
        }
    }
}
