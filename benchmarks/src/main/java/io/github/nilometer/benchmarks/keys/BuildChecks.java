package io.github.nilometer.benchmarks.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.Main;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** How often {@code --fail-on-change} fails a build, on 80 runs with 1% noise. The arguments are the seeds and then any flags. */
public final class BuildChecks {
    private static final int RUNS = 80;
    private static final int CHANGED_RUNS = 5;
    private static final int FAILED = 3;

    private record Case(String name, double change, String flags, String target) {}

    private static final List<Case> CASES = List.of(
            new Case("10% slower", 0.1, "", "at least 98%"),
            new Case("10% slower", 0.1, "--worse up", "at least 98%"),
            new Case("10% slower", 0.1, "--worse up --min-change 5%", "at least 98%"),
            new Case("no change", 0, "", "at most 2%"),
            new Case("no change", 0, "--worse up", "at most 2%"),
            new Case("no change", 0, "--worse up --min-change 5%", "at most 2%"),
            new Case("10% faster", -0.1, "--worse up", "at most 2%"),
            new Case("10% faster", -0.1, "--worse up --min-change 5%", "at most 2%"),
            new Case("3% slower", 0.03, "--worse up", "not set"),
            new Case("3% slower", 0.03, "--worse up --min-change 5%", "not set"));

    private BuildChecks() {}

    /** Prints the builds that fail in each case. */
    public static void run(List<String> arguments) {
        boolean hasCount = !arguments.isEmpty() && arguments.get(0).matches("[1-9][0-9]{0,5}");
        int seeds = hasCount ? Integer.parseInt(arguments.get(0)) : 100;
        for (Case trial : CASES) {
            List<String> words = new ArrayList<>(List.of("detect", "-", "--quiet", "--fail-on-change", "10"));
            words.addAll(
                    trial.flags().isEmpty() ? List.of() : List.of(trial.flags().split(" ", -1)));
            words.addAll(arguments.subList(hasCount ? 1 : 0, arguments.size()));
            long failed = IntStream.range(0, seeds)
                    .filter(seed -> fails(words, runs(seed, trial.change())))
                    .count();
            System.out.printf(
                    Locale.ROOT,
                    "%-11s %-27s %4d of %d fail (target: %s)%n",
                    trial.name(),
                    trial.flags(),
                    failed,
                    seeds,
                    trial.target());
        }
    }

    private static String runs(int seed, double change) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder table = new StringBuilder("commit,ms\n");
        for (int run = 0; run < RUNS; run++) {
            double time = 250 * (run < RUNS - CHANGED_RUNS ? 1 : 1 + change) * (1 + 0.01 * random.nextGaussian());
            table.append(String.format(Locale.ROOT, "%016x,%.2f\n", random.nextLong(), time));
        }
        return table.toString();
    }

    private static boolean fails(List<String> words, String table) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int code = Main.run(
                words,
                new Console(
                        new ByteArrayInputStream(table.getBytes(UTF_8)),
                        OutputStream.nullOutputStream(),
                        errors,
                        Terminal.NONE));
        if (code != 0 && code != FAILED) {
            throw new ConfigurationException(errors.toString(UTF_8));
        }
        return code == FAILED;
    }
}
