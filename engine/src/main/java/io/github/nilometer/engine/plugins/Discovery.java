package io.github.nilometer.engine.plugins;

import com.google.common.base.Throwables;
import io.github.nilometer.api.Provider;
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

    Discovery(List<Plugin<?>> installed, List<String> problems) {
        this.installed = new ArrayList<>(installed);
        this.problems = new LinkedHashSet<>(problems);
    }

    List<Plugin<?>> installed() {
        installed.sort(Comparator.comparing(Plugin::id));
        return List.copyOf(installed);
    }

    List<String> problems() {
        return List.copyOf(problems);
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
                if (!isSameFile(other, plugin)) {
                    report("Two plugins provide the %s '%s': %s and %s. Remove one of them."
                            .formatted(point, plugin.id(), fullSource(other), fullSource(plugin)));
                }
                return;
            }
        }
        installed.add(plugin);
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
