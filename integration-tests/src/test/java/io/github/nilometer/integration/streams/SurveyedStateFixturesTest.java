package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * State files with snapshots of version 2, which every release must open: one for each kind of plan that the survey makes.
 * Each was saved just before a change, which the resumed stream must announce. docs/state-format.md says how to add one.
 */
class SurveyedStateFixturesTest {
    private static final Path FIXTURES = Cli.ROOT.resolve("integration-tests/src/test/resources/state-v2");
    private static final int CHANGE = 1200;
    private static final int ROWS = 1400;

    private record Case(String name, Lines stream, int linesPerRow, List<String> options) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Case of(String name, String header, IntFunction<String> line, String... options) {
        return new Case(
                name,
                new Lines(header + "\n", IntStream.range(0, ROWS).mapToObj(line).toList()),
                1,
                List.of(options));
    }

    private static double after(int row, double size) {
        return row >= CHANGE ? size : 0;
    }

    private static double wave(int row, double period) {
        return StrictMath.sin(2 * Math.PI * row / period);
    }

    static Stream<Case> cases() {
        Random random = new Random(24);
        LocalDateTime start = LocalDateTime.of(2026, 1, 5, 0, 0);
        double[] slow = {0};
        IntFunction<String> twoKeys = line ->
                line / 2 + (line % 2 == 0 ? ",a," : ",b,") + (random.nextGaussian() + after(line / 2, line % 2 * 9));
        return Stream.of(
                of(
                        "cycle",
                        "time,y",
                        row -> start.plusHours(row) + ","
                                + Math.max(0, 100 * wave(row + 4, 24) - 1)
                                        * (1 - after(row, 0.5))
                                        * (1 + 0.03 * random.nextGaussian())),
                of(
                        "memory",
                        "y",
                        row -> Double.toString((slow[0] = 0.9 * slow[0] + random.nextGaussian()) + after(row, 25))),
                of("skew", "y", row -> Double.toString(StrictMath.exp(0.8 * random.nextGaussian() + after(row, 6)))),
                of(
                        "counts",
                        "y",
                        row -> Long.toString(random.doubles(100)
                                .filter(draw -> draw < 0.005 + after(row, 0.1))
                                .count())),
                of("passes", "y", row -> random.nextDouble() < 0.05 + after(row, 0.95) ? "1" : "0"),
                of("network", "a,b,c", row -> {
                    double shared = 3 * random.nextGaussian();
                    return (shared + random.nextGaussian()) + "," + (shared + random.nextGaussian()) + ","
                            + (shared + random.nextGaussian() + after(row, 12));
                }),
                of(
                        "signal",
                        "y",
                        row -> Double.toString((1 + after(row, 3)) * wave(row, 10.5) + 0.2 * random.nextGaussian()),
                        "--preset",
                        "signals"),
                new Case(
                        "keys",
                        new Lines(
                                "time,host,y\n",
                                IntStream.range(0, 2 * ROWS).mapToObj(twoKeys).toList()),
                        2,
                        List.of("--by", "host")));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aStateFileResumes(Case saved, @TempDir Path folder) throws IOException {
        Path state = folder.resolve("state");
        Path fixture = FIXTURES.resolve(saved.name + ".state");
        int cut = CHANGE * saved.linesPerRow;
        if (Boolean.getBoolean("writeFixtures") && !Files.exists(fixture)) {
            saved.stream.piece(0, cut, folder.resolve("new"), saved.options);
            Files.createDirectories(FIXTURES);
            Files.copy(folder.resolve("new"), fixture);
        }
        Files.copy(fixture, state);

        List<String> alerts = saved.stream
                .piece(cut, ROWS * saved.linesPerRow, state, saved.options)
                .lines()
                .toList();

        assertEquals(1, alerts.size(), alerts::toString);
        assertEquals(CHANGE, Outcome.parse(alerts.get(0)).get("index").asDouble(), 5);
    }
}
