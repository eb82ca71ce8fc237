package io.github.nilometer.regression.kernel;

/**
 * A wide model gets its loops compiled within a few rows, and the JIT does not vectorise a loop that it has seen run
 * over only a few slots. So the first rows run over closed slots too, which changes no open one. Without that, later
 * rows take 1.2 to 2 times as long.
 */
public final class LoopWarmUp {
    /** About as many rows as the slots take to fill, and as many slots. */
    private static final int FILLING = 100;

    private int rows;

    /** Returns over how many slots the loops of the next row should run. */
    public int slots(int asked, int capacity) {
        if (rows == FILLING || asked >= capacity) {
            return asked;
        }
        rows++;
        return Math.max(asked, Math.min(capacity, FILLING + 1));
    }
}
