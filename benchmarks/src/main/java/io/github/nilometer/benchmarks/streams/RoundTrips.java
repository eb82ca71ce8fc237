package io.github.nilometer.benchmarks.streams;

import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.stream.Watcher;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/**
 * Keys that are restored and saved at every row, as on RocksDB. It uses only what release 1 has, so that it can also be
 * loaded with that release's libraries.
 */
public final class RoundTrips implements Runnable {
    static final int KEYS = 200;
    private static final int FILLING_ROWS = 400;

    private final DetectorBuilder builder;
    private final Random random = new Random(622);
    private final byte[][] keys = new byte[KEYS][];
    private long second = 1_700_000_000;

    /** Fills the keys, with settings as the command takes them. */
    public RoundTrips(List<String> settings) {
        builder = new Flags(KEYS, settings).builder();
        for (int key = 0; key < KEYS; key++) {
            Watcher watcher = Watcher.start(builder);
            for (int row = FILLING_ROWS; row > 0; row--) {
                take(watcher, Instant.ofEpochSecond(second - row).toString());
            }
            keys[key] = watcher.snapshot();
        }
    }

    /** Gives each key a row. */
    @Override
    public void run() {
        String time = Instant.ofEpochSecond(second++).toString();
        for (int key = 0; key < KEYS; key++) {
            Watcher watcher = Watcher.restore(builder, keys[key]);
            take(watcher, time);
            keys[key] = watcher.snapshot();
        }
    }

    private void take(Watcher watcher, String time) {
        watcher.take(Row.of(random.nextGaussian()), time, refusal -> {
            throw refusal;
        });
    }
}
