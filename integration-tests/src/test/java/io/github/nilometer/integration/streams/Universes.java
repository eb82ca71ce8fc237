package io.github.nilometer.integration.streams;

import io.github.nilometer.integration.Cli;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Options that use each built-in model, by its id, on a stream of four sites. */
final class Universes {
    private static final Map<String, String> OF_RELEASE_1 = new TreeMap<>(Map.of(
            "level", "--model level:noise=full --hazard learned --outliers 0.01",
            "line", "--model line:restart=1 --outliers 0.01",
            "trend", "--model trend:autocorrelation=0.3 --hazard weibull --min-change 0.5",
            "bar", "--model bar:lags=0..1 --hazard logistic --sleep-after 5",
            "bvar", "--model bvar:prior-variance=0.001,intercept-variance=10 --transform log",
            "ssbvar",
                    "--model ssbvar:rings=1,pooling=global,prior-variance=0.001,intercept-variance=10"
                            + " --neighbours grid:rows=2,columns=2",
            "gp-time", "--model gp-time:window=8,prior-variance=10",
            "gp-ar", "--model gp-ar:window=8,prior-variance=10",
            "gp-nonstationary", "--model gp-nonstationary:window=6,prior-variance=10"));

    private static final Map<String, String> LATER = new TreeMap<>(Map.of(
            "network", "--model network:parents=2 --outliers 0.01",
            "cycle", "--transform season:period=4 --model cycle --outliers 0.01",
            "steady", "--model steady:prior-variance=10,prior-shape=2",
            "poisson-rate", "--model poisson-rate:other-sizes=50",
            "negative-binomial", "--model negative-binomial:size=100 --outliers 0.01",
            "binomial", "--model binomial"));

    private Universes() {}

    static List<String> ids() {
        return Stream.concat(OF_RELEASE_1.keySet().stream(), LATER.keySet().stream())
                .sorted()
                .toList();
    }

    static List<String> idsOfRelease1() {
        return List.copyOf(OF_RELEASE_1.keySet());
    }

    static List<String> options(String id) {
        return Cli.words(OF_RELEASE_1.getOrDefault(id, LATER.get(id)) + " --learn online");
    }

    /** Returns a stream that these options can take. */
    static Lines streamFor(List<String> options, int rows) {
        String words = String.join(" ", options);
        if (words.contains("--model binomial")) {
            return sites(rows, level -> level > 23 ? "1" : "0");
        }
        return words.contains("--model poisson-rate") || words.contains("--model negative-binomial")
                ? sites(rows, level -> Long.toString(Math.round(4 * level - 60)))
                : sites(rows);
    }

    /** Some cells are missing. */
    static Lines sites(int rows) {
        return sites(rows, level -> Double.toString(Math.round(1000 * level) / 1000.0));
    }

    private static Lines sites(int rows, DoubleFunction<String> cell) {
        Random random = new Random(715);
        return Lines.of("year,a,b,c,d", rows, (index, value) -> {
            StringBuilder line = new StringBuilder().append(1000 + index);
            for (int site = 0; site < 4; site++) {
                double level = 20 + 6 * (index / Lines.SEGMENT % 2) + random.nextGaussian();
                line.append(',').append((index + site) % 23 == 8 ? "" : cell.apply(level));
            }
            return line.toString();
        });
    }
}
