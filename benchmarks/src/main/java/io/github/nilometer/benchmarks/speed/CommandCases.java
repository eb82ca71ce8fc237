package io.github.nilometer.benchmarks.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Comparisons of the whole command: start-up, reading, scaling, filtering and writing. */
final class CommandCases {
    private static final int ROWS = 2_000_000;

    private CommandCases() {}

    static void wholeFile() throws Exception {
        String file = table(ROWS);
        List<String> level = Commands.detect(file, "--model", "level", "--threads", "1");
        Augurs.against("normalGamma", Workload.STEP_ROWS)
                .add(
                        "detect --model level, 2,000,000 rows",
                        () -> Commands.seconds(level, 1).times(1e6 / ROWS))
                .printSpeedUps("augurs / ours", 5);
        Commands.seconds(level, 3)
                .printRatioTo(
                        Commands.seconds(Commands.detect(table(ROWS / 10), "--model", "level", "--threads", "1"), 3),
                        "time for ten times the rows");
    }

    static void smallHeap() throws Exception {
        for (double amplitude : List.of(0.0, 10.0)) {
            String kind = amplitude == 0 ? "no cycle" : "a cycle";
            Samples few = secondsInSmallHeap(1_000_000, amplitude)
                    .print("default in a 128 MB heap, " + kind + ", 1,000,000 rows", "s");
            secondsInSmallHeap(10_000_000, amplitude)
                    .print("10,000,000 rows", "s")
                    .printRatioTo(few, "time for ten times the rows");
        }
    }

    private static Samples secondsInSmallHeap(int rows, double amplitude) throws Exception {
        double[] series = SyntheticRows.steps(rows);
        Arrays.setAll(series, row -> series[row] + SyntheticRows.wave(row, amplitude));
        List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xmx128m"));
        command.addAll(Commands.detect(Commands.table("heap", series)));
        return Commands.seconds(command, 1);
    }

    private static String table(int rows) throws IOException {
        return Commands.table("steps", SyntheticRows.steps(rows));
    }
}
