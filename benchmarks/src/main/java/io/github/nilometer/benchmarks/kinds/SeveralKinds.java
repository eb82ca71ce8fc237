package io.github.nilometer.benchmarks.kinds;

import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Several series: shared movement, a changing correlation, smooth wanderers, and one step among many. */
final class SeveralKinds {
    private SeveralKinds() {}

    static List<Kind> all() {
        return List.of(
                Kind.of("several/one-site", (random, size) -> sharedFactor(random, size, random.nextInt(15))),
                new Kind("several/whole-network", 18, false, (random, size) -> sharedFactor(random, 2 * size, -1)),
                Kind.of("several/correlation", (random, size) -> correlation(random, size, false)),
                Kind.of("several/coefficient", (random, size) -> correlation(random, size, true)),
                Kind.of("several/wanderers", SeveralKinds::wanderers),
                new Kind("several/one-in-100", 16, false, SeveralKinds::oneInAHundred));
    }

    private static List<Row> rows(int count, IntFunction<double[]> values) {
        return IntStream.range(0, count).mapToObj(values).map(Row::of).toList();
    }

    private static boolean hasChanged(Changepoint change, int series) {
        return !change.changed(series).isEmpty()
                || !change.changedQuantities(series).isEmpty();
    }

    /** Returns whether a result would name this series first. */
    private static boolean namesFirst(Changepoint change, int series, int count) {
        return hasChanged(change, series)
                && IntStream.range(0, count)
                        .noneMatch(
                                other -> hasChanged(change, other) && change.strength(other) > change.strength(series));
    }

    /** A site of −1 stands for all. A result must then blame no single one. */
    private static Drawn sharedFactor(RandomGenerator random, double size, int site) {
        int place = Kind.place(random, 800);
        double[] factor = {random.nextGaussian()};
        List<Row> rows = rows(800, row -> {
            factor[0] = 0.6 * factor[0] + 0.8 * random.nextGaussian();
            return IntStream.range(0, 15)
                    .mapToDouble(s -> Math.sqrt(0.85) * factor[0]
                            + Math.sqrt(0.15) * random.nextGaussian()
                            + (row >= place && (s == site || site < 0) ? size : 0))
                    .toArray();
        });
        return Drawn.of(rows, place, size)
                .describedAs(change -> site >= 0
                        ? namesFirst(change, site, 15)
                        : IntStream.range(0, 15)
                                .allMatch(s -> change.changed(s).contains(Aspect.LEVEL)
                                        && change.changedQuantities(s).stream()
                                                .noneMatch(quantity ->
                                                        quantity.name().startsWith("offset"))));
    }

    /** The usual change takes the correlation from 0.9 to −0.9. */
    private static Drawn correlation(RandomGenerator random, double size, boolean exogenous) {
        int place = Kind.place(random, 300);
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < 300; row++) {
            double correlation = row < place ? 0.9 : Math.max(-0.99, 0.9 - 1.8 * size);
            double x = random.nextGaussian();
            double y = correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            rows.add(exogenous ? Row.of(y).withExogenous(x) : Row.of(x, y));
        }
        return Drawn.of(rows, place, size)
                .describedAs(change -> IntStream.range(0, exogenous ? 1 : 2)
                        .anyMatch(s -> !change.changedQuantities(s).isEmpty()));
    }

    /** One wanderer is a sum of slow waves, and the other the sum of a slow AR(1) process. */
    private static Drawn wanderers(RandomGenerator random, double size) {
        int place = Kind.place(random, 900);
        int sensor = random.nextInt(4);
        double[] periods = random.doubles(3, 150, 700).toArray();
        double[] phases = random.doubles(3, 0, 2 * Math.PI).toArray();
        double[] walk = new double[2];
        List<Row> rows = rows(900, row -> {
            double[] values = new double[6];
            Arrays.setAll(
                    values,
                    s -> s < 4
                            ? random.nextGaussian() + (s == sensor && row >= place ? 5 * size : 0)
                            : 0.003 * random.nextGaussian());
            walk[0] = 0.95 * walk[0] + 0.01 * random.nextGaussian();
            walk[1] += walk[0];
            values[4] += walk[1];
            values[5] += IntStream.range(0, 3)
                    .mapToDouble(wave -> Math.sin(2 * Math.PI * row / periods[wave] + phases[wave]))
                    .sum();
            return values;
        });
        return Drawn.of(rows, place, size).describedAs(change -> namesFirst(change, sensor, 6));
    }

    private static Drawn oneInAHundred(RandomGenerator random, double size) {
        int series = random.nextInt(100);
        List<Row> rows = rows(
                200,
                row -> IntStream.range(0, 100)
                        .mapToDouble(s -> random.nextGaussian() + (s == series && row >= 100 ? 2 * size : 0))
                        .toArray());
        return Drawn.of(rows, 100, size).describedAs(change -> namesFirst(change, series, 100));
    }
}
