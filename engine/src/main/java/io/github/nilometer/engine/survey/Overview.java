package io.github.nilometer.engine.survey;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.engine.clock.Positions;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The means of blocks of input rows, and each series' range. When the blocks run out, neighbours are merged. In a live
 * stream that stops while they are still short enough to show a day's shape, and the oldest are dropped instead.
 */
public final class Overview {
    private static final int LIVE_BLOCKS = 1024;
    private static final double LONGEST_LIVE_SECONDS = 1800;
    /** Rows that are far apart, or have no times, are merged up to this many. */
    private static final int LONGEST_LIVE_ROWS = 16;

    private final int capacity;
    private final boolean slides;
    private final ValueRange[] ranges;
    private final double[] sums;
    private final double[] counts;
    private Deque<HeldRow> blocks = new ArrayDeque<>();
    private int blockRows = 1;
    private @Nullable RowPosition blockStart;

    private Overview(int series, int capacity, boolean slides) {
        this.capacity = capacity & ~1;
        this.slides = slides;
        ranges = new ValueRange[series];
        Arrays.fill(ranges, ValueRange.empty());
        sums = new double[series];
        counts = new double[series];
    }

    /** Returns the overview of a file's rows. */
    public static Overview of(RowSource rows, int series) {
        Overview overview = new Overview(series, Math.max(LIVE_BLOCKS, (1 << 18) / Math.max(16, series)), false);
        rows.forEach(overview::add);
        return overview;
    }

    static Overview live(int series) {
        return new Overview(series, Math.max(256, LIVE_BLOCKS * 16 / Math.max(16, series)), true);
    }

    void add(double[] cells, RowPosition position) {
        for (int series = 0; series < sums.length; series++) {
            if (!Double.isNaN(cells[series])) {
                ranges[series] = ranges[series].with(cells[series]);
                sums[series] += cells[series];
                counts[series]++;
            }
        }
        RowPosition first = blockStart == null ? position : blockStart;
        blockStart = first;
        if (position.index() - first.index() + 1 == blockRows) {
            double[] means = new double[sums.length];
            Arrays.setAll(means, series -> sums[series] / counts[series]);
            blocks.add(new HeldRow(means, midway(first, position)));
            Arrays.fill(sums, 0);
            Arrays.fill(counts, 0);
            blockStart = null;
            if (blocks.size() == capacity) {
                makeRoom();
            }
        }
    }

    private void makeRoom() {
        RowTime first = blocks.getFirst().position().time();
        RowTime last = blocks.getLast().position().time();
        double seconds = first == null || last == null ? Double.NaN : last.secondsSince(first) / capacity;
        if (slides && blockRows >= LONGEST_LIVE_ROWS && !(seconds > 0 && seconds < LONGEST_LIVE_SECONDS)) {
            blocks.removeFirst();
            return;
        }
        Deque<HeldRow> merged = new ArrayDeque<>();
        while (!blocks.isEmpty()) {
            HeldRow earlier = blocks.removeFirst();
            HeldRow later = blocks.removeFirst();
            double[] means = new double[sums.length];
            Arrays.setAll(means, series -> meanOfPresent(earlier.cells()[series], later.cells()[series]));
            merged.add(new HeldRow(means, midway(earlier.position(), later.position())));
        }
        blocks = merged;
        blockRows *= 2;
    }

    private static double meanOfPresent(double first, double second) {
        return Double.isNaN(first) ? second : Double.isNaN(second) ? first : (first + second) / 2;
    }

    private static RowPosition midway(RowPosition first, RowPosition last) {
        RowTime from = first.time();
        RowTime to = last.time();
        return RowPosition.of(
                Math.floorDiv(first.index() + last.index(), 2),
                from == null || to == null
                        ? from
                        : from.plus(Duration.ofMillis(Math.round(500 * to.secondsSince(from)))));
    }

    ValueRange range(int series) {
        return ranges[series];
    }

    int blockRows() {
        return blockRows;
    }

    Collection<HeldRow> blocks() {
        return blocks;
    }

    void save(StateWriter out) throws IOException {
        out.writeInt(blockRows);
        Positions.write(out, blockStart == null ? List.of() : List.of(blockStart));
        out.writeDoubles(sums);
        out.writeDoubles(counts);
        for (ValueRange range : ranges) {
            out.writeDouble(range.least());
            out.writeDouble(range.greatest());
            out.writeBoolean(range.isWhole());
        }
        HeldRow.write(out, blocks);
    }

    void restore(StateReader in) throws IOException {
        blockRows = in.readInt();
        blockStart = Positions.read(in).stream().findFirst().orElse(null);
        in.readDoubles(sums);
        in.readDoubles(counts);
        for (int series = 0; series < ranges.length; series++) {
            ranges[series] = new ValueRange(in.readDouble(), in.readDouble(), in.readBoolean());
        }
        blocks.addAll(HeldRow.read(in, sums.length));
    }
}
