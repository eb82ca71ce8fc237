package io.github.nilometer.engine;

import io.github.nilometer.api.TableSource;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Settings;
import java.util.Collection;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told.
 *
 * @param data all rows, if they are known ahead
 * @param coverage the share that each step's intervals cover
 * @param savesState whether a preset must leave out models that cannot be saved
 */
record Request(
        Columns columns,
        Settings settings,
        Plugins plugins,
        TableSource tables,
        @Nullable Iterable<Row> data,
        OptionalLong rows,
        Set<Detail> details,
        double coverage,
        boolean keepsSegmentation,
        boolean savesState,
        int threads) {
    Request withSettings(Settings others) {
        return new Request(
                columns,
                others,
                plugins,
                tables,
                data,
                rows,
                details,
                coverage,
                keepsSegmentation,
                savesState,
                threads);
    }

    Request withData(Collection<Row> all) {
        return new Request(
                columns,
                settings,
                plugins,
                tables,
                all,
                OptionalLong.of(all.size()),
                details,
                coverage,
                keepsSegmentation,
                savesState,
                threads);
    }
}
