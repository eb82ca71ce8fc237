package io.github.nilometer.engine.recursion;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;

/** Which of a model's slots are open, and the row at which each one's segment began. */
public final class Slots {
    static final long CLOSED = -1;

    private static final int FIRST_CAPACITY = 128;

    /** By slot, the first row of its segment, or −1 if it is closed. */
    public long[] start = new long[0];
    /** One more than the highest open slot. */
    public int extent;
    /** The number of open slots. */
    public int count;

    private final int limit;
    private int lowestClosed;

    /** Takes the most slots that the pruner will need. */
    Slots(int limit) {
        this.limit = limit;
    }

    /** Returns the number of slots that there is room for. */
    public int capacity() {
        return start.length;
    }

    /** Returns whether a slot holds a segment. */
    public boolean isOpen(int slot) {
        return start[slot] != CLOSED;
    }

    boolean hasGaps() {
        return count < extent;
    }

    /** Returns the capacity that one more open slot needs. */
    int capacityForNext() {
        if (count < capacity()) {
            return capacity();
        }
        int doubled = Math.max(FIRST_CAPACITY, 2 * capacity());
        return count < limit ? Math.min(limit, doubled) : doubled;
    }

    void reserve(int capacity) {
        int before = capacity();
        start = Arrays.copyOf(start, capacity);
        Arrays.fill(start, before, capacity, CLOSED);
    }

    /** Opens the lowest closed slot. */
    int open(long row) {
        int slot = count == extent ? extent : lowestClosed;
        while (isOpen(slot)) {
            slot++;
        }
        start[slot] = row;
        count++;
        extent = Math.max(extent, slot + 1);
        lowestClosed = slot + 1;
        return slot;
    }

    void close(int slot) {
        lowestClosed = count == extent ? slot : Math.min(lowestClosed, slot);
        start[slot] = CLOSED;
        count--;
        while (extent > 0 && !isOpen(extent - 1)) {
            extent--;
        }
    }

    void save(StateWriter out) throws IOException {
        out.writeInt(extent);
        for (int slot = 0; slot < extent; slot++) {
            out.writeLong(start[slot]);
        }
    }

    void restore(StateReader in) throws IOException {
        extent = in.readCount();
        for (int slot = 0; slot < extent; slot++) {
            start[slot] = in.readLong();
            count += isOpen(slot) ? 1 : 0;
        }
    }
}
