package io.github.nilometer.benchmarks.segments;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The settings under test, which are the same for every series. */
public record Candidate(Plugins plugins, Settings settings) {
    /** Reads pairs such as {@code --scale running}, as the command takes them. */
    public static Candidate of(List<String> arguments) {
        Settings settings = Settings.none();
        for (int i = 0; i < arguments.size(); i += 2) {
            String flag = arguments.get(i);
            Setting setting = Setting.forKey(flag.replaceFirst("^--", "")).orElse(null);
            if (setting == null || i + 1 == arguments.size()) {
                throw new ConfigurationException(
                        "'%s' is not a setting followed by its value. Write, for example, --preset segments or --scale running."
                                .formatted(flag));
            }
            settings = settings.with(setting, arguments.get(i + 1));
        }
        return new Candidate(Plugins.discover(), settings);
    }

    List<Changepoint> changes(double[][] rows) {
        return changes(Arrays.stream(rows).map(Row::of).toList());
    }

    List<Changepoint> changes(List<Row> rows) {
        List<String> names = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> "series" + column)
                .toList();
        return changes(Detector.builder().series(names), rows);
    }

    /** Gives a builder these settings. */
    public DetectorBuilder configure(DetectorBuilder builder) {
        return builder.plugins(plugins).settings(settings);
    }

    /** Returns the changes in a whole file, whose columns the builder names. */
    public List<Changepoint> changes(DetectorBuilder builder, List<Row> rows) {
        Detector detector = configure(builder).data(rows).build();
        rows.forEach(detector::update);
        detector.endWarmUp();
        return detector.segmentation().changepoints();
    }
}
