package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/**
 * Does a task for each item on several threads, and hands the results over in the items' order. It works only a little
 * ahead of its reader, so few results wait in memory. With one thread, the reader does the work itself.
 *
 * @param <T> an item
 * @param <R> a result
 */
final class InOrder<T, R> implements Iterator<R>, AutoCloseable {
    /** Enough tasks to keep the other threads busy while one has an item that is many times the usual size. */
    private static final int AHEAD_PER_THREAD = 32;

    private final Iterator<T> items;
    private final Function<T, R> task;
    private final int ahead;
    private final ExecutorService workers;
    private final Deque<Future<R>> started = new ArrayDeque<>();

    InOrder(Iterable<T> items, int threads, Function<T, R> task) {
        this.items = items.iterator();
        this.task = task;
        ahead = threads == 1 ? 1 : AHEAD_PER_THREAD * threads;
        workers = threads == 1 ? MoreExecutors.newDirectExecutorService() : Executors.newFixedThreadPool(threads);
    }

    @Override
    public boolean hasNext() {
        return items.hasNext() || !started.isEmpty();
    }

    @Override
    public R next() {
        while (started.size() < ahead && items.hasNext()) {
            T item = items.next();
            started.add(workers.submit(() -> task.apply(item)));
        }
        try {
            return requireNonNull(Uninterruptibles.getUninterruptibly(started.remove()));
        } catch (ExecutionException failure) {
            Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
            throw new IllegalStateException(failure);
        }
    }

    /** Drops the tasks that have not begun. */
    @Override
    public void close() {
        started.forEach(pending -> pending.cancel(false));
        workers.shutdown();
    }
}
