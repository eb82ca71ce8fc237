package io.github.nilometer.benchmarks.cycles;

import static io.github.nilometer.benchmarks.cycles.CycleFigures.detect;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.detector;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.print;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.read;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Changepoint;
import java.time.LocalDate;
import java.util.List;

/** Counts the changes in real seasonal files. */
final class RealFiles {
    /** The events that the Numenta Anomaly Benchmark marks in the taxi series. */
    private static final List<String> EVENTS =
            List.of("2014-11-01", "2014-11-27", "2014-12-25", "2015-01-01", "2015-01-27");

    private RealFiles() {}

    static void run() {
        print("%-44s %8s %8s", "Real files", "found", "target");
        count("daily-square", "0");
        count("nottingham", "0");
        count("co2", "<= 2");
        List<Changepoint> changes = count("taxi", "<= 30");
        List<String> missed = EVENTS.stream()
                .filter(event -> changes.stream().noneMatch(change -> isNear(change, event)))
                .toList();
        print(
                "%-44s %8d %8d %s",
                "taxi: events with a change within a day",
                EVENTS.size() - missed.size(),
                EVENTS.size(),
                missed.isEmpty() ? "" : "missed " + missed);
        Detector live = detector().keepSegmentation(false).build();
        long alerts = read("taxi").stream()
                .filter(row -> live.update(row).alert().isPresent())
                .count();
        print("%-44s %8d %8s", "taxi: live alerts", alerts, "<= 40");
    }

    private static List<Changepoint> count(String name, String target) {
        List<Changepoint> changes =
                detect(detector(), read(name)).segmentation().changepoints();
        print("%-44s %8d %8s", name + ": changes", changes.size(), target);
        return changes;
    }

    private static boolean isNear(Changepoint change, String event) {
        return Math.abs(change.time().orElseThrow().local().toLocalDate().toEpochDay()
                        - LocalDate.parse(event).toEpochDay())
                <= 1;
    }
}
