package io.github.nilometer.engine.threads;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbered tasks that several threads take. Their owner takes them from the front and the others from the back, so from
 * row to row a task tends to stay with one core's cache.
 */
final class TaskBatch {
    private final IntConsumer task;
    private final AtomicInteger unclaimed;
    private final AtomicInteger back;
    private final AtomicInteger unfinished;
    private final @Nullable Throwable[] failures;

    TaskBatch(int count, IntConsumer task) {
        this.task = task;
        unclaimed = new AtomicInteger(count);
        back = new AtomicInteger(count);
        unfinished = new AtomicInteger(count);
        failures = new Throwable[count];
    }

    boolean hasUnclaimed() {
        return unclaimed.get() > 0;
    }

    boolean isFinished() {
        return unfinished.get() == 0;
    }

    /** Runs tasks until none is left to claim. */
    void work(boolean owner) {
        for (int front = 0; unclaimed.getAndDecrement() > 0; front++) {
            int index = owner ? front : back.decrementAndGet();
            try {
                task.accept(index);
            } catch (Exception | Error failure) {
                failures[index] = failure;
            } finally {
                unfinished.decrementAndGet();
            }
        }
    }

    /** Throws the failure that one thread would have met first. */
    void rethrow() {
        for (Throwable failure : failures) {
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw new UndeclaredThrowableException(failure, failure.toString());
            }
        }
    }
}
