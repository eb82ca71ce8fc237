package io.github.nilometer.benchmarks.speed;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.benchmarks.support.Processes;
import io.github.nilometer.benchmarks.support.Release;
import io.github.nilometer.benchmarks.support.Skipped;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Comparisons with the last release, and of the default with PELT. */
final class ReleaseCases {
    private static final int ROWS = 2_000_000;
    private static final int SIGNAL_SEGMENT_ROWS = 10_000;
    private static final int NEAR = 5;

    private ReleaseCases() {}

    /** The whole default command, with the changes that each rival finds. */
    static void wholeDefault() throws Exception {
        double[] series = SyntheticRows.steps(ROWS);
        String file = Commands.table("steps", series);
        List<String> released = List.of(Release.command(), "detect", file);
        List<String> ours = Commands.detect(file);
        Turns turns = new Turns()
                .add(
                        "the release's default, 2,000,000 rows",
                        () -> Commands.seconds(released, 1).times(1e6 / ROWS))
                .add("our default", () -> Commands.seconds(ours, 1).times(1e6 / ROWS));
        Pelt pelt = null;
        try {
            pelt = new Pelt(series);
            turns.add("PELT, without start-up or reading", pelt::row);
        } catch (Skipped skipped) {
            System.out.println("Skipped: " + skipped.getMessage());
        }
        printChanges("the release", changes(released));
        printChanges("our default", changes(ours));
        turns.printSpeedUps("times as fast as the release", 3);
        if (pelt != null) {
            printChanges("PELT", pelt.changes());
        }
    }

    /** The whole default command on a resonance whose period alternates between 20 and 14 rows. */
    static void signal() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        double[] series = new double[ROWS];
        for (int row = 2; row < ROWS; row++) {
            double period = row / SIGNAL_SEGMENT_ROWS % 2 == 0 ? 20 : 14;
            series[row] = 2 * 0.97 * Math.cos(2 * Math.PI / period) * series[row - 1]
                    - 0.97 * 0.97 * series[row - 2]
                    + random.nextGaussian();
        }
        String file = Commands.table("signal", series);
        List<String> released = List.of(Release.command(), "detect", file);
        List<String> ours = Commands.detect(file);
        System.out.printf(
                Locale.ROOT, "We report %,d changes, of %,d.%n", changes(ours).size(), ROWS / SIGNAL_SEGMENT_ROWS - 1);
        new Turns()
                .add(
                        "the release's default, 2,000,000 rows",
                        () -> Commands.seconds(released, 1).times(1e6 / ROWS))
                .add("our default", () -> Commands.seconds(ours, 1).times(1e6 / ROWS))
                .printSpeedUps("times as fast as the release", 3);
    }

    private static List<Long> changes(List<String> detect) throws IOException, InterruptedException {
        Path result = Processes.run(
                Stream.concat(detect.stream(), Stream.of("--format", "json")).toList());
        return new ObjectMapper()
                .readTree(result.toFile())
                .get("changepoints")
                .valueStream()
                .map(change -> change.get("index").asLong())
                .toList();
    }

    /** A true change counts once, if a report lies near it. Every other report is false. */
    private static void printChanges(String rival, List<Long> reports) {
        int period = SyntheticRows.SEGMENT_ROWS;
        long right = reports.stream()
                .filter(index -> (index + NEAR) % period <= 2 * NEAR)
                .map(index -> (index + NEAR) / period)
                .filter(change -> change > 0 && change < ROWS / period)
                .distinct()
                .count();
        System.out.printf(
                Locale.ROOT,
                "%s: %,d of %,d changes found within %d rows, and %,d false%n",
                rival,
                right,
                ROWS / period - 1,
                NEAR,
                reports.size() - right);
    }

    static void startUp() throws Exception {
        String nile = Data.root().resolve("examples/nile.csv").toString();
        List<String> released = List.of(Release.command(), "detect", nile);
        List<String> ours = Commands.detect(nile);
        // The first runs make the class-data archives.
        Commands.seconds(released, 2);
        Commands.seconds(ours, 2);
        new Turns("ms")
                .add("detect examples/nile.csv", () -> Commands.seconds(ours, 1).times(1000))
                .add("the release", () -> Commands.seconds(released, 1).times(1000))
                .printSpeedUps("our time / the release's", 15);
    }

    /** Each kind of model in the library, on the release's classes and on ours. */
    static void library() throws Exception {
        String released = Release.classPath();
        for (String workload : List.of(
                "level 100", "preset 1 1", "preset 100 1", "gp 128", DenseBenchmark.WORKLOAD, "grid 25 40 2/1 site")) {
            new Turns()
                    .add(workload + ", the release", () -> Jmh.turnOn(released, workload))
                    .add("ours", () -> Jmh.turn(workload))
                    .printSpeedUps("times as fast as the release", 3);
        }
    }
}
