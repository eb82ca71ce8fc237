package io.github.nilometer.flink.job;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.TableSource;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.flink.DetectorRecipe;
import io.github.nilometer.io.table.JsonRowParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The job's settings, the tables that they name and its history, in a form that Flink can send to its tasks. */
record ShippedRecipe(
        List<String> series,
        List<String> exogenous,
        Map<Setting, List<String>> settings,
        Map<String, ShippedTable> tables,
        List<String> pluginFolders,
        ShippedHistory earlier)
        implements DetectorRecipe {

    /** Builds a detector once, which checks the settings and shows which tables they need. */
    static ShippedRecipe of(
            JsonRowParser columns,
            Settings settings,
            TableSource files,
            List<String> pluginFolders,
            ShippedHistory earlier) {
        Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            values.put(setting, new ArrayList<>(settings.all(setting)));
        }
        Map<String, ShippedTable> tables = new HashMap<>();
        // A task does not run in the folder from which the job was submitted.
        List<String> folders = pluginFolders.stream()
                .map(folder -> Path.of(folder).toAbsolutePath().toString())
                .toList();
        ShippedRecipe recipe =
                new ShippedRecipe(columns.series(), columns.exogenous(), values, tables, folders, earlier);
        recipe.builder()
                .tables(name -> tables.computeIfAbsent(name, absent -> new ShippedTable(files.load(name))))
                .build();
        return recipe;
    }

    static Plugins plugins(List<String> folders) {
        Plugins plugins = Plugins.discover(folders.stream().map(Path::of).toList());
        if (!plugins.problems().isEmpty()) {
            throw new ConfigurationException(String.join(" ", plugins.problems()));
        }
        return plugins;
    }

    @Override
    public List<Row> history(String key) {
        return earlier.of(key);
    }

    @Override
    public DetectorBuilder builder() {
        DetectorBuilder builder = Detector.builder()
                .series(series)
                .exogenous(exogenous)
                .plugins(plugins(pluginFolders))
                .tables(name -> Objects.requireNonNull(tables.get(name), name));
        settings.forEach((setting, values) -> values.forEach(value -> builder.set(setting, value)));
        return builder;
    }
}
