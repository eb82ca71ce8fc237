package io.github.nilometer.benchmarks.cycles;

import static io.github.nilometer.benchmarks.cycles.CycleFigures.detector;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.print;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import java.time.LocalDateTime;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Follows a steady stream of one row a minute with a daily and a weekly cycle, and weighs its saved state each day. */
final class MinuteStream {
    private static final int WEEKS = 8;

    private MinuteStream() {}

    static void run() {
        RandomGenerator random = new SplittableRandom(1);
        Detector detector = detector().keepSegmentation(false).savesState(true).build();
        LocalDateTime time = LocalDateTime.of(2024, 1, 8, 0, 0);
        print("%-22s %18s %7s  %s", "A row a minute", "largest state, kB", "alerts", "assumed at the week's end");
        for (int week = 1; week <= WEEKS; week++) {
            int largest = 0;
            int alerts = 0;
            for (int minute = 1; minute <= 7 * 1440; minute++, time = time.plusMinutes(1)) {
                double level = 1000
                        * Math.exp(0.8 * Math.sin(2 * Math.PI * minute / 1440))
                        * (time.getDayOfWeek().getValue() > 5 ? 0.6 : 1);
                Row row = Row.of(level * Math.exp(0.05 * random.nextGaussian())).withTime(RowTime.of(time));
                alerts += detector.update(row).alert().isPresent() ? 1 : 0;
                largest = minute % 1440 == 0 ? Math.max(largest, detector.snapshot().length) : largest;
            }
            print(
                    "%-22s %18.1f %7d  %s",
                    "week " + week,
                    largest / 1000.0,
                    alerts,
                    detector.assumptions().stream()
                            .filter(sentence -> sentence.contains("cycle"))
                            .toList());
        }
        print("%-22s %18.1f", "target", 64.0);
    }
}
