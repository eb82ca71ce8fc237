package io.github.nilometer.engine.plugins;

import com.google.common.base.Suppliers;
import io.github.nilometer.api.Provider;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An installed provider, and where it came from. Immutable.
 *
 * @param <P> the interface that the provider implements
 */
public final class Plugin<P extends Provider> {
    private final ExtensionPoint<P> point;
    private final P provider;
    private final String id;

    /** Finding it asks the file system, and each snapshot names its plugins in case they fail. */
    private final Supplier<String> source = Suppliers.memoize(this::findSource);

    Plugin(ExtensionPoint<P> point, P provider) {
        this.point = point;
        this.provider = provider;
        this.id = Objects.requireNonNull(provider.id(), "its id is null");
    }

    /** Returns the extension point that it serves. */
    public ExtensionPoint<P> extensionPoint() {
        return point;
    }

    /** Returns the provider. */
    public P provider() {
        return provider;
    }

    /** Returns the provider's id. */
    public String id() {
        return id;
    }

    /** Returns whether it ships with Nilometer: it is in Nilometer's packages, and not from a plugin folder. */
    boolean isBuiltIn() {
        Class<?> type = provider.getClass();
        return type.getName().startsWith("io.github.nilometer.")
                && !(type.getClassLoader() instanceof PluginClassLoader);
    }

    /** Returns the file name of its jar, or the name of its class if it is in no jar. */
    public String source() {
        return source.get();
    }

    private String findSource() {
        return location()
                .filter(Files::isRegularFile)
                .map(Path::getFileName)
                .map(Path::toString)
                .orElse(provider.getClass().getName());
    }

    /** Returns the jar or folder that holds its class, if that is known. */
    public Optional<Path> location() {
        CodeSource code = provider.getClass().getProtectionDomain().getCodeSource();
        if (code == null
                || code.getLocation() == null
                || !code.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(code.getLocation().toURI()));
        } catch (URISyntaxException | IllegalArgumentException notPath) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return point + " '" + id + "' from " + source();
    }
}
