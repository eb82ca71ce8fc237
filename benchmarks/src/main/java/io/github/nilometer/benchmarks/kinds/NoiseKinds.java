package io.github.nilometer.benchmarks.kinds;

import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Aspect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Noise that is not white and normal: long memory, skew, counts and spikes. A factor's size is its power. */
final class NoiseKinds {
    private NoiseKinds() {}

    static List<Kind> all() {
        return List.of(
                Kind.of("noise/ar-0.95", (random, size) -> autoregressive(random, size, 0.95)),
                Kind.of("noise/ar-0.98", (random, size) -> autoregressive(random, size, 0.98)),
                Kind.of("noise/log-normal", NoiseKinds::logNormal),
                Kind.of("noise/poisson", NoiseKinds::sparseCounts),
                Kind.of("noise/negative-binomial", NoiseKinds::burstyCounts),
                new Kind("noise/pass-or-fail", 16, false, NoiseKinds::passOrFail),
                new Kind("noise/spikes", 16, false, NoiseKinds::spikes),
                new Kind("noise/benchmark-runs", 18, false, NoiseKinds::benchmarkRuns));
    }

    private static List<Row> rows(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToObj(row -> Row.of(value.applyAsDouble(row)))
                .toList();
    }

    private static Drawn autoregressive(RandomGenerator random, double size, double phi) {
        int place = Kind.place(random, 5000);
        List<Row> rows = new ArrayList<>();
        double noise = random.nextGaussian();
        for (int row = 0; row < 5000; row++) {
            noise = phi * noise + Math.sqrt(1 - phi * phi) * random.nextGaussian();
            rows.add(Row.of(noise + (row < place ? 0 : 4 * size)));
        }
        return Drawn.of(rows, place, size);
    }

    private static Drawn logNormal(RandomGenerator random, double size) {
        int place = Kind.place(random, 1500);
        double factor = Math.pow(4.5, size);
        return Drawn.of(
                rows(1500, row -> 40 * Math.exp(0.9 * random.nextGaussian()) * (row < place ? 1 : factor)),
                place,
                size);
    }

    private static Drawn sparseCounts(RandomGenerator random, double size) {
        int place = Kind.place(random, 1500);
        return Drawn.of(rows(1500, row -> poisson(random, row < place ? 0.2 : 0.2 + 1.5 * size)), place, size);
    }

    private static Drawn burstyCounts(RandomGenerator random, double size) {
        int place = Kind.place(random, 1500);
        double later = 12 * Math.pow(4, size);
        return Drawn.of(rows(1500, row -> negativeBinomial(random, row < place ? 12 : later)), place, size);
    }

    /** Of size 1.5: a Poisson count whose mean is Gamma(1.5), which is an exponential plus half a squared normal. */
    private static double negativeBinomial(RandomGenerator random, double mean) {
        return poisson(random, mean / 1.5 * (random.nextExponential() + Math.pow(random.nextGaussian(), 2) / 2));
    }

    private static double poisson(RandomGenerator random, double mean) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** The usual change takes the odds from 1/4 to 4. */
    private static Drawn passOrFail(RandomGenerator random, double size) {
        double odds = Math.pow(16, size) / 4;
        return Drawn.of(rows(100, row -> random.nextDouble() < (row < 50 ? 0.2 : odds / (1 + odds)) ? 1 : 0), 50, size);
    }

    private static Drawn spikes(RandomGenerator random, double size) {
        int place = Kind.place(random, 160);
        List<Row> rows = new ArrayList<>();
        int spike = random.nextInt(6);
        for (int row = 0; row < 160; row++) {
            double value = 65 * (row < place ? 1 : 1 + size) + 15 * random.nextGaussian();
            if (row == spike) {
                value += random.nextDouble(100, 800);
                spike += random.nextInt(5, 7);
            }
            rows.add(Row.of(value));
        }
        return Drawn.of(rows, place, size);
    }

    /** Four steps of very different sizes, none of which may be read as a slope. */
    private static Drawn benchmarkRuns(RandomGenerator random, double size) {
        List<Integer> changes = List.of(20, 65, 75, 150);
        double[] offsets = {0, -700, -550, 300, 500};
        List<Row> rows = rows(300, row -> {
            long passed = changes.stream().filter(change -> change <= row).count();
            return 5400 + size * offsets[(int) passed] + 30 * random.nextGaussian();
        });
        return new Drawn(
                rows,
                size == 0 ? List.of() : changes,
                change -> change.changed(0).contains(Aspect.LEVEL)
                        && !change.changed(0).contains(Aspect.SLOPE));
    }
}
