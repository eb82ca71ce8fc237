package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Places changes at rows. Only the latest rows are kept, and later windows may revise the segmentation. So every window
 * at which the last segment ever seemed to begin is a candidate, and is placed while its rows are still at hand.
 */
final class Placer {
    /** The rows of this many windows are kept. */
    static final int REACH = 32;

    /** A place is final once this many windows follow it. No more than that are read on either side. */
    private static final int SIDE = 10;

    /** Candidates that lie closer than this are taken for one change. */
    private static final int APART = 4;

    /** A row is looked for up to this many windows from the edge. */
    private static final int FURTHEST = 2;

    private final GuardedWindows windows;
    private final RecentRows recent;
    private final boolean keepsAll;
    private final NavigableSet<Long> candidates = new TreeSet<>();
    private final NavigableMap<Long, Place> settled = new TreeMap<>();
    private long count;

    Placer(GuardedWindows windows, RecentRows recent, boolean keepsAll) {
        this.windows = windows;
        this.recent = recent;
        this.keepsAll = keepsAll;
    }

    /** Takes note of one more window, after which the last segment seems to begin at this one. */
    void advance(long start) {
        count++;
        if (start > 0 && candidates.add(start) && start < count - SIDE) {
            settled.put(start, find(start));
        }
        if (candidates.contains(count - SIDE)) {
            settled.put(count - SIDE, find(count - SIDE));
        }
        while (!keepsAll && candidates.size() > REACH) {
            settled.remove(candidates.pollFirst());
        }
    }

    boolean isCandidate(long window) {
        return candidates.contains(window);
    }

    /** Returns the row of a change at a window's edge if it is settled, and otherwise the edge. It is cheap. */
    long rowSoFar(long window) {
        Place place = settled.get(window);
        return place == null ? windows.edge(window) : place.row();
    }

    /** Returns the place of a change at a window's edge, as far as it is known. */
    Place place(long window) {
        Place place = settled.get(window);
        return place == null ? find(window) : place;
    }

    /** Weighs the rows around the edge by the transform's likelihood, and by a normal prior that is one window wide. */
    private Place find(long window) {
        long edge = windows.edge(window);
        Long previous = candidates.floor(window - APART);
        Long next = candidates.ceiling(window + APART);
        long firstWindow = Math.max(previous == null ? 0 : previous + 1, Math.max(window - SIDE, count - REACH));
        if (firstWindow >= window) {
            return new Place(edge, windows.edge(window - 1), windows.edge(window + 1) - 1);
        }
        long start = windows.edge(firstWindow);
        long end = windows.edge(Math.min(next == null ? count : next - 1, window + SIDE));
        long first = Math.max(windows.edge(window - FURTHEST), start + 1 + (edge - start) / 4);
        long last = Math.min(windows.edge(window + FURTHEST), end - 1 - (end - edge) / 4);
        double[] logWeights = windows.weighStarts(
                recent.series(), recent.place(start), recent.place(edge), recent.place(end), recent.place(first), (int)
                        (last - first + 1));
        for (int i = 0; i < logWeights.length; i++) {
            double distance = (double) (first + i - edge) / (double) windows.edge(1);
            logWeights[i] -= 0.5 * distance * distance;
        }
        return Place.of(first, logWeights);
    }

    /** Names the rows that a result may still point to. */
    void forEachNamedRow(LongConsumer named) {
        for (Place place : settled.values()) {
            LongStream.of(place.row(), place.earliest(), place.latest()).forEach(named);
        }
        LongStream.range(windows.edge(Math.max(0, count - REACH)), recent.rows())
                .forEach(named);
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(count);
        out.writeInt(candidates.size());
        for (long window : candidates) {
            Place place = settled.get(window);
            out.writeLong(window);
            out.writeBoolean(place != null);
            if (place != null) {
                out.writeLong(place.row());
                out.writeLong(place.earliest());
                out.writeLong(place.latest());
            }
        }
    }

    void restore(StateReader in) throws IOException {
        count = in.readLong();
        for (int left = in.readCount(); left > 0; left--) {
            long window = in.readLong();
            candidates.add(window);
            if (in.readBoolean()) {
                settled.put(window, new Place(in.readLong(), in.readLong(), in.readLong()));
            }
        }
    }
}
