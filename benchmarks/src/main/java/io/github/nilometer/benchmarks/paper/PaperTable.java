package io.github.nilometer.benchmarks.paper;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.result.Fit;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints our one-step scores beside those of the paper's Table 1. */
public final class PaperTable {
    private static final List<String> DATA_SETS = List.of("nile", "snowfall", "bee", "portfolios");
    private static final List<String> METHODS =
            List.of("universe", "fixed", "gp-ar", "gp-time", "gp-nonstationary", "forecast", "segments");
    /** With fewer unscored rows than this, a Gaussian process learns on-line. */
    private static final int FEWEST_TO_FIT = 100;

    private static final int MOST_PASSES = 60;
    private static final String LINE = "%-12s%-18s%-18s%-18s%-18s%-18s%s%n";

    /** By method, the MSE and the NLL for each data set in turn. The Gaussian processes are the paper's quotations. */
    private static final Map<String, String> PUBLISHED = Map.of(
            "universe",
            "0.550 ± 0.095|1.13 ± 0.068|0.681 ± 0.025|0.923 ± 0.023|1.74 ± 0.22|3.57 ± 0.17|25.93 ± 0.91|48.32 ± 0.96",
            "gp-ar",
            "0.553 ± 0.096|1.15 ± 0.056|0.750 ± 0.032|−0.604 ± 0.039|2.62 ± 0.20|4.07 ± 0.15|29.95 ± 0.50|39.55 ± 0.22",
            "gp-time",
            "0.583 ± 0.099|1.19 ± 0.055|0.689 ± 0.029|1.17 ± 0.018|3.13 ± 0.24|4.54 ± 0.19|30.17 ± 0.51|39.44 ± 0.22",
            "gp-nonstationary",
            "0.585 ± 0.099|1.15 ± 0.066|0.618 ± 0.024|−1.98 ± 0.056|3.17 ± 0.23|4.19 ± 0.21|–|–");

    private PaperTable() {}

    /** Runs the data sets and methods that the arguments name. Where they name none of a kind, it runs all. */
    public static void run(List<String> arguments) {
        for (String word : arguments) {
            if (!DATA_SETS.contains(word) && !METHODS.contains(word)) {
                throw new ConfigurationException("'%s' is neither a data set (%s) nor a method (%s)."
                        .formatted(word, String.join(", ", DATA_SETS), String.join(", ", METHODS)));
            }
        }
        List<String> remarks = new ArrayList<>();
        System.out.printf(Locale.ROOT, LINE, "Data", "Method", "MSE", "published", "NLL", "published", "Run");
        for (String name : chosen(DATA_SETS, arguments)) {
            Experiment experiment = Experiment.named(name);
            for (String method : chosen(METHODS, arguments)) {
                Trial trial = printRow(name, method, experiment);
                if (name.equals("bee")) {
                    remarks.add("bee, " + method + ": " + Changes.ofBee(trial.changes()));
                } else if (name.equals("portfolios")
                        && List.of("universe", "forecast", "segments").contains(method)) {
                    remarks.add("portfolios, " + method + ": "
                            + String.join("\n  ", Changes.ofCrisis(trial.changes(), experiment.times())));
                }
            }
        }
        remarks.forEach(System.out::println);
    }

    private static List<String> chosen(List<String> all, List<String> arguments) {
        List<String> named = all.stream().filter(arguments::contains).toList();
        return named.isEmpty() ? all : named;
    }

    private static Trial printRow(String name, String method, Experiment experiment) {
        long began = System.nanoTime();
        Prepared prepared = prepare(method, experiment);
        Trial trial = Trial.of(prepared.builder(), experiment);
        String[] published = PUBLISHED.getOrDefault(method, "–|".repeat(8)).split("\\|", -1);
        int column = 2 * DATA_SETS.indexOf(name);
        System.out.printf(
                Locale.ROOT,
                LINE,
                name,
                method,
                Trial.withErrorBar(trial.squaredErrors()),
                published[column],
                Trial.withErrorBar(trial.logLosses()),
                published[column + 1],
                String.format(
                        Locale.ROOT,
                        "%s, %d changes, %.1f s",
                        prepared.learning(),
                        trial.changes().size(),
                        (System.nanoTime() - began) / 1e9));
        return trial;
    }

    private record Prepared(DetectorBuilder builder, String learning) {}

    private static Prepared prepare(String method, Experiment experiment) {
        return switch (method) {
            case "universe" -> new Prepared(experiment.universe(), "learned on-line");
            case "fixed" -> new Prepared(experiment.universe().set(Setting.LEARN, "off"), "not learned");
            case "forecast" -> new Prepared(experiment.blank().preset(method), "not learned");
            case "segments" -> new Prepared(experiment.blank().data(experiment.rows()), "not learned");
            default -> gaussianProcess(experiment.blank().model(method), experiment);
        };
    }

    private static Prepared gaussianProcess(DetectorBuilder builder, Experiment experiment) {
        if (experiment.scoreFrom() < FEWEST_TO_FIT) {
            return new Prepared(builder.set(Setting.LEARN, "online"), "learned on-line");
        }
        Fit fit = builder.fit(experiment.rows().subList(0, experiment.scoreFrom()), MOST_PASSES, soFar -> {});
        return new Prepared(
                builder.settings(fit.settings()),
                (fit.converged() ? "fitted in " : "fit unfinished after ") + fit.passes() + " passes");
    }
}
