package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.benchmarks.support.Data;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Comparisons of the whole command: start-up, reading, scaling, filtering and writing. */
final class CommandCases {
    private static final int ROWS = 2_000_000;

    private CommandCases() {}

    static void wholeFile() throws Exception {
        String file = table(ROWS);
        List<String> level = detect(file, "--model", "level", "--threads", "1");
        List<String> preset = detect(file);
        Augurs.against("normalGamma", Workload.STEP_ROWS)
                .add(
                        "detect --model level, 2,000,000 rows",
                        () -> Processes.seconds(level, 1).times(1e6 / ROWS))
                .add(
                        "detect with the default preset",
                        () -> Processes.seconds(preset, 1).times(1e6 / ROWS))
                .printSpeedUps("augurs / ours", 5);
        Processes.seconds(level, 3)
                .printRatioTo(
                        Processes.seconds(detect(table(ROWS / 10), "--model", "level", "--threads", "1"), 3),
                        "time for ten times the rows");
    }

    static void smallHeap() throws Exception {
        Samples few = secondsInSmallHeap(1_000_000).print("default preset in a 128 MB heap, 1,000,000 rows", "s");
        secondsInSmallHeap(10_000_000).print("10,000,000 rows", "s").printRatioTo(few, "time for ten times the rows");
    }

    private static Samples secondsInSmallHeap(int rows) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xmx128m"));
        command.addAll(detect(table(rows)));
        return Processes.seconds(command, 1);
    }

    static void startUp() throws Exception {
        List<String> nile = detect(Data.root().resolve("examples/nile.csv").toString());
        // The first runs make the class-data archive.
        Processes.seconds(nile, 3);
        Samples java = Processes.seconds(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version"), 15);
        java.times(1000).print("java -version", "ms");
        Samples ours = Processes.seconds(nile, 15);
        ours.times(1000).print("detect examples/nile.csv", "ms");
        ours.printRatioTo(java, "ours / java -version");
    }

    private static List<String> detect(String... arguments) throws IOException, InterruptedException {
        // The launcher builds the distribution if it is stale.
        Processes.run(List.of(Data.root().resolve("nilometer").toString(), "--version"));
        String command =
                Data.root().resolve("cli/target/nilometer/bin/nilometer").toString();
        return Stream.concat(Stream.of(command, "detect"), Arrays.stream(arguments))
                .toList();
    }

    private static String table(int rows) throws IOException {
        Path file = Processes.scratch().resolve("steps-" + rows + ".csv");
        double[] series = SyntheticRows.steps(rows);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,value\n");
            for (int row = 0; row < rows; row++) {
                out.write(row + ","
                        + BigDecimal.valueOf(Math.round(1e6 * series[row]), 6).toPlainString() + "\n");
            }
        }
        return file.toString();
    }
}
