package io.github.nilometer.engine.windows;

import com.google.common.primitives.Longs;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Stands between the rows and the filter. It hands over one row of numbers per window, and places what was found. */
public final class WindowStage {
    private final GuardedWindows windows;
    private final int series;
    private final boolean keepsSegmentation;
    private final RecentRows recent;
    private final Placer placer;
    private final WindowLog log;
    private long count;
    private long nextEdge;
    private long lastStart;
    private long lastStartRow;

    private record PlacedAlert(long index, long confirmedAt, double confidence, String modelBefore, String modelAfter)
            implements Alert {}

    private record PlacedSegmentation(List<Segment> segments, List<Changepoint> changepoints, List<Outlier> outliers)
            implements Segmentation {}

    private record RowLengths(SortedMap<Long, Double> overall, Map<String, SortedMap<Long, Double>> byModel)
            implements RunLengths {}

    /** Starts with no rows. Without a segmentation to keep, its memory is bounded but for a log of the rows. */
    public WindowStage(GuardedWindows windows, int series, boolean keepsSegmentation) {
        this.windows = windows;
        this.series = series;
        this.keepsSegmentation = keepsSegmentation;
        recent = new RecentRows(series, windows.history() + 2 + (int) windows.edge(Placer.REACH + 1));
        placer = new Placer(windows, recent, keepsSegmentation);
        log = new WindowLog(
                2 * series + (keepsSegmentation ? windows.quantities().size() : 0));
        nextEdge = windows.edge(1);
    }

    /** Takes a row. If it ends a window, this returns the numbers, which the caller filters before {@link #filtered}. */
    public double @Nullable [] add(double[] cells) {
        recent.add(cells);
        return recent.rows() < nextEdge
                ? null
                : windows.describe(recent.series(), recent.place(windows.edge(count)), recent.place(nextEdge));
    }

    /** Takes note that a window was filtered, and of the window at which the last segment now begins, or 0 for none. */
    public void filtered(long start) {
        int from = recent.place(windows.edge(count));
        int to = recent.place(nextEdge);
        double[] quantities = keepsSegmentation ? windows.measure(recent.series(), from, to) : new double[0];
        placer.advance(start);
        log.add(
                Totals.of(recent.series(), from, to, quantities),
                border -> keepsSegmentation && (placer.isCandidate(border - 1) || placer.isCandidate(border + 1)));
        count++;
        nextEdge = windows.edge(count + 1);
        lastStart = start;
        lastStartRow = placer.rowSoFar(start);
    }

    /** Returns how many rows it has taken. */
    public long rows() {
        return recent.rows();
    }

    /** Returns the first row of the last segment. It is a window's edge until the change is settled. */
    public long segmentStart() {
        return lastStartRow;
    }

    /** Returns an alert of the latest window, in rows. */
    public Alert alert(Alert found) {
        return new PlacedAlert(
                placer.place(found.index()).row(),
                recent.rows() - 1,
                found.confidence(),
                found.modelBefore(),
                found.modelAfter());
    }

    /** Returns run lengths in rows, counted from the windows' edges. */
    public RunLengths runLengths(RunLengths found) {
        Map<String, SortedMap<Long, Double>> byModel = new LinkedHashMap<>();
        found.byModel().forEach((model, chances) -> byModel.put(model, inRows(chances)));
        return new RowLengths(inRows(found.overall()), Collections.unmodifiableMap(byModel));
    }

    private SortedMap<Long, Double> inRows(SortedMap<Long, Double> chances) {
        SortedMap<Long, Double> counted = new TreeMap<>();
        chances.forEach((length, chance) -> counted.put(recent.rows() - 1 - windows.edge(count - 1 - length), chance));
        return Collections.unmodifiableSortedMap(counted);
    }

    /** Returns the last segment so far. A forecast has nothing else to go by, as windows do not know the phase. */
    public Segment lastSegment() {
        return new PlacedSegment(lastStartRow, recent.rows(), "", log.of(lastStart, count), List.of());
    }

    /** Returns the filter's segmentation in rows. The first and last segments reach to the ends of the rows. */
    public Segmentation segmentation(Segmentation found) {
        List<Place> places = found.changepoints().stream().map(this::place).toList();
        List<PlacedSegment> segments = new ArrayList<>();
        List<Changepoint> changes = new ArrayList<>();
        for (int i = 0; i < found.segments().size(); i++) {
            Segment segment = found.segments().get(i);
            segments.add(PlacedSegment.of(
                    i == 0 ? 0 : places.get(i - 1).row(),
                    i == places.size() ? recent.rows() : places.get(i).row(),
                    segment.model(),
                    log.of(i == 0 ? 0 : segment.start(), segment.end()),
                    series,
                    windows.quantities()));
            if (i > 0) {
                changes.add(PlacedChange.of(
                        found.changepoints().get(i - 1).confidence(),
                        places.get(i - 1),
                        segments.get(i - 1),
                        segments.get(i),
                        series));
            }
        }
        return new PlacedSegmentation(List.copyOf(segments), changes, List.of());
    }

    /**
     * A change stays on its own side of the middle of each segment, so that changes keep their order. Where the filter
     * doubts the edge by more than a window, the interval takes in that doubt.
     */
    private Place place(Changepoint change) {
        long window = change.index();
        Place place = placer.place(window);
        long least = (windows.edge(change.before().start()) + windows.edge(window)) / 2 + 1;
        long most = (windows.edge(window) + windows.edge(change.after().end())) / 2;
        long row = Math.min(most, Math.max(least, place.row()));
        long earliest = change.earliest() < window - 1 ? windows.edge(change.earliest()) : row;
        long latest = change.latest() > window + 1 ? windows.edge(change.latest()) : row;
        return new Place(row, Longs.min(row, earliest, place.earliest()), Longs.max(row, latest, place.latest()));
    }

    /** Names the rows that a result may still point to, with the edges of the windows that the filter names. */
    public void forEachNamedRow(Consumer<LongConsumer> namedWindows, LongConsumer named) {
        namedWindows.accept(window -> named.accept(windows.edge(window)));
        placer.forEachNamedRow(named);
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(count);
        out.writeLong(lastStart);
        recent.save(out);
        placer.save(out);
        log.save(out);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        count = in.readLong();
        lastStart = in.readLong();
        recent.restore(in);
        placer.restore(in);
        log.restore(in);
        nextEdge = windows.edge(count + 1);
        lastStartRow = placer.rowSoFar(lastStart);
    }
}
