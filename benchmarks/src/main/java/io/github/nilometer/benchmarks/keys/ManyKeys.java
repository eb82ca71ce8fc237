package io.github.nilometer.benchmarks.keys;

import io.github.nilometer.cli.Main;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * The whole command on many keys of 500 rows, beside one series of as many rows in all. Each run is a fresh JVM with a
 * heap of 256 MB. The arguments are the number of keys and then any flags.
 */
public final class ManyKeys {
    private static final int ROWS_PER_KEY = 500;
    private static final int USUAL_KEYS = 10_000;
    private static final long FIRST_SECOND = 1_700_000_000;

    private ManyKeys() {}

    /** Prints the times and their ratios. */
    public static void run(List<String> arguments) throws IOException, InterruptedException {
        boolean hasCount = !arguments.isEmpty() && arguments.get(0).matches("[1-9][0-9]{0,4}");
        int keys = hasCount ? Integer.parseInt(arguments.get(0)) : USUAL_KEYS;
        List<String> flags = arguments.subList(hasCount ? 1 : 0, arguments.size());
        Path file = Files.createTempFile("nilometer-keys", ".csv");
        try {
            write(file, 1, keys * ROWS_PER_KEY);
            double one = seconds(file, flags, "--columns", "value", "--threads", "1");
            write(file, keys, ROWS_PER_KEY);
            double oneThread = seconds(file, flags, "--by", "host", "--threads", "1");
            double twoThreads = seconds(file, flags, "--by", "host", "--threads", "2");
            double perRow = 1e6 / keys / ROWS_PER_KEY;
            System.out.printf(
                    Locale.ROOT, "One series of %,d rows: %.2f µs a row%n", keys * ROWS_PER_KEY, one * perRow);
            System.out.printf(
                    Locale.ROOT,
                    "%,d keys, one thread: %.2f µs a row, %.2f times that (target: at most 2)%n",
                    keys,
                    oneThread * perRow,
                    oneThread / one);
            System.out.printf(
                    Locale.ROOT,
                    "Two threads: %.2f µs a row, %.2f times as fast (target: at least 1.6)%n",
                    twoThreads * perRow,
                    oneThread / twoThreads);
        } finally {
            Files.delete(file);
        }
    }

    /** The keys' rows are interleaved. In both files, the level steps by 4 sd once in every 500 rows. */
    private static void write(Path file, int keys, int rows) throws IOException {
        Random random = new Random(622);
        double[] levels = new double[keys];
        int[] steps = new int[keys];
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,host,value\n");
            for (int row = 0; row < rows; row++) {
                String time = Instant.ofEpochSecond(FIRST_SECOND + 60L * row).toString();
                for (int key = 0; key < keys; key++) {
                    steps[key] = row % ROWS_PER_KEY == 0 ? row + 50 + random.nextInt(ROWS_PER_KEY - 100) : steps[key];
                    levels[key] = row == steps[key] ? 4 - levels[key] : levels[key];
                    out.write(time + ",host-" + key + ","
                            + Math.round(1000 * (100 + levels[key] + random.nextGaussian())) / 1000.0 + "\n");
                }
            }
        }
    }

    private static double seconds(Path file, List<String> flags, String... more)
            throws IOException, InterruptedException {
        // The collector and the JIT's limits are those that the launcher chooses.
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:InlineSmallCode=1000",
                "-XX:Tier4BackEdgeThreshold=400000",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "detect",
                file.toString(),
                "--quiet"));
        command.addAll(List.of(more));
        command.addAll(flags);
        long began = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("The command ended with exit code " + process.exitValue());
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
