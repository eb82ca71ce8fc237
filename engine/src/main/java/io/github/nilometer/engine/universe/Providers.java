package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Provider;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.plugins.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Calls providers so that a failure names the plugin. */
public final class Providers {
    private Providers() {}

    /** Asks a provider something before the first row. */
    public static <P extends Provider, T> T ask(Plugin<P> plugin, Function<P, T> question) {
        return new PluginGuard(plugin::toString).setUp("failed", () -> question.apply(plugin.provider()));
    }

    /** Returns the one provider that declares itself the default. */
    static <P extends Provider> Plugin<P> defaultOf(
            Plugins plugins, ExtensionPoint<P> point, Predicate<P> isDefault, String wayOut) {
        List<Plugin<P>> claimants = new ArrayList<>(plugins.all(point));
        claimants.removeIf(plugin -> !ask(plugin, isDefault::test));
        if (claimants.size() == 1) {
            return claimants.get(0);
        }
        String cause = claimants.isEmpty()
                ? "No installed plugin provides a default " + point
                : "Several plugins claim to be the default " + point + ": " + claimants;
        String ids = plugins.all(point).stream().map(Plugin::id).collect(Collectors.joining(", "));
        throw new ConfigurationException("%s. Choose %s. Installed %ss: %s."
                .formatted(cause, wayOut, point, ids.isEmpty() ? "none; add the jar of one" : ids));
    }
}
