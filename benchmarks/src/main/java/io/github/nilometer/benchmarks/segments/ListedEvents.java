package io.github.nilometer.benchmarks.segments;

import io.github.nilometer.api.Table;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Measures what a list of events adds to the default: how often a small step is found at its very row. */
public final class ListedEvents {
    private static final int ROWS = 300;
    private static final int EVERY = 60;
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    private final Plugins plugins = Plugins.discover();

    private ListedEvents() {}

    /** Takes an optional number of seeds. */
    public static void run(List<String> arguments) {
        int seeds = arguments.isEmpty() ? 400 : Integer.parseInt(arguments.get(0));
        ListedEvents benchmark = new ListedEvents();
        System.out.printf(
                Locale.ROOT,
                "A step of 1 sd at one of 4 listed days in %s, over %s seeds%n%-14s %12s %14s%n",
                ROWS,
                seeds,
                "",
                "at its row",
                "other changes");
        double without = benchmark.measure("no list", false, seeds);
        double with = benchmark.measure("with the list", true, seeds);
        System.out.printf(Locale.ROOT, "Ratio %.2f; the target is at least 2.%n", with / without);
    }

    private double measure(String label, boolean listed, int seeds) {
        List<List<String>> days = IntStream.range(1, ROWS / EVERY)
                .mapToObj(event -> List.of(START.plusDays((long) EVERY * event).toString()))
                .toList();
        double exact = 0;
        double others = 0;
        for (int seed = 0; seed < seeds; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int place = EVERY * (1 + random.nextInt(days.size()));
            List<Row> rows = IntStream.range(0, ROWS)
                    .mapToObj(row -> Row.of(random.nextGaussian() + (row < place ? 0 : 1))
                            .withDate(START.plusDays(row)))
                    .toList();
            DetectorBuilder builder =
                    Detector.builder().series("y").tables(name -> Table.of(name, List.of("date"), days));
            Settings settings = listed ? Settings.none().with(Setting.HAZARD, "events:file=list") : Settings.none();
            for (Changepoint change : new Candidate(plugins, settings).changes(builder, rows)) {
                exact += change.index() == place ? 1 : 0;
                others += Math.abs(change.index() - place) > 10 ? 1 : 0;
            }
        }
        System.out.printf(Locale.ROOT, "%-14s %12.3f %14.3f%n", label, exact / seeds, others / seeds);
        return exact;
    }
}
