package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.benchmarks.support.Processes;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs and times whole commands. */
final class Commands {
    private Commands() {}

    /** Returns the words of a call to this checkout's detect. */
    static List<String> detect(String... arguments) throws IOException, InterruptedException {
        // The launcher builds the distribution if it is stale.
        Processes.run(List.of(Data.root().resolve("nilometer").toString(), "--version"));
        String command =
                Data.root().resolve("cli/target/nilometer/bin/nilometer").toString();
        return Stream.concat(Stream.of(command, "detect"), Arrays.stream(arguments))
                .toList();
    }

    /** Returns the wall-clock seconds of repeated runs. */
    static Samples seconds(List<String> command, int repeats) throws IOException, InterruptedException {
        double[] seconds = new double[repeats];
        for (int repeat = 0; repeat < repeats; repeat++) {
            long began = System.nanoTime();
            Processes.run(command);
            seconds[repeat] = (System.nanoTime() - began) / 1e9;
        }
        return new Samples(Arrays.stream(seconds));
    }

    /** Writes a series with a counter, and returns the file's path. */
    static String table(String name, double[] series) throws IOException {
        Path file = Processes.scratch().resolve(name + "-" + series.length + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,value\n");
            for (int row = 0; row < series.length; row++) {
                out.write(row + ","
                        + BigDecimal.valueOf(Math.round(1e6 * series[row]), 6).toPlainString() + "\n");
            }
        }
        return file.toString();
    }
}
