package io.github.nilometer.benchmarks.cycles;

import com.google.common.collect.ImmutableList;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Prints the figures of docs/cycles.md beside their targets. The arguments name the parts to run, of files, forecasts,
 * absent and state; by default all. {@code --few} takes a fifth of the seeds and the least number of origins.
 */
public final class CycleFigures {
    private static final Plugins PLUGINS = Plugins.discover();

    private CycleFigures() {}

    /** Runs the benchmark. */
    public static void run(List<String> arguments) {
        boolean few = arguments.contains("--few");
        Map<String, Runnable> parts = new LinkedHashMap<>();
        parts.put("files", RealFiles::run);
        parts.put("forecasts", () -> CycleForecasts.run(few ? 8 : 16));
        parts.put("absent", () -> NoCycles.run(few ? 20 : 100));
        parts.put("state", MinuteStream::run);
        List<String> named =
                arguments.stream().filter(argument -> !argument.equals("--few")).toList();
        if (!parts.keySet().containsAll(named)) {
            throw new ConfigurationException("The parts are " + String.join(", ", parts.keySet()) + ".");
        }
        (named.isEmpty() ? parts.keySet() : named)
                .forEach(name -> Objects.requireNonNull(parts.get(name)).run());
    }

    static DetectorBuilder detector() {
        return Detector.builder().plugins(PLUGINS).series("value");
    }

    static List<Row> read(String name) {
        try (SeriesTable table = SeriesTable.read(Data.file("real/" + name + ".csv"), ReadOptions.defaults())) {
            return ImmutableList.copyOf(table);
        }
    }

    /** Returns a detector that has been through a whole file. */
    static Detector detect(DetectorBuilder builder, List<Row> rows) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        detector.endWarmUp();
        return detector;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
