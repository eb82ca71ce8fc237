package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.layout.Names;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Fields;
import io.github.nilometer.io.source.JsonObjects;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON objects that arrive one by one, as messages do. It remembers nothing from one to the next. */
public final class JsonRows {
    private static final String PLACE = "The message";

    private JsonRows() {}

    /** Returns an object's names, followed by any others that the settings ask for. */
    static List<String> names(Fields fields, ReadSettings settings) {
        List<String> wanted = new ArrayList<>(settings.list(ReadSettings.COLUMNS));
        wanted.addAll(settings.list(ReadSettings.EXOGENOUS));
        List<String> names = new ArrayList<>(fields.names());
        for (String name : wanted) {
            if (names.stream().noneMatch(name::equalsIgnoreCase)) {
                names.add(name);
            }
        }
        return List.copyOf(names);
    }

    static String lacksSeries(String place, List<String> series) {
        return place + ": the object has none of the series " + Messages.list(series)
                + ". Check its keys and --columns.";
    }

    /** Reads an object whose series the settings name. An empty key field means that there is none. */
    public static Arrival read(String text, String keyField, ReadSettings settings) {
        List<String> series = settings.list(ReadSettings.COLUMNS);
        String key = "";
        try {
            Fields fields = JsonObjects.parse(text, PLACE);
            if (!keyField.isEmpty()) {
                key = fields.fill(new Line(), 1, List.of(keyField)).text(0);
                if (key.isEmpty()) {
                    throw Messages.refusal(
                            PLACE, "the key " + Messages.quote(keyField) + " is absent or empty. Add it.");
                }
            }
            List<String> header = new ArrayList<>(names(fields, settings));
            header.removeIf(keyField::equalsIgnoreCase);
            Line line = fields.fill(new Line(), 1, header);
            Names names = new Names(header, header.size(), PLACE);
            Roles roles =
                    new Roles(Survey.ofRow(names, line, settings, Delimiter.NONE, number -> PLACE), settings, PLACE);
            boolean hasSeries = names.get(roles.series).stream().anyMatch(fields.names()::contains);
            return new LiveRows(roles).read(line, key, hasSeries ? "" : lacksSeries(PLACE, series));
        } catch (ConfigurationException bad) {
            int exogenous = settings.list(ReadSettings.EXOGENOUS).size();
            return LiveRows.unreadable(series.size(), exogenous, 1, key, String.valueOf(bad.getMessage()));
        }
    }
}
