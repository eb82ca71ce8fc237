package io.github.nilometer.engine.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.io.Resources;
import io.github.nilometer.api.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** Collects providers, and a message for each one that cannot be used. */
final class Discovery {
    /** ServiceLoader may repeat an error without moving on, so it is asked only this often after errors. */
    private static final int MOST_ERRORS = 100;

    private final List<Plugin<?>> installed;
    private final Set<String> problems;
    private final Set<String> notes;

    Discovery(List<Plugin<?>> installed, List<String> problems, List<String> notes) {
        this.installed = new ArrayList<>(installed);
        this.problems = new LinkedHashSet<>(problems);
        this.notes = new LinkedHashSet<>(notes);
    }

    List<Plugin<?>> installed() {
        installed.sort(Comparator.comparing(Plugin::id));
        return List.copyOf(installed);
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void report(String problem) {
        problems.add(problem);
    }

    void search(ClassLoader loader, String where) {
        for (ExtensionPoint<?> point : ExtensionPoint.all()) {
            Iterator<? extends Provider> providers =
                    ServiceLoader.load(point.type(), loader).iterator();
            for (int errors = 0; errors < MOST_ERRORS; ) {
                try {
                    if (!providers.hasNext()) {
                        break;
                    }
                    Provider provider = providers.next();
                    // Two class loaders may lead to the same class.
                    if (installed.stream()
                            .noneMatch(known -> known.extensionPoint().equals(point)
                                    && known.provider().getClass().equals(provider.getClass()))) {
                        offer(point, provider);
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException failure) {
                    errors++;
                    report("Cannot load a %s plugin from %s: %s".formatted(point, where, explain(failure)));
                }
            }
        }
    }

    private static String explain(Throwable failure) {
        Throwable root = Throwables.getRootCause(failure);
        if (root instanceof ClassNotFoundException || root instanceof NoClassDefFoundError) {
            return "the class " + root.getMessage()
                    + " is missing. Put the library that has it beside the plugin, or remove the plugin.";
        }
        if (root instanceof UnsupportedClassVersionError) {
            return "it needs a newer Java than " + Runtime.version().feature()
                    + ". Run a newer Java, or remove the plugin.";
        }
        return (root instanceof ServiceConfigurationError ? root.getMessage() : root)
                + ". Replace the plugin, or remove it.";
    }

    <P extends Provider> void offer(ExtensionPoint<P> point, Provider provider) {
        if (!point.type().isInstance(provider)) {
            return;
        }
        Plugin<P> plugin = new Plugin<>(point, point.type().cast(provider));
        if (provider.leastApiVersion() > Provider.apiVersion()) {
            report(
                    "The %s needs plugin API version %s, but this is version %s. Upgrade Nilometer, or remove the plugin."
                            .formatted(plugin, provider.leastApiVersion(), Provider.apiVersion()));
            return;
        }
        for (Plugin<?> other : installed) {
            if (other.extensionPoint().equals(point) && other.id().equals(plugin.id())) {
                settle(other, plugin);
                return;
            }
        }
        installed.add(plugin);
    }

    /**
     * Jar order never chooses between two providers with one id. But an id that Nilometer adds must not break a jar that
     * already uses it, so there ours gives way.
     */
    private void settle(Plugin<?> first, Plugin<?> second) {
        if (isSameFile(first, second)) {
            return;
        }
        if (first.isBuiltIn() == second.isBuiltIn() || isFromFirstRelease(first)) {
            report("Two plugins provide the %s '%s': %s and %s. Remove one of them."
                    .formatted(first.extensionPoint(), first.id(), fullSource(first), fullSource(second)));
            return;
        }
        Plugin<?> added = first.isBuiltIn() ? second : first;
        installed.set(installed.indexOf(first), added);
        note("The %s takes the place of the built-in one with that id.".formatted(added));
    }

    private static boolean isFromFirstRelease(Plugin<?> plugin) {
        try {
            return Resources.readLines(Resources.getResource(Discovery.class, "first-release-ids.txt"), UTF_8)
                    .contains(plugin.extensionPoint() + " " + plugin.id());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** A folder that is named twice offers each of its providers twice, which is no conflict. */
    private static boolean isSameFile(Plugin<?> first, Plugin<?> second) {
        Class<?> one = first.provider().getClass();
        Class<?> other = second.provider().getClass();
        return !one.equals(other)
                && one.getName().equals(other.getName())
                && first.location().equals(second.location());
    }

    private static String fullSource(Plugin<?> plugin) {
        return plugin.location()
                .filter(Files::isRegularFile)
                .map(Path::toString)
                .orElse(plugin.source());
    }
}
