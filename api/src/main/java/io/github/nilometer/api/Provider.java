package io.github.nilometer.api;

import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;

/**
 * A plugin's entry point, which {@link ServiceLoader} finds. Implement one of its sub-interfaces with a public class
 * that has a public no-argument constructor, and list the class in {@code META-INF/services} and, in a named module,
 * in {@code module-info.java}. A provider must be stateless, since detectors on several threads share it.
 */
public interface Provider {
    /** The version of these interfaces. It rises by one whenever a release adds to them. */
    static int apiVersion() {
        return 2;
    }

    /** Returns the name that users write in a spec: lower case, with hyphens between words. */
    String id();

    /** Returns one sentence for help and reference tables. */
    String summary();

    /** Returns every option that a spec may set. The host refuses other keys. By default there are none. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Returns the plugin's version: by default its jar's {@code Implementation-Version}, or "unknown". */
    default String version() {
        String fromManifest = getClass().getPackage().getImplementationVersion();
        ModuleDescriptor module = getClass().getModule().getDescriptor();
        if (fromManifest == null && module != null) {
            return module.rawVersion().orElse("unknown");
        }
        return Objects.requireNonNullElse(fromManifest, "unknown");
    }

    /** Returns the least {@link #apiVersion()} that this plugin needs. An older host refuses it by name. */
    default int leastApiVersion() {
        return 1;
    }
}
