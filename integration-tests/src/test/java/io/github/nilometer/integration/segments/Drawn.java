package io.github.nilometer.integration.segments;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One drawn series as a table, for the command to read. */
record Drawn(String header, List<String> rows) {
    /** A row's value, given a standard normal draw. */
    interface Shape {
        double at(int row, double noise);
    }

    /** With no time column. */
    static Drawn of(int rows, int seed, Shape shape) {
        return of("y", rows, seed, row -> "", shape);
    }

    /** From midnight on a Monday. */
    static Drawn every(Duration step, int rows, int seed, Shape shape) {
        LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
        return of("time,y", rows, seed, row -> start.plus(step.multipliedBy(row)) + ",", shape);
    }

    private static Drawn of(String header, int rows, int seed, IntFunction<String> time, Shape shape) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Drawn(
                header,
                IntStream.range(0, rows)
                        .mapToObj(row -> time.apply(row) + (float) shape.at(row, random.nextGaussian()))
                        .toList());
    }

    static double wave(double row, double period) {
        return Math.sin(2 * Math.PI * row / period);
    }

    String text(int from, int to) {
        return header + "\n" + String.join("\n", rows.subList(from, to)) + "\n";
    }

    /** Returns the result as JSON. */
    Outcome detect(Object... options) {
        return Cli.pipe(text(0, rows.size()), "detect", "-", "--format", "json", List.of(options));
    }

    Outcome watch(int from, int to, Object... options) {
        return Cli.pipe(text(from, to), "watch", List.of(options)).succeeded();
    }

    /** Returns the alerts of a stream that is stopped and resumed at each cut. */
    String watchInPieces(Path state, List<Integer> cuts, Object... options) {
        StringBuilder alerts = new StringBuilder();
        for (int piece = 0; piece <= cuts.size(); piece++) {
            int from = piece == 0 ? 0 : cuts.get(piece - 1);
            int to = piece == cuts.size() ? rows.size() : cuts.get(piece);
            alerts.append(watch(from, to, "--state", state, List.of(options)).out());
        }
        return alerts.toString();
    }
}
