package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.benchmarks.paper.Experiment;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.settings.Setting;
import java.util.Arrays;
import java.util.List;

/** A detector and the rows that it is timed on, made from a name such as "grid 10 10" that can be passed to a fork. */
record Workload(DetectorBuilder builder, List<Row> rows) {
    static final int STEP_ROWS = 100_000;
    static final int GP_ROWS = 4000;
    /** An intercept, rings 0 to 2 at four lags, and rings 0 and 1 at a fifth. */
    static final String FIFTEEN_REGRESSORS = "2/2/2/2/1";

    static Workload named(String name) {
        String[] words = name.split(" ", -1);
        return switch (words[0]) {
            case "level" -> single(STEP_ROWS, "level", words[1]);
            case "preset" -> preset(Integer.parseInt(words[1])).withThreads(Integer.parseInt(words[2]));
            case "gp" -> single(GP_ROWS, "gp-ar:window=" + words[1], "100");
            case "grid" ->
                grid(words[1], words[2], "100", "ssbvar:noise=shared,rings=" + words[3] + ",pooling=" + words[4])
                        .withThreads(words.length > 5 ? Integer.parseInt(words[5]) : 1);
            case "sites" -> grid(words[1], words[2], words[3], words[4]).withThreads(1);
            case "portfolios" -> portfolios(Integer.parseInt(words[1]), words[2]);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Workload single(int rows, String model, String keep) {
        return new Workload(
                Detector.builder()
                        .series("y")
                        .model(model)
                        .pruner("top:keep=" + keep)
                        .scaling(Scaling.NONE),
                Arrays.stream(SyntheticRows.steps(rows)).mapToObj(Row::of).toList());
    }

    private static Workload preset(int series) {
        List<Row> rows = series == 1
                ? Arrays.stream(SyntheticRows.steps(STEP_ROWS))
                        .mapToObj(Row::of)
                        .toList()
                : Arrays.stream(SyntheticRows.autoregressions(1000, series, 250))
                        .map(Row::of)
                        .toList();
        return new Workload(
                Detector.builder().series(SyntheticRows.names(series)).data(rows), rows);
    }

    private static Workload grid(String rows, String columns, String keep, String model) {
        int sites = Integer.parseInt(rows) * Integer.parseInt(columns);
        DetectorBuilder builder = Detector.builder()
                .series(SyntheticRows.names(sites))
                .set(Setting.NEIGHBOURS, "grid:rows=" + rows + ",columns=" + columns)
                .model(model)
                .pruner("top:keep=" + keep)
                .scaling(Scaling.NONE);
        return new Workload(
                builder,
                Arrays.stream(SyntheticRows.autoregressions(1000, sites, 250))
                        .map(Row::of)
                        .toList());
    }

    private static Workload portfolios(int threads, String learning) {
        Experiment experiment = Experiment.named("portfolios");
        return new Workload(experiment.universe().threads(threads).set(Setting.LEARN, learning), experiment.rows());
    }

    private Workload withThreads(int threads) {
        return new Workload(builder.threads(threads), rows);
    }

    /** Returns a detector that has seen this many rows, and starts over at the first if there are fewer. */
    Detector after(int count) {
        Detector detector = builder.build();
        for (int row = 0; row < count; row++) {
            detector.update(rows.get(row % rows.size()));
        }
        return detector;
    }
}
