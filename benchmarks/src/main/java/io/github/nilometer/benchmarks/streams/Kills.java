package io.github.nilometer.benchmarks.streams;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Kills {@code watch} at random moments, and replays its input each time. The size is the number of kills. With {@code --by key} the input has several keys. */
public final class Kills {
    private static final int KILLED = 128 + 9;
    private static final int ROWS_PER_KILL = 3000;
    private static final int SEGMENT = 100;
    private static final int KEYS = 7;

    private Kills() {}

    /** Fails unless the distinct lines of all runs are those of an unbroken run, in order. */
    public static void run(List<String> arguments) throws IOException, InterruptedException {
        Flags flags = Flags.of(arguments, 50);
        Random random = new Random(1284);
        try (WatchProcess watch = new WatchProcess(flags)) {
            File input = writeInput(
                    watch.folder.resolve("input.csv"),
                    flags.size() * ROWS_PER_KILL,
                    flags.settings().contains("--by") ? KEYS : 1,
                    random);
            List<String> unbroken = linesOf(watch.command().redirectInput(input));
            // Saving all the time puts many of the kills inside a save.
            ProcessBuilder command = watch.command("--state", watch.state.toString(), "--save-every", "0.002")
                    .redirectInput(input);
            List<String> lines = new ArrayList<>();
            int insideWrite = 0;
            for (int kill = 0; kill < flags.size(); kill++) {
                lines.addAll(linesUntilKilled(command.start(), random));
                insideWrite += Files.deleteIfExists(watch.folder.resolve("state.part")) ? 1 : 0;
            }
            lines.addAll(linesOf(command));
            if (unbroken.isEmpty() || !lines.stream().distinct().toList().equals(unbroken)) {
                throw new IllegalStateException("The lines differ from those of an unbroken run.");
            }
            System.out.println(flags.size() + " kills, " + insideWrite + " of them while the state was being written."
                    + " The state always opened. All " + unbroken.size() + " alerts came, with "
                    + (lines.size() - unbroken.size()) + " identical repeats and no other line.");
        }
    }

    private static File writeInput(Path file, int rows, int keys, Random random) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(keys == 1 ? "time,value\n" : "time,value,key\n");
            double[] levels = new double[keys];
            for (int row = 0; row < rows; row++) {
                // Steps at even times would be learned as a cycle, and raise no more alerts.
                levels[row % keys] += random.nextInt(SEGMENT) > 0 ? 0 : levels[row % keys] > 0 ? -5 : 5;
                // Each time has three rows, so most runs resume inside a repeated time.
                int own = row / keys;
                out.write(own / 3 + "," + (levels[row % keys] + random.nextGaussian())
                        + (keys == 1 ? "" : ",k" + row % keys) + "\n");
            }
        }
        return file.toFile();
    }

    private static List<String> linesOf(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        List<String> lines = process.inputReader().lines().toList();
        WatchProcess.expectSuccess(process);
        return lines;
    }

    /** One kill in five falls in the start-up or the replay. The others come a moment after some alert. */
    private static List<String> linesUntilKilled(Process process, Random random)
            throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader out = process.inputReader()) {
            int awaited = random.nextInt(5);
            while (lines.size() < awaited && process.isAlive()) {
                out.lines().findFirst().ifPresent(lines::add);
            }
            Thread.sleep(random.nextInt(awaited == 0 ? 400 : 25));
            // The handle's kill leaves the pipe open, with the lines that are still in it.
            process.toHandle().destroyForcibly();
            out.lines().forEach(lines::add);
        }
        if (process.waitFor() != KILLED) {
            throw new IllegalStateException("A run ended before its kill, with exit code " + process.exitValue());
        }
        return lines;
    }
}
