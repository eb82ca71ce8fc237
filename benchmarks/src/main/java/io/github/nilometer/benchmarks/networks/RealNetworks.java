package io.github.nilometer.benchmarks.networks;

import com.google.common.collect.ImmutableList;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.table.TableFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Prints the figures of docs/networks.md beside their targets. The arguments are any of {@code forecast}, {@code wind} and
 * {@code bias}, and {@code --seeds N} for the number of planted biases.
 */
public final class RealNetworks {
    private static final int LAST_YEARS = 30 * 12;
    private static final int NEAR_MONTHS = 6;

    private final Plugins plugins = Plugins.discover();

    private record Network(List<String> sites, List<Row> rows) {
        static Network read(String file) {
            try (SeriesTable table = SeriesTable.read(Data.file(file), ReadOptions.defaults())) {
                return new Network(table.series(), ImmutableList.copyOf(table));
            }
        }

        /** Returns the rows from one on, with 1 added to a site's values from a later one. */
        Network biased(int first, int site, int from) {
            List<Row> changed = new ArrayList<>(rows.subList(first, from));
            for (Row row : rows.subList(from, rows.size())) {
                double[] values = IntStream.range(0, sites.size())
                        .mapToDouble(s -> row.value(s) + (s == site ? 1 : 0))
                        .toArray();
                changed.add(Row.of(values).withTime(row.time().orElseThrow()));
            }
            return new Network(sites, changed);
        }
    }

    private RealNetworks() {}

    /** Runs the named parts, or all of them. */
    public static void run(List<String> arguments) {
        String text = String.join(" ", arguments);
        Matcher form = Pattern.compile("((?:(?:forecast|wind|bias) ?)*)(?:--seeds ([1-9]\\d{0,5}))?")
                .matcher(text);
        if (!form.matches()) {
            throw new ConfigurationException("Give any of forecast, wind and bias, and then --seeds N if you like.");
        }
        String parts = form.group(1).isEmpty() ? "forecast wind bias" : form.group(1);
        RealNetworks networks = new RealNetworks();
        if (parts.contains("forecast")) {
            networks.forecast("real/wind.csv", 365, 26.0, Settings.none(), "real/wind-sites.csv");
            networks.forecast(
                    "paper/temperatures.csv",
                    120,
                    5.7,
                    Settings.none().with(Setting.TRANSFORM, "month-means"),
                    "paper/temperature-stations.csv");
            networks.forecast(
                    "paper/air-pollution.csv", 60, 94.5, Settings.none(), "paper/air-euclidean-distances.csv");
            networks.forecast("paper/air-pollution.csv", 60, 94.5, Settings.none(), "paper/air-road-distances.csv");
        }
        if (parts.contains("wind")) {
            networks.wind();
        }
        if (parts.contains("bias")) {
            int seeds = form.group(2) == null ? 20 : Integer.parseInt(form.group(2));
            Network temperatures = Network.read("paper/temperatures.csv");
            networks.bias("the last 30 years", temperatures, temperatures.rows().size() - LAST_YEARS, seeds);
            networks.bias("the whole record", temperatures, 0, seeds);
        }
    }

    private Detector filter(Network network, Settings settings) {
        Detector detector = Detector.builder()
                .plugins(plugins)
                .tables(TableFiles.relativeTo(Path.of("")))
                .series(network.sites())
                .settings(settings)
                .data(network.rows())
                .build();
        network.rows().forEach(detector::update);
        return detector;
    }

    private void forecast(String file, int from, double target, Settings preparation, String sites) {
        Network network = Network.read(file);
        Settings settings =
                preparation.with(Setting.PRESET, "forecast").with(Setting.SCORE_FROM, Integer.toString(from));
        Detector detector =
                filter(network, settings.with(Setting.SITES, Data.file(sites).toString()));
        System.out.printf(
                Locale.ROOT,
                "%s with %s, from row %d: NLL %.2f (target %.1f); %.2f without the sites%n",
                file,
                sites,
                from,
                detector.scores().nll(),
                target,
                filter(network, settings).scores().nll());
    }

    private void wind() {
        Network wind = Network.read("real/wind.csv");
        Settings withSites = Settings.none()
                .with(Setting.SITES, Data.file("real/wind-sites.csv").toString());
        System.out.printf(
                Locale.ROOT,
                "Changes in the wind: %d with no options, %d with its sites (target at most 12)%n",
                filter(wind, Settings.none()).segmentation().changepoints().size(),
                filter(wind, withSites).segmentation().changepoints().size());
    }

    /** The month is any of the last 30 years but for their first and last year, which leave too little to compare. */
    private void bias(String span, Network temperatures, int first, int seeds) {
        int found = 0;
        int others = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            int site = random.nextInt(temperatures.sites().size());
            int month = temperatures.rows().size() - random.nextInt(12, LAST_YEARS - 12);
            List<Changepoint> changes = filter(temperatures.biased(first, site, month), Settings.none())
                    .segmentation()
                    .changepoints();
            boolean right = changes.stream()
                    .anyMatch(change -> Math.abs(first + change.index() - month) <= NEAR_MONTHS
                            && IntStream.range(0, temperatures.sites().size())
                                    .allMatch(
                                            other -> other == site || change.strength(other) < change.strength(site)));
            found += right ? 1 : 0;
            others += changes.size() - (right ? 1 : 0);
            if (!right) {
                System.out.printf(
                        Locale.ROOT,
                        "  missed %s at row %d; found %s%n",
                        temperatures.sites().get(site),
                        month - first,
                        changes.stream().map(Changepoint::index).toList());
            }
        }
        System.out.printf(
                Locale.ROOT,
                "A bias of 1 degree, in %s: found and named first in %d of %d (target 17 of 20), with %.1f other changes (target at most 5)%n",
                span,
                found,
                seeds,
                (double) others / seeds);
    }
}
