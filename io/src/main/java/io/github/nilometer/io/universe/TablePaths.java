package io.github.nilometer.io.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Makes the tables that specs name absolute, so that they hold from any folder. */
final class TablePaths {
    private final Path folder;

    private final Plugins plugins;

    /** Takes names as relative to this folder. */
    TablePaths(Path folder, Plugins plugins) {
        this.folder = real(folder);
        this.plugins = plugins;
    }

    /** Returns the kind of provider that a setting's specs name, if they name one. */
    static Optional<ExtensionPoint<?>> extensionPoint(Setting setting) {
        return switch (setting) {
            case MODEL -> Optional.of(ExtensionPoint.MODEL);
            case HAZARD -> Optional.of(ExtensionPoint.HAZARD);
            case PRUNE -> Optional.of(ExtensionPoint.PRUNER);
            case NEIGHBOURS -> Optional.of(ExtensionPoint.NEIGHBOURHOOD);
            case TRANSFORM -> Optional.of(ExtensionPoint.TRANSFORM);
            default -> Optional.empty();
        };
    }

    Settings in(Settings settings) {
        Settings moved = settings.without(Setting.SITES);
        for (String file : settings.all(Setting.SITES)) {
            moved = moved.with(Setting.SITES, move(file));
        }
        for (Setting setting : Setting.values()) {
            Optional<ExtensionPoint<?>> point = extensionPoint(setting);
            if (point.isPresent()) {
                moved = moved.without(setting);
                for (String text : settings.all(setting)) {
                    moved = moved.with(
                            setting, in(point.get(), Spec.parse(text)).toString());
                }
            }
        }
        return moved;
    }

    Spec in(ExtensionPoint<?> point, Spec spec) {
        Spec moved = spec;
        for (Option<?> option : plugins.get(point, spec.id()).provider().options()) {
            String name = spec.values().get(option.key());
            if (option.isTable() && name != null) {
                moved = moved.with(option.key(), move(name));
            }
        }
        return moved;
    }

    String move(String name) {
        try {
            return resolve(folder, Path.of(name)).toString();
        } catch (InvalidPathException invalid) {
            throw new ConfigurationException("'%s' cannot be a file's name here. Rename it.".formatted(name), invalid);
        }
    }

    /** Leading ".." can be taken off a real path, but not later ones, which may follow a symbolic link. */
    private static Path resolve(Path realFolder, Path name) {
        boolean stepsOut = name.startsWith("..") || name.startsWith(".");
        return stepsOut && name.getNameCount() > 1
                ? resolve(realFolder.resolve(name.getName(0)).normalize(), name.subpath(1, name.getNameCount()))
                : realFolder.resolve(name);
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException absent) {
            return folder.toAbsolutePath().normalize();
        }
    }
}
