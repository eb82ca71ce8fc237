package io.github.nilometer.io.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.table.ReadOptions;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The content of a universe file: the settings of the detector, of reading and of the result. Immutable.
 *
 * <pre>{@code
 * UniverseFile universe = UniverseFile.read(Path.of("rivers.yaml"), plugins);
 * Detector.builder().plugins(plugins).settings(universe.settings()).tables(TableFiles.relativeTo(Path.of("")));
 * }</pre>
 */
public final class UniverseFile {
    static final String VERSION_KEY = "version";
    static final int VERSION = 1;

    private final Settings settings;
    private final ReadOptions reading;
    private final ResultOptions result;

    private final Recorded recorded;

    UniverseFile(Settings settings, ReadOptions reading, ResultOptions result, Recorded recorded) {
        this.recorded = recorded;
        this.settings = settings;
        this.reading = reading;
        this.result = result;
    }

    /** Returns a universe with these settings. */
    public static UniverseFile of(Settings settings, ReadOptions reading, ResultOptions result) {
        return new UniverseFile(settings, reading, result, Recorded.NOTHING);
    }

    /**
     * Reads a universe file, or the settings recorded in a JSON result. The tables that it names get absolute paths.
     *
     * @param plugins the providers, against which each spec is checked
     * @throws ConfigurationException with the line, if the file cannot be used
     */
    public static UniverseFile read(Path file, Plugins plugins) {
        return new UniverseReader(file, plugins).read();
    }

    /** Returns the detector's settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns how the data are read. */
    public ReadOptions reading() {
        return reading;
    }

    /** Returns what the result holds. */
    public ResultOptions result() {
        return result;
    }

    /** Returns the assumptions of the JSON result that this was read from, unless its settings have been overridden. */
    public List<String> assumptions() {
        return recorded.assumptions();
    }

    /** Returns that result's notes on its plan in the same way. */
    public List<String> notes() {
        return recorded.notes();
    }

    /** Returns a copy with other settings for the detector. */
    public UniverseFile withSettings(Settings others) {
        return new UniverseFile(others, reading, result, recorded);
    }

    /** Returns a copy in which whatever the other sets takes its values instead, as flags override a file. */
    public UniverseFile overriddenBy(UniverseFile other) {
        return new UniverseFile(
                settings.overriddenBy(other.settings),
                reading.withAll(other.reading.values()),
                result.overriddenBy(other.result),
                other.settings.equals(Settings.none()) ? recorded : Recorded.NOTHING);
    }

    /** Returns a copy whose tables, if they are named relative to the current folder, have absolute paths. */
    public UniverseFile withAbsolutePaths(Plugins plugins) {
        return withSettings(new TablePaths(Path.of(""), plugins).in(settings));
    }

    /** Returns what is set, by key, in the order of a file. A key that is not {@link #isRepeatable} has one value. */
    public Map<String, List<String>> values() {
        Map<String, List<String>> values = new LinkedHashMap<>();
        values.put(VERSION_KEY, List.of(Integer.toString(VERSION)));
        for (Map.Entry<String, String> option : reading.values().entrySet()) {
            values.put(option.getKey(), List.of(option.getValue()));
        }
        for (Setting setting : Setting.values()) {
            if (settings.has(setting)) {
                values.put(setting.key(), settings.all(setting));
            }
        }
        values.putAll(result.values());
        return Collections.unmodifiableMap(values);
    }

    /** Returns whether a key takes a list of values. */
    public static boolean isRepeatable(String key) {
        return ResultOptions.isRepeatable(key)
                || Setting.forKey(key).filter(Setting::isRepeatable).isPresent();
    }

    /** Returns the text of the file, which {@link #read} takes back. */
    public String toYaml() {
        return YamlText.of(values());
    }
}
