package io.github.nilometer.io.universe;

import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.table.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Narrows the settings of a run over many keys to one of them. Thread-safe. */
public final class KeySettings {
    private final UniverseFile whole;
    /** What COLUMN may be in [COLUMN=]VALUE beside a key's own series: a key, or the series in a key's last part. */
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** Takes the settings as they were given, and all keys. */
    public KeySettings(UniverseFile whole, List<String> keys) {
        this.whole = whole;
        for (String key : keys) {
            names.add(key);
            names.add(key.substring(key.lastIndexOf(',') + 1));
        }
    }

    /** Returns the settings without what they say of other keys. What they say of this key holds for all its series. */
    public UniverseFile of(String key, List<String> series) {
        Settings settings = whole.settings().without(Setting.MIN_CHANGE);
        for (String size : narrowed(whole.settings().all(Setting.MIN_CHANGE), key, series)) {
            settings = settings.with(Setting.MIN_CHANGE, size);
        }
        Map<String, String> reading = new LinkedHashMap<>(whole.reading().values());
        reading.remove("by");
        reading.remove("separately");
        return UniverseFile.of(
                settings,
                ReadOptions.defaults().withAll(reading),
                whole.result().withWorse(narrowed(whole.result().worse(), key, series)));
    }

    private List<String> narrowed(List<String> texts, String key, List<String> series) {
        List<String> kept = new ArrayList<>();
        // Of several values for all series the last wins, so the key's own come last.
        List<String> own = new ArrayList<>();
        for (String text : texts) {
            int equals = text.lastIndexOf('=');
            String name = text.substring(0, Math.max(0, equals));
            if (equals < 0 || series.stream().anyMatch(name::equalsIgnoreCase) || !names.contains(name)) {
                kept.add(text);
            } else if (name.equalsIgnoreCase(key) || key.endsWith("," + name)) {
                own.add(text.substring(equals + 1));
            }
        }
        kept.addAll(own);
        return List.copyOf(kept);
    }
}
