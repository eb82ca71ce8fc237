package io.github.nilometer.io.table;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.io.source.ReadSettings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read a table. Whatever is not set is found out from the content. A key is the name of the command's flag
 * without its dashes, and a value is the text that the flag takes. Immutable.
 *
 * <pre>{@code
 * ReadOptions options = ReadOptions.defaults().with("time", "date").with("columns", "north,south");
 * }</pre>
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.NONE);

    private final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Returns the options with nothing set. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns every option's key, valid values and meaning, in the order of help. */
    public static List<Option<?>> declared() {
        return ReadSettings.DECLARED;
    }

    /**
     * Returns a copy with one option set or replaced.
     *
     * @throws ConfigurationException for an unknown key or an invalid value
     */
    public ReadOptions with(String key, String value) {
        return new ReadOptions(settings.with(key, value));
    }

    /**
     * Returns a copy with an option set to a list, such as {@code columns}. Its items may hold commas.
     *
     * @throws ConfigurationException for an unknown key or an invalid value
     */
    public ReadOptions with(String key, List<String> items) {
        return new ReadOptions(settings.with(key, items));
    }

    /**
     * Returns a copy with several options set or replaced, as when flags override the {@link #values} of a file.
     *
     * @throws ConfigurationException for an unknown key or an invalid value
     */
    public ReadOptions withAll(Map<String, String> values) {
        ReadOptions options = this;
        for (Map.Entry<String, String> value : values.entrySet()) {
            options = options.with(value.getKey(), value.getValue());
        }
        return options;
    }

    /** Returns the options that are set, by key, in a form that {@link #withAll} takes back. */
    public Map<String, String> values() {
        return settings.values();
    }

    /** Returns whether {@code by} or {@code separately} is set, so that the file is a {@link KeyedTable}. */
    public boolean hasKeys() {
        return settings.text(ReadSettings.BY).isPresent() || settings.is(ReadSettings.SEPARATELY, "yes");
    }

    ReadSettings settings() {
        return settings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReadOptions options && values().equals(options.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return values().toString();
    }
}
