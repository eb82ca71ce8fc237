package io.github.nilometer.engine.plugins;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Provider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The installed providers. A plugin is trusted code: it runs with all the rights of the program. Immutable, so one
 * instance can serve any number of detectors.
 */
public final class Plugins {
    private final List<Plugin<?>> installed;
    private final List<String> problems;
    private final List<String> notes;

    private Plugins(Discovery discovery) {
        installed = discovery.installed();
        problems = discovery.problems();
        notes = discovery.notes();
    }

    /** Finds the providers on the class path and the module path. */
    public static Plugins discover() {
        return discover(List.of());
    }

    /**
     * Finds the providers on the class path and the module path, and in the jars of these folders and their direct
     * sub-folders. Each jar with providers gets its own class loader, which sees the JDK, the {@code api} module, and
     * the jars without providers that lie beside it or in a {@code lib} folder beside it.
     *
     * @throws ConfigurationException if a folder cannot be listed
     */
    public static Plugins discover(List<Path> folders) {
        Discovery discovery = new Discovery(List.of(), List.of(), List.of());
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        // A pool's threads may have a context loader that cannot see this library, and so not the plugins beside it.
        discovery.search(Plugins.class.getClassLoader(), "the class path");
        if (context != null && !context.equals(Plugins.class.getClassLoader()) && seesThisApi(context)) {
            discovery.search(context, "the class path");
        }
        for (Path folder : folders) {
            PluginFolder.search(folder, discovery);
        }
        return new Plugins(discovery);
    }

    private static boolean seesThisApi(ClassLoader loader) {
        try {
            return Class.forName(Provider.class.getName(), false, loader).equals(Provider.class);
        } catch (ClassNotFoundException unseen) {
            return false;
        }
    }

    /** Returns a copy that also has these providers, which need no service file. */
    public Plugins with(Provider... providers) {
        Discovery discovery = new Discovery(installed, problems, notes);
        for (Provider provider : providers) {
            ExtensionPoint.all().forEach(point -> discovery.offer(point, provider));
        }
        return new Plugins(discovery);
    }

    /** Returns the providers of an extension point, sorted by id. */
    @SuppressWarnings("unchecked") // A plugin has the type of its extension point.
    public <P extends Provider> List<Plugin<P>> all(ExtensionPoint<P> point) {
        List<Plugin<P>> found = new ArrayList<>();
        for (Plugin<?> plugin : installed) {
            if (plugin.extensionPoint().equals(point)) {
                found.add((Plugin<P>) plugin);
            }
        }
        return List.copyOf(found);
    }

    /**
     * Returns the provider with this id.
     *
     * @throws ConfigurationException if there is none, listing those that there are
     */
    public <P extends Provider> Plugin<P> get(ExtensionPoint<P> point, String id) {
        List<Plugin<P>> choices = all(point);
        for (Plugin<P> plugin : choices) {
            if (plugin.id().equals(id)) {
                return plugin;
            }
        }
        String ids =
                choices.isEmpty() ? "none" : choices.stream().map(Plugin::id).collect(Collectors.joining(", "));
        throw new ConfigurationException(
                "Unknown %1$s '%2$s'. Installed %1$ss: %3$s. Check the spelling, or add the jar that provides it."
                        .formatted(point, id, ids));
    }

    /**
     * Returns a message for each jar or provider that could not be used. A detector is not built while there is one,
     * since a preset would silently lack its models.
     */
    public List<String> problems() {
        return problems;
    }

    /** Returns a sentence on each thing about the installed jars that may surprise, but does not stop a run. */
    public List<String> notes() {
        return notes;
    }
}
