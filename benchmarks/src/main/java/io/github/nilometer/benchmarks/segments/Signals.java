package io.github.nilometer.benchmarks.segments;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Scores the segmentation of signals. The arguments are any of the parts {@code tssb}, {@code skab}, {@code steady} and
 * {@code planted}, then {@code --seeds N}, and then settings as the command takes them. Without settings it compares the
 * preset {@code signals}, the same with running scaling, and the default.
 */
public final class Signals {
    private static final List<String> PARTS = List.of("tssb", "skab", "steady", "planted");

    private static final Map<String, String> BESIDE = Map.of(
            "tssb", """
            Targets: 0.85, 0.79 and 0.72, the last with at most twice as many changes as are marked.
            Published, on the same series: ClaSP 0.846, its streaming form ClaSS 0.785.
            """,
            "skab", """
            Targets: 0.68, 0.62 and 0.60, the last with at most twice as many changes as are marked.
            Published, on the same series: ClaSP 0.616.
            """);

    private final Map<String, Candidate> candidates = new LinkedHashMap<>();
    private final int seeds;

    private Signals(List<String> arguments) {
        boolean hasSeeds = arguments.size() > 1
                && arguments.get(0).equals("--seeds")
                && arguments.get(1).matches("[1-9]\\d{0,5}");
        seeds = hasSeeds ? Integer.parseInt(arguments.get(1)) : 20;
        List<String> settings = arguments.subList(hasSeeds ? 2 : 0, arguments.size());
        if (settings.isEmpty()) {
            candidates.put("signals", Candidate.of(List.of("--preset", "signals")));
            candidates.put("running", Candidate.of(List.of("--preset", "signals", "--scale", "running")));
        }
        candidates.put(settings.isEmpty() ? "default" : "chosen", Candidate.of(settings));
    }

    /** Prints the named parts, or all. */
    public static void run(List<String> arguments) throws IOException {
        List<String> parts = arguments.stream().takeWhile(PARTS::contains).toList();
        Signals trial = new Signals(arguments.subList(parts.size(), arguments.size()));
        for (String part : parts.isEmpty() ? PARTS : parts) {
            switch (part) {
                case "steady" -> trial.steady();
                case "planted" -> trial.planted();
                default -> trial.marked(part);
            }
        }
    }

    private void marked(String set) throws IOException {
        Path changes = Data.file("signals/" + set + "/changes.json");
        Map<String, List<Long>> marks =
                new ObjectMapper().readValue(changes.toFile(), new TypeReference<TreeMap<String, List<Long>>>() {});
        print("%n%-32s %6s %9s%s", set + ": cover (changes)", "marked", "no change", headings());
        double[] covers = new double[candidates.size() + 1];
        int[] counts = new int[candidates.size() + 1];
        marks.forEach((file, marked) -> {
            List<Row> rows = MarkedSeries.read(changes.resolveSibling(file));
            double silent =
                    Agreement.of(List.of(), List.of(marked), rows.size()).cover();
            covers[0] += silent / marks.size();
            counts[0] += marked.size();
            StringBuilder cells = new StringBuilder();
            int column = 1;
            for (Candidate candidate : candidates.values()) {
                List<Long> found =
                        candidate.changes(rows).stream().map(Changepoint::index).toList();
                double cover = Agreement.of(found, List.of(marked), rows.size()).cover();
                covers[column] += cover / marks.size();
                counts[column++] += found.size();
                cells.append(cell(cover, found.size()));
            }
            print("%-32.32s %6d %9.3f%s", file, marked.size(), silent, cells);
        });
        String means = IntStream.range(1, covers.length)
                .mapToObj(i -> cell(covers[i], counts[i]))
                .collect(Collectors.joining());
        print("%-32s %6d %9.3f%s", "mean of " + marks.size(), counts[0], covers[0], means);
        System.out.print(BESIDE.get(set));
    }

    private void steady() {
        print("%n%-49s%s", "Changes in " + seeds + " steady series of 20,000 rows", headings());
        for (Waveforms kind : Waveforms.values()) {
            StringBuilder cells = new StringBuilder();
            for (Candidate candidate : candidates.values()) {
                int count = IntStream.rangeClosed(1, seeds)
                        .map(seed -> candidate
                                .changes(rows(kind.steady(seed, 20_000)))
                                .size())
                        .sum();
                cells.append(String.format(Locale.ROOT, "%14d", count));
            }
            print("%-49s%s", name(kind), cells);
        }
        print("Target: at most 1 in 20 series.");
    }

    private void planted() {
        Candidate candidate = candidates.values().iterator().next();
        print(
                "%n%-32s %9s %13s %12s %7s",
                "One change in 6,000 rows", "found of " + seeds, "median error", "in interval", "named");
        for (Waveforms kind : Waveforms.values()) {
            for (Waveforms.Change change : Waveforms.Change.values()) {
                if (kind != Waveforms.WHITE_NOISE
                        || change == Waveforms.Change.LEVEL
                        || change == Waveforms.Change.AMPLITUDE) {
                    planted(candidate, kind, change);
                }
            }
        }
    }

    /** A change is found if it is the only one, and within 200 rows. */
    private void planted(Candidate candidate, Waveforms kind, Waveforms.Change change) {
        List<Long> errors = new ArrayList<>();
        int covered = 0;
        int named = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            int at = 2000 + 397 * seed % 2000;
            List<Changepoint> found = candidate.changes(rows(kind.changing(seed, 6000, change, at)));
            if (found.size() == 1 && Math.abs(found.get(0).index() - at) <= 200) {
                Changepoint one = found.get(0);
                errors.add(Math.abs(one.index() - at));
                covered += one.earliest() <= at && at <= one.latest() ? 1 : 0;
                boolean isNamed = change == Waveforms.Change.LEVEL
                        ? one.changed(0).contains(Aspect.LEVEL)
                        : one.changedQuantities(0).stream()
                                .anyMatch(quantity -> quantity.name().equals(name(change)));
                named += isNamed ? 1 : 0;
            }
        }
        Collections.sort(errors);
        Object median = errors.isEmpty() ? "" : errors.get(errors.size() / 2);
        print("%-32s %11d %13s %12d %7d", name(kind) + ", " + name(change), errors.size(), median, covered, named);
    }

    private static List<Row> rows(double[] values) {
        return Arrays.stream(values).mapToObj(Row::of).toList();
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private String headings() {
        return candidates.keySet().stream().map("%14s"::formatted).collect(Collectors.joining());
    }

    private static String cell(double cover, int changes) {
        return String.format(Locale.ROOT, "%8.3f%6s", cover, "(" + changes + ")");
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
