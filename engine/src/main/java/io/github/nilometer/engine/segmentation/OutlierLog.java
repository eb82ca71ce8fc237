package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists the rows that the MAP segmentation skips. The first row after a change looks like an outlier at first, so a row
 * is judged a fixed number of rows later.
 */
final class OutlierLog {
    /** The first rows of all, which have too little before them to be judged as they come. */
    static final int OPENING = 2;

    private static final int DELAY = 32;
    /** An opening value is an outlier if it lies this many standard deviations from the segment after it. */
    private static final double FAR = 4;

    private final boolean enabled;
    private final List<Outlier> settled = new ArrayList<>();
    // For each of the latest rows, the cell furthest from its prediction.
    private final int[] suspectSeries = new int[DELAY];
    private final double[] suspectValue = new double[DELAY];

    private final double[][] opening;

    private record Cell(long index, int series, double value) implements Outlier {}

    OutlierLog(boolean enabled, int series) {
        opening = new double[enabled ? OPENING : 0][series];
        this.enabled = enabled;
    }

    boolean isEnabled() {
        return enabled;
    }

    /** Takes the latest row, with the start and the skips of the path's last segment. */
    void note(FilterRow row, long firstRow, double[] means, Scale range, SegmentStart start, long skips) {
        judge(row.index - DELAY, row.index + 1, start, skips, settled);
        int place = (int) (row.index % DELAY);
        MapSegment known = row.starts[0].before;
        double furthest = -1;
        for (int series = 0; series < means.length; series++) {
            if (row.index < firstRow + OPENING) {
                opening[(int) (row.index - firstRow)][series] = row.value(series);
            }
            double usual = known == null ? Double.NaN : usualDistance(known, series);
            double distance = Math.abs(row.value(series) - means[series]) / (usual > 0 ? usual : range.spread(series));
            if (distance > furthest) {
                furthest = distance;
                suspectSeries[place] = series;
                suspectValue[place] = row.value(series);
            }
        }
    }

    private static double usualDistance(MapSegment segment, int series) {
        return Math.max(segment.noise(series), segment.summary().smallestChange(series));
    }

    /** Adds the opening rows that lie far from the segment which follows them. */
    void judgeOpening(long firstRow, MapSegment next, List<Outlier> into) {
        for (long row = firstRow; enabled && row < next.start(); row++) {
            double[] values = opening[(int) (row - firstRow)];
            double furthest = FAR;
            Cell outlier = null;
            for (int series = 0; series < next.summary().series(); series++) {
                double distance =
                        Math.abs(values[series] - next.levelAt((double) row, series)) / usualDistance(next, series);
                if (distance > furthest) {
                    furthest = distance;
                    outlier = new Cell(row, series, values[series]);
                }
            }
            if (outlier != null) {
                into.add(outlier);
            }
        }
    }

    /** Adds the outliers from some row on, given the start and the skips of the path's last segment. */
    void collect(long from, long rows, SegmentStart start, long skips, List<Outlier> into) {
        for (Outlier outlier : settled) {
            if (outlier.index() >= from) {
                into.add(outlier);
            }
        }
        for (long row = Math.max(from, rows - DELAY); enabled && row < rows; row++) {
            judge(row, rows, start, skips, into);
        }
    }

    private void judge(long row, long rows, SegmentStart start, long skips, List<Outlier> into) {
        long bits = skips >>> (rows - 1 - row);
        if (row < start.row) {
            MapSegment segment = start.before;
            while (segment != null && row < segment.start()) {
                segment = segment.before();
            }
            bits = segment == null ? 0 : segment.skips() >>> (segment.end() - 1 - row);
        }
        if ((bits & 1) != 0) {
            int place = (int) (row % DELAY);
            into.add(new Cell(row, suspectSeries[place], suspectValue[place]));
        }
    }

    void save(StateWriter out) throws IOException {
        if (enabled) {
            for (double[] row : opening) {
                out.writeDoubles(row);
            }
            out.writeDoubles(suspectValue);
            for (int series : suspectSeries) {
                out.writeInt(series);
            }
            out.writeInt(settled.size());
            for (Outlier outlier : settled) {
                out.writeLong(outlier.index());
                out.writeInt(outlier.series());
                out.writeDouble(outlier.value());
            }
        }
    }

    void restore(StateReader in) throws IOException {
        if (enabled) {
            for (double[] row : opening) {
                in.readDoubles(row);
            }
            in.readDoubles(suspectValue);
            for (int place = 0; place < DELAY; place++) {
                suspectSeries[place] = in.readInt();
            }
            for (int left = in.readCount(); left > 0; left--) {
                settled.add(new Cell(in.readLong(), in.readInt(), in.readDouble()));
            }
        }
    }
}
