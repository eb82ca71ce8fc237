package io.github.nilometer.engine.guard;

import io.github.nilometer.engine.plugins.PluginException;
import org.jspecify.annotations.Nullable;

/** A plugin's failure on its way to the place that knows the row. */
public final class PluginFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String culprit;

    PluginFault(String culprit, String what, @Nullable Throwable cause) {
        super(what, cause);
        this.culprit = culprit;
    }

    /** Returns the same fault with its occasion, such as "given new hyperparameters". */
    public PluginFault when(String occasion) {
        return new PluginFault(culprit, getMessage() + " when " + occasion, getCause());
    }

    /** Returns what the user is told. */
    public PluginException atRow(long row) {
        return new PluginException("At row " + row + ", the " + culprit + " " + getMessage() + ".", getCause());
    }
}
