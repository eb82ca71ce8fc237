package io.github.nilometer.engine.threads;

import io.github.nilometer.api.model.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a row's models on several threads, when a row takes long enough to gain from that. A thread that finds no model
 * left takes the tasks that a running model has offered. Nobody waits for a worker to start, and idle workers end by
 * themselves, so there is nothing to close.
 */
public final class RowExecutor implements Workers {
    private static final long WORTH_SHARING_NANOS = 25_000;
    private static final long SPIN_NANOS = 100_000;
    private static final long LONGEST_PATIENCE_NANOS = 2_000_000;
    private static final long POLL_NANOS = 20_000;
    private static final long IDLE_NANOS = 1_000_000_000;
    /** Rows are timed alone in bursts of this many, once in every period. */
    private static final int TIMED_ROWS = 4;

    private static final int LONGEST_PERIOD = 2048;

    private final Workers alone = Workers.none();
    private final @Nullable Thread[] workers;
    /** The open batches. That of the models comes first, and then at most one for each thread. */
    private final AtomicReferenceArray<@Nullable TaskBatch> batches;
    /** How many workers will look at the batches again before they park. */
    private final AtomicInteger awake = new AtomicInteger();

    /** How long a thread without work stays awake. Models differ in cost, so the wait for the last grows with the row. */
    private volatile long patienceNanos = SPIN_NANOS;

    private boolean sharing;
    private int period = 4 * TIMED_ROWS;
    private int rowInPeriod;
    private long shortestNanos = Long.MAX_VALUE;

    /** Takes the number of threads, the caller's included. */
    public RowExecutor(int threads) {
        workers = new Thread[threads - 1];
        batches = new AtomicReferenceArray<>(threads + 1);
    }

    /** Runs one row's models 0 to count − 1, and returns when all are done. */
    public void runRow(int count, IntConsumer model) {
        if (workers.length == 0) {
            alone.run(count, model);
            return;
        }
        if (rowInPeriod < TIMED_ROWS) {
            sharing = false;
            long began = System.nanoTime();
            alone.run(count, model);
            shortestNanos = Math.min(shortestNanos, System.nanoTime() - began);
            sharing = shortestNanos > WORTH_SHARING_NANOS;
            patienceNanos = Math.max(SPIN_NANOS, Math.min(LONGEST_PATIENCE_NANOS, shortestNanos / 2));
        } else if (sharing && count > 1) {
            TaskBatch models = new TaskBatch(count, model);
            batches.set(0, models);
            finish(0, models, count);
        } else {
            alone.run(count, model);
        }
        if (++rowInPeriod == period) {
            rowInPeriod = 0;
            period = Math.min(LONGEST_PERIOD, 4 * period);
            shortestNanos = Long.MAX_VALUE;
        }
    }

    /** Runs the tasks of one model, on whichever thread runs that. */
    @Override
    public void run(int count, IntConsumer task) {
        if (sharing && count > 1) {
            TaskBatch tasks = new TaskBatch(count, task);
            for (int place = 1; place < batches.length(); place++) {
                if (batches.get(place) == null && batches.compareAndSet(place, null, tasks)) {
                    finish(place, tasks, count);
                    return;
                }
            }
        }
        alone.run(count, task);
    }

    private void finish(int place, TaskBatch batch, int count) {
        int wanted = Math.min(workers.length, count - 2 + openBatches());
        if (awake.get() < wanted) {
            wake(wanted);
        }
        batch.work(true);
        for (long since = System.nanoTime(); !batch.isFinished(); ) {
            // A model takes no other's tasks while it waits, so that no two can wait for each other.
            if (place == 0 && takeWork()) {
                since = System.nanoTime();
            } else if (!staysAwake(System.nanoTime() - since)) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
        batches.set(place, null);
        batch.rethrow();
    }

    private int openBatches() {
        int open = 0;
        for (int place = 0; place < batches.length(); place++) {
            open += batches.get(place) == null ? 0 : 1;
        }
        return open;
    }

    private synchronized void wake(int wanted) {
        for (int i = 0; i < wanted; i++) {
            Thread worker = workers[i];
            if (worker == null || !worker.isAlive()) {
                worker = new Thread(this::serve, "nilometer-models");
                worker.setDaemon(true);
                worker.start();
                workers[i] = worker;
            }
            LockSupport.unpark(worker);
        }
    }

    private @Nullable TaskBatch findWork() {
        for (int place = 0; place < batches.length(); place++) {
            TaskBatch batch = batches.get(place);
            if (batch != null && batch.hasUnclaimed()) {
                return batch;
            }
        }
        return null;
    }

    private boolean takeWork() {
        TaskBatch batch = findWork();
        if (batch != null) {
            batch.work(false);
        }
        return batch != null;
    }

    /**
     * Waits a moment, or returns false if it is time to park. Waking a parked thread costs tens of microseconds, and far
     * more on a busy virtual machine.
     */
    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the one waited for may need this core.
    private boolean staysAwake(long waitedNanos) {
        if (waitedNanos < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
        return waitedNanos < patienceNanos;
    }

    private void serve() {
        awake.incrementAndGet();
        for (long since = System.nanoTime(), waited = 0; waited < IDLE_NANOS; waited = System.nanoTime() - since) {
            if (takeWork()) {
                since = System.nanoTime();
            } else if (!staysAwake(waited)) {
                awake.decrementAndGet();
                if (findWork() == null) {
                    LockSupport.parkNanos(IDLE_NANOS);
                }
                awake.incrementAndGet();
            }
        }
        awake.decrementAndGet();
    }
}
