package io.github.nilometer.benchmarks.cycles;

import static io.github.nilometer.benchmarks.cycles.CycleFigures.detector;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.print;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Counts how often a cycle is assumed in series that have none. Their lengths run from 60 to 3,000 rows. */
final class NoCycles {
    /** Series have no times, or hours, days or months, in turn. */
    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.FOREVER, ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.MONTHS);

    private NoCycles() {}

    /** Draws a series of some length, as the value at each row in turn. */
    @FunctionalInterface
    private interface Generator {
        IntToDoubleFunction draw(RandomGenerator random, int rows);
    }

    static void run(int count) {
        print("%-32s %8s %8s %8s", "Series with no cycle, of " + count, "assumed", "target", "noted");
        count("white noise", count, (random, rows) -> row -> random.nextGaussian());
        count("random walk", count, (random, rows) -> autoregression(random, 1, 0));
        count("step", count, (random, rows) -> {
            int place = random.nextInt(rows);
            double size = Math.exp(random.nextDouble(5));
            return row -> (row < place ? 0 : size) + random.nextGaussian();
        });
        count("staircase", count, (random, rows) -> {
            int tread = Math.max(4, rows / random.nextInt(3, 30));
            double size = Math.exp(random.nextDouble(4));
            return row -> size * Math.floorDiv(row, tread) + random.nextGaussian();
        });
        count("trend", count, (random, rows) -> {
            double slope = Math.exp(random.nextDouble(-6, 1));
            double bend = random.nextBoolean() ? 0 : 1.0 / rows;
            return row -> slope * row * (1 + bend * row) + random.nextGaussian();
        });
        count("AR(0.9) noise", count, (random, rows) -> autoregression(random, 0.9, 0));
        count("resonant AR(2) noise", count, (random, rows) -> autoregression(random, 1.8, -0.95));
        count("log-normal noise", count, (random, rows) -> row -> Math.exp(random.nextGaussian()));
        count("rare events", count, (random, rows) -> row -> random.nextDouble() < 0.15 ? 1 : 0);
    }

    private static IntToDoubleFunction autoregression(RandomGenerator random, double first, double second) {
        double[] last = new double[2];
        return row -> {
            double value = first * last[0] + second * last[1] + random.nextGaussian();
            last[1] = last[0];
            last[0] = value;
            return value;
        };
    }

    private static void count(String name, int count, Generator generator) {
        int assumed = 0;
        int noted = 0;
        for (int seed = 0; seed < count; seed++) {
            RandomGenerator random = new SplittableRandom(1_000_003L * seed + name.hashCode());
            int length = (int) (60 * Math.pow(50, random.nextDouble()));
            IntToDoubleFunction values = generator.draw(random, length);
            ChronoUnit unit = UNITS.get(seed % UNITS.size());
            List<Row> rows = new ArrayList<>();
            for (int row = 0; row < length; row++) {
                Row plain = Row.of(values.applyAsDouble(row));
                rows.add(
                        unit == ChronoUnit.FOREVER
                                ? plain
                                : plain.withTime(RowTime.of(
                                        LocalDateTime.of(1990, 1, 1, 0, 0).plus(row, unit))));
            }
            Detector detector = detector().data(rows).build();
            assumed += detector.assumptions().stream().anyMatch(sentence -> sentence.contains("cycle")) ? 1 : 0;
            noted += detector.notes().stream().anyMatch(sentence -> sentence.contains("cycle")) ? 1 : 0;
        }
        print("%-32s %8d %8.1f %8d", name, assumed, count / 50.0, noted);
    }
}
