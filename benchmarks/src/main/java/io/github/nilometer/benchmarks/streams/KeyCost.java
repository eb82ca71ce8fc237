package io.github.nilometer.benchmarks.streams;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.stream.Watcher;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** What one of many keys costs on one core, without Flink's own work. The size is the number of keys. */
public final class KeyCost {
    /** Enough to fill the rows that a key keeps for its surveys. */
    private static final int FILLING_ROWS = 2200;

    private static final int LIVE_ROWS = 600;
    private static final int SERIALISED_ROWS = 30;

    private final DetectorBuilder builder;
    private final Random random = new Random(622);
    private Watcher[] keys = {};
    private long second = 1_700_000_000;

    private KeyCost(DetectorBuilder builder) {
        this.builder = builder;
    }

    /** Prints bytes per key and rows per second. Keys take turns, so that no detector stays in the cache. */
    public static void run(List<String> arguments) {
        Flags flags = Flags.of(arguments, 200);
        KeyCost cost = new KeyCost(flags.builder());
        Watcher.start(cost.builder);
        long empty = usedHeap();
        cost.keys = Stream.generate(() -> Watcher.start(cost.builder))
                .limit(flags.size())
                .toArray(Watcher[]::new);
        cost.rowsPerSecond(FILLING_ROWS, false);
        print("Heap per live key (bytes)", (double) (usedHeap() - empty) / flags.size());
        print(
                "Saved state per key (bytes)",
                Arrays.stream(cost.keys)
                        .mapToInt(key -> key.snapshot().length)
                        .average()
                        .orElseThrow());
        print("Rows per second, live", cost.rowsPerSecond(LIVE_ROWS, false));
        cost.rowsPerSecond(SERIALISED_ROWS, true);
        print("Rows per second, saved and restored at each", cost.rowsPerSecond(SERIALISED_ROWS, true));
    }

    private double rowsPerSecond(int rows, boolean isSerialised) {
        long start = System.nanoTime();
        for (int row = 0; row < rows; row++) {
            second += 60;
            RowTime instant = RowTime.of(Instant.ofEpochSecond(second));
            String time = instant.instant().toString();
            for (int key = 0; key < keys.length; key++) {
                if (isSerialised) {
                    keys[key] = Watcher.restore(builder, keys[key].snapshot());
                }
                // Each key has its own copy of a label, as when it is read from a message.
                keys[key].take(
                        Row.of(random.nextGaussian()).withTime(instant),
                        String.valueOf(time.toCharArray()),
                        refusal -> {
                            throw refusal;
                        });
            }
        }
        return 1e9 * rows * keys.length / (System.nanoTime() - start);
    }

    private static long usedHeap() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }

    private static void print(String what, double figure) {
        System.out.printf(Locale.ROOT, "%-44s %,10.0f%n", what, figure);
    }
}
