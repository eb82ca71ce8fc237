package io.github.nilometer.engine.guard;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.plugins.PluginException;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Stands between the engine and one plugin, so that whatever the plugin throws is reported under its name. That includes
 * errors, such as a failed assertion or a missing class, and the checked exceptions of other JVM languages.
 */
public final class PluginGuard {
    /** Finding a plugin's jar reads the file system, so the name waits for a failure. */
    private final Supplier<String> culprit;

    /** Takes what messages call the plugin, such as "model 'level' from models.jar". */
    public PluginGuard(Supplier<String> culprit) {
        this.culprit = culprit;
    }

    /** Makes a call that belongs to a row. */
    public <T> T call(Supplier<T> call) {
        try {
            return call.get();
        } catch (Throwable failure) {
            throw blame(failure);
        }
    }

    /** Makes a call that belongs to a row, and returns nothing. */
    public void run(Runnable call) {
        try {
            call.run();
        } catch (Throwable failure) {
            throw blame(failure);
        }
    }

    /** Returns the fault for a failure within a row, unless it already names another plugin. */
    public PluginFault blame(Throwable failure) {
        throwIfHeapIsFull(failure);
        return failure instanceof PluginFault named
                ? named
                : new PluginFault(culprit.get(), "threw " + failure, failure);
    }

    /** Returns the fault for a broken contract, such as "gave a log density of NaN". */
    public PluginFault breach(String what) {
        return new PluginFault(culprit.get(), what, null);
    }

    /**
     * Makes a call before the first row, where a plugin may refuse its settings in its own words.
     *
     * @param failed what a message says of the plugin, such as "failed to start"
     */
    public <T> T setUp(String failed, Supplier<T> call) {
        try {
            return Objects.requireNonNull(call.get(), "it returned null");
        } catch (ConfigurationException | PluginException | PluginFault explained) {
            throw explained;
        } catch (LinkageError missing) {
            throw new ConfigurationException(
                    "The %s cannot run: %s. Put the library that it needs beside it, or remove the plugin."
                            .formatted(culprit.get(), missing),
                    missing);
        } catch (Throwable failure) {
            throw explain(failed, failure);
        }
    }

    /** Returns what the user is told of a failure that belongs to no row. */
    public PluginException explain(String failed, Throwable failure) {
        throwIfHeapIsFull(failure);
        return new PluginException("The %s %s: %s".formatted(culprit.get(), failed, failure), failure);
    }

    /** The heap is everyone's, so whoever happens to find it full is not to blame. */
    private static void throwIfHeapIsFull(Throwable failure) {
        if (failure instanceof OutOfMemoryError full) {
            throw full;
        }
    }
}
