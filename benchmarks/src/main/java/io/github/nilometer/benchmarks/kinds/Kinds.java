package io.github.nilometer.benchmarks.kinds;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.benchmarks.segments.Candidate;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Changepoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Scores one set of settings on every kind of stream. The arguments are a pattern for the kinds' names, {@code --seeds
 * N}, {@code --first-seed N}, {@code --misses} to list wrong results, and settings as the command takes them. All are
 * optional.
 */
public final class Kinds {
    private static final double[] SIZES = {0.25, 0.5, 1, 2};
    private static final double SURE = 0.9;

    private final List<Kind> kinds;
    private final Candidate candidate;
    private final int seeds;
    private final int firstSeed;
    private final boolean listsMisses;

    private static Stream<Kind> all() {
        List<Kind> all = new ArrayList<>();
        all.addAll(CycleKinds.all());
        all.addAll(NoiseKinds.all());
        all.addAll(SeveralKinds.all());
        return all.stream();
    }

    private Kinds(List<String> arguments) {
        List<String> rest = new ArrayList<>(arguments);
        Pattern wanted = Pattern.compile(rest.isEmpty() || rest.get(0).startsWith("--") ? "" : rest.remove(0));
        kinds = all().filter(kind -> wanted.matcher(kind.name()).find()).toList();
        if (kinds.isEmpty()) {
            throw new ConfigurationException("No kind matches '%s'. The kinds are %s."
                    .formatted(wanted, all().map(Kind::name).toList()));
        }
        listsMisses = rest.remove("--misses");
        seeds = takeNumber(rest, "--seeds", 20);
        firstSeed = takeNumber(rest, "--first-seed", 1);
        candidate = Candidate.of(rest);
    }

    private static int takeNumber(List<String> arguments, String flag, int usual) {
        int at = arguments.indexOf(flag);
        if (at < 0) {
            return usual;
        }
        arguments.remove(at);
        if (at == arguments.size() || !arguments.get(at).matches("[1-9]\\d{0,8}")) {
            throw new ConfigurationException(flag + " takes a whole number above 0.");
        }
        return Integer.parseInt(arguments.remove(at));
    }

    /** Prints in how many seeds each kind is right as a file, steady and planted. */
    public static void inFiles(List<String> arguments) {
        Kinds trial = new Kinds(arguments);
        print("%-32s %7s %8s %7s", "Right of " + trial.seeds + " seeds", "steady", "planted", "target");
        for (Kind kind : trial.kinds) {
            int steady = trial.countRight(kind, 0);
            int planted = trial.countRight(kind, 1);
            print("%-32s %7d %8d %7.1f", kind.name(), steady, planted, kind.target() * trial.seeds / 20.0);
        }
    }

    private int countRight(Kind kind, double size) {
        int right = 0;
        for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
            Drawn drawn = kind.draw(seed, size);
            List<Changepoint> found = changes(drawn);
            if (drawn.isMatchedBy(found)) {
                right++;
            } else {
                listMiss(kind, seed, drawn, found.stream().map(Changepoint::index));
            }
        }
        return right;
    }

    private List<Changepoint> changes(Drawn drawn) {
        return candidate.changes(drawn.builder(), drawn.rows());
    }

    private void listMiss(Kind kind, int seed, Drawn drawn, Stream<Long> found) {
        if (listsMisses) {
            print("  %s, seed %d: drawn %s, found %s", kind.name(), seed, drawn.changes(), found.toList());
        }
    }

    /** Counts of alerts after the first third of some streams. */
    private static final class AlertCounts {
        private int changes;
        private int announced;
        private int falseAlerts;
        private int rows;

        void add(Drawn drawn, List<Long> alerts) {
            long found = drawn.changes().stream()
                    .filter(change -> alerts.stream().anyMatch(index -> Drawn.isNear(index, change)))
                    .count();
            changes += drawn.changes().size();
            announced += (int) found;
            falseAlerts += Math.max(0, alerts.size() - (int) found);
            rows += drawn.rows().size() - drawn.rows().size() / 3;
        }

        void report(String name) {
            print("%-32s %8.0f%% %22.3f", name, 100.0 * announced / changes, 1000.0 * falseAlerts / rows);
        }
    }

    /** Prints how each kind fares as a live stream, after its first third. Every other alert than the change's is false. */
    public static void live(List<String> arguments) {
        Kinds trial = new Kinds(arguments);
        Map<String, AlertCounts> groups = new LinkedHashMap<>();
        print("%-32s %9s %22s", "Live, " + trial.seeds + " seeds", "announced", "false per 1,000 rows");
        for (Kind kind : trial.kinds.stream().filter(Kind::live).toList()) {
            AlertCounts counts = new AlertCounts();
            for (int seed = trial.firstSeed; seed < trial.firstSeed + trial.seeds; seed++) {
                for (int size = 0; size <= 1; size++) {
                    Drawn drawn = kind.draw(seed, size);
                    List<Long> alerts = trial.lateAlerts(drawn);
                    counts.add(drawn, alerts);
                    groups.computeIfAbsent(kind.group(), group -> new AlertCounts())
                            .add(drawn, alerts);
                    if (alerts.size() != drawn.changes().size()
                            || !alerts.stream().allMatch(drawn::hasChangeNear)) {
                        trial.listMiss(kind, seed, drawn, alerts.stream());
                    }
                }
            }
            counts.report(kind.name());
        }
        groups.forEach((group, counts) -> counts.report("all of " + group));
        print("%-32s %9s %22s", "target", "85%", "0.250");
    }

    private List<Long> lateAlerts(Drawn drawn) {
        Detector detector =
                candidate.configure(drawn.builder()).keepSegmentation(false).build();
        List<Alert> alerts = new ArrayList<>();
        for (Row row : drawn.rows()) {
            detector.update(row).alert().ifPresent(alerts::add);
        }
        return alerts.stream()
                .filter(alert -> alert.confirmedAt() >= drawn.rows().size() / 3)
                .map(Alert::index)
                .toList();
    }

    /** Prints how many confident reports are near a real change, for changes of a quarter to twice the usual size. */
    public static void calibration(List<String> arguments) {
        Kinds trial = new Kinds(arguments);
        print("%-32s %8s %15s", "Confidence of 0.9 or more", "reports", "within 10 rows");
        long allSure = 0;
        long allNear = 0;
        for (Kind kind : trial.kinds) {
            long sure = 0;
            long near = 0;
            for (int i = 0; i < trial.seeds * SIZES.length; i++) {
                Drawn drawn = kind.draw((long) trial.firstSeed * SIZES.length + i, SIZES[i % SIZES.length]);
                for (Changepoint change : trial.changes(drawn)) {
                    sure += change.confidence() >= SURE ? 1 : 0;
                    near += change.confidence() >= SURE && drawn.hasChangeNear(change.index()) ? 1 : 0;
                }
            }
            print("%-32s %8d %15d", kind.name(), sure, near);
            allSure += sure;
            allNear += near;
        }
        print("%-32s %8d %15d  (%.1f%%; the target is 90%%)", "all", allSure, allNear, 100.0 * allNear / allSure);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
