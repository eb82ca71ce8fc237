package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/**
 * The {@link Totals} of all windows so far, in blocks that grow with their age. Blocks are not joined where a segment
 * may begin or end, so the log grows with the number of changes and only with the log of the number of windows.
 */
final class WindowLog {
    /** Each of this many latest windows has a block of its own. */
    private static final int SINGLE = 8;

    private final int size;

    /** By first window. */
    private final NavigableMap<Long, Totals> blocks = new TreeMap<>();

    private long windows;

    WindowLog(int size) {
        this.size = size;
    }

    /** Adds the next window, and joins old blocks unless they meet at a window that is needed as a border. */
    void add(Totals window, LongPredicate isBorder) {
        blocks.put(windows++, window);
        // A border at an odd multiple of b lasts for SINGLE · b windows.
        for (long length = 1; SINGLE * length < windows; length *= 2) {
            long border = windows - SINGLE * length;
            if (Long.lowestOneBit(border) == length && !isBorder.test(border)) {
                Objects.requireNonNull(blocks.lowerEntry(border))
                        .getValue()
                        .add(Objects.requireNonNull(blocks.remove(border)));
            }
        }
    }

    /** Returns the totals of a segment. They leave out the windows beside a change, which may lie astride it. */
    Totals of(long start, long end) {
        Long first = blocks.ceilingKey(start == 0 ? 0 : start + 1);
        Long after = end == windows ? Long.valueOf(end) : blocks.floorKey(end - 1);
        boolean hasInner = first != null && after != null && first < after;
        Totals totals = new Totals(size);
        (hasInner
                        ? blocks.subMap(first, after)
                        : blocks.subMap(Objects.requireNonNullElse(blocks.floorKey(start), 0L), end))
                .values()
                .forEach(totals::add);
        return totals;
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(windows);
        out.writeInt(blocks.size());
        for (Map.Entry<Long, Totals> block : blocks.entrySet()) {
            out.writeLong(block.getKey());
            block.getValue().save(out);
        }
    }

    void restore(StateReader in) throws IOException {
        windows = in.readLong();
        for (int left = in.readCount(); left > 0; left--) {
            Totals totals = new Totals(size);
            blocks.put(in.readLong(), totals);
            totals.restore(in);
        }
    }
}
