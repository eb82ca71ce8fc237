package io.github.nilometer.regression.kernel;

import org.jspecify.annotations.Nullable;

/** The slots that learn nothing from a row. They are few, so loops run over all slots and these are set right apart. */
public final class SkippedSlots {
    private final int[] slots;
    private int count;

    public SkippedSlots(int capacity) {
        slots = new int[capacity];
    }

    public void set(boolean @Nullable [] skip, int n) {
        count = 0;
        for (int slot = 0; skip != null && slot < n; slot++) {
            if (skip[slot]) {
                slots[count++] = slot;
            }
        }
    }

    public int count() {
        return count;
    }

    public int slot(int index) {
        return slots[index];
    }

    public void clear(double[] values) {
        for (int i = 0; i < count; i++) {
            values[slots[i]] = 0;
        }
    }

    /** Puts these slots' old values in place of the new. */
    public void keep(double[] old, double[] next) {
        for (int i = 0; i < count; i++) {
            next[slots[i]] = old[slots[i]];
        }
    }
}
