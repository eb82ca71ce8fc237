package io.github.nilometer.cli.command;

import io.github.nilometer.io.safe.Figures;
import java.io.PrintStream;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A bar on a terminal, which appears only once a run has taken a second, and leaves nothing behind. */
public final class Progress implements AutoCloseable {
    private static final int DELAY_MILLIS = 1000;
    private static final int PERIOD_MILLIS = 200;
    private static final int CELLS = 24;

    private final @Nullable PrintStream terminal;
    private final @Nullable ScheduledExecutorService painter;
    private final int width;
    private final long total;
    private final String things;
    private final long started = System.nanoTime();
    private final AtomicLong done = new AtomicLong();
    private int painted;
    private boolean closed;

    Progress(@Nullable PrintStream terminal, int width, long total, String things) {
        this.terminal = terminal;
        this.width = width;
        this.total = total;
        this.things = things;
        painter = terminal == null ? null : Executors.newSingleThreadScheduledExecutor();
        if (painter != null) {
            var unused =
                    painter.scheduleWithFixedDelay(this::paint, DELAY_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Records how many are done. It is cheap enough for every row. */
    public void update(long count) {
        done.lazySet(count);
    }

    private synchronized void paint() {
        if (terminal != null && !closed) {
            String line = line(done.get(), total, things, (System.nanoTime() - started) / 1e9);
            line = line.substring(0, Math.min(line.length(), width - 1));
            terminal.print("\r" + line + " ".repeat(Math.max(0, painted - line.length())));
            painted = line.length();
        }
    }

    static String line(long count, long total, String things, double seconds) {
        if (total == 0) {
            return things + "… " + (long) seconds + " s";
        }
        double share = Math.min(1, count / (double) total);
        int full = (int) (share * CELLS);
        long left = share > 0 ? (long) Math.ceil(seconds * (1 - share) / share) : 0;
        return "█".repeat(full) + "░".repeat(CELLS - full) + " " + (int) (100 * share) + "%  " + Figures.grouped(count)
                + " of " + Figures.grouped(total) + " " + things
                + (left == 0 ? "" : ", " + (left < 120 ? left + " s" : left / 60 + " min") + " left");
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (painter != null) {
            painter.shutdownNow();
        }
        if (terminal != null && painted > 0) {
            terminal.print("\r" + " ".repeat(painted) + "\r");
            painted = 0;
        }
    }
}
