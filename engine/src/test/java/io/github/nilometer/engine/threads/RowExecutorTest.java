package io.github.nilometer.engine.threads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowExecutorTest {
    /** Returns an executor that has timed slow rows, and shares the next twelve. */
    private static RowExecutor sharing(int threads) {
        RowExecutor executor = new RowExecutor(threads);
        for (int row = 0; row < 4; row++) {
            executor.runRow(1, model -> {
                long began = System.nanoTime();
                while (System.nanoTime() - began < 100_000) {
                    Thread.onSpinWait();
                }
            });
        }
        return executor;
    }

    /** Returns once all parties are here at the same time. */
    private static void meet(Phaser parties) {
        try {
            parties.awaitAdvanceInterruptibly(parties.arrive(), 30, TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException failure) {
            throw new AssertionError("The tasks did not run at once.", failure);
        }
    }

    @ParameterizedTest
    @CsvSource({"2,1,0", "2,3,0", "2,3,2", "4,1,0", "4,2,1"})
    void idleThreadsTakeTheTasksOfTheModelThatDominates(int threads, int models, int dominant) {
        RowExecutor executor = sharing(threads);
        Phaser parties = new Phaser(threads);
        for (int row = 0; row < 10; row++) {
            executor.runRow(models, model -> executor.run(model == dominant ? threads : 0, task -> meet(parties)));
        }
        assertEquals(10, parties.getPhase());
    }

    @Test
    void everyTaskRunsOnceEvenWithinAnother() {
        RowExecutor executor = sharing(3);
        AtomicIntegerArray runs = new AtomicIntegerArray(4 * 5 * 6);
        for (int row = 1; row <= 40; row++) {
            executor.runRow(
                    4,
                    model -> executor.run(
                            5, task -> executor.run(6, part -> runs.incrementAndGet(30 * model + 6 * task + part))));
            for (int index = 0; index < runs.length(); index++) {
                assertEquals(row, runs.get(index));
            }
        }
    }

    @Test
    void theLowestFailureIsThrownAndTheExecutorGoesOn() {
        RowExecutor executor = sharing(2);
        Phaser parties = new Phaser(2);
        RuntimeException thrown = assertThrows(
                IllegalStateException.class,
                () -> executor.runRow(
                        1,
                        model -> executor.run(2, task -> {
                            meet(parties);
                            throw new IllegalStateException("task " + task);
                        })));
        assertEquals("task 0", thrown.getMessage());
        executor.runRow(2, model -> meet(parties));
        assertEquals(2, parties.getPhase());
    }

    @Test
    void oneThreadRunsEverythingItself() {
        RowExecutor executor = sharing(1);
        Thread caller = Thread.currentThread();
        executor.runRow(3, model -> executor.run(3, task -> assertTrue(caller.equals(Thread.currentThread()))));
    }
}
