package io.github.nilometer.io.table;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.series.JsonRows;
import io.github.nilometer.io.source.ReadSettings;
import java.util.List;

/** Reads messages that each hold one JSON object, such as {@code {"sensor": "a", "time": 7, "value": 1.5}}. Immutable. */
public final class JsonRowParser {
    private final ReadSettings settings;
    private final String keyField;

    private JsonRowParser(ReadSettings settings, String keyField) {
        this.settings = settings;
        this.keyField = keyField;
    }

    /**
     * Returns a parser for the fields that the options name. Without {@code time}, each object's time is found by its
     * name and form. A nested field is named with dots.
     *
     * @throws ConfigurationException unless {@code columns} is set, since no one message speaks for the others
     */
    public static JsonRowParser of(ReadOptions options) {
        if (options.settings().text(ReadSettings.COLUMNS).isEmpty()
                || options.settings().pivots()) {
            throw new ConfigurationException(
                    "Name the messages' fields of values with --columns, and leave out --pivot.");
        }
        return new JsonRowParser(options.settings(), "");
    }

    /** Returns a copy that takes each row's key from this field. A message without it has a problem. */
    public JsonRowParser keyedBy(String field) {
        return new JsonRowParser(settings, field);
    }

    /** Returns the names of the series. */
    public List<String> series() {
        return List.copyOf(settings.list(ReadSettings.COLUMNS));
    }

    /** Returns the names of the exogenous fields. */
    public List<String> exogenous() {
        return List.copyOf(settings.list(ReadSettings.EXOGENOUS));
    }

    /** Reads a message. A bad one is a row with a problem, which keeps its key and time where they can be read. */
    public LiveRow parse(String message) {
        String text = message.startsWith("\uFEFF") ? message.substring(1) : message;
        return new LiveRow(JsonRows.read(text, keyField, settings));
    }
}
