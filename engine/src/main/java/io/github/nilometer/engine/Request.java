package io.github.nilometer.engine;

import io.github.nilometer.api.TableSource;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Settings;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told.
 *
 * @param data all rows, if they are known ahead
 * @param coverage the share that each step's intervals cover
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
        int threads) {}
