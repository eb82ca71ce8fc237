package io.github.nilometer.engine;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Settings in a snapshot, as a list of texts of the form key=value. */
final class SavedSettings {
    /** Checking a value parses it, and the keys of a stream have the same few. */
    private static final Cache<List<String>, Settings> PARSED =
            CacheBuilder.newBuilder().maximumSize(256).softValues().build();

    private SavedSettings() {}

    static void write(StateWriter out, Settings settings) throws IOException {
        List<String> entries = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            settings.all(setting).forEach(value -> entries.add(setting.key() + "=" + value));
        }
        out.writeTexts(entries);
    }

    static Settings read(StateReader in) throws IOException {
        return PARSED.asMap().computeIfAbsent(in.readTexts(), SavedSettings::parse);
    }

    private static Settings parse(List<String> entries) {
        Settings settings = Settings.none();
        for (String entry : entries) {
            String key = entry.substring(0, entry.indexOf('='));
            Setting setting = Setting.forKey(key)
                    .orElseThrow(() -> new ConfigurationException(
                            "The snapshot has the setting '%s', which this Nilometer does not know. Upgrade Nilometer."
                                    .formatted(key)));
            settings = settings.with(setting, entry.substring(key.length() + 1));
        }
        return settings;
    }
}
