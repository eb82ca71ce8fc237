package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.guard.PluginFault;
import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.MissingCounts;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.path.SegmentSummary;
import io.github.nilometer.engine.recursion.FilterOptions;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.numerics.LogMath;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The MAP segmentation. {@link RunLengthDistribution} runs the MAP recursion within each model, and this class takes
 * the maxima over the models:
 *
 * <pre>
 * c*_t+1 = max over m and n of p*_t(n, m) · H(n)     changeAt, which keeps the winner as a back pointer
 * MAP_t  = max over m, n and H of p*_t(n, m)         findBest; the last segment is open, so it pays no H
 * </pre>
 */
public final class MapSegmentation {
    private final List<ModelFilter> models;
    private final boolean keepsPath;
    final InputRows input;
    private final RelativeSizes relativeSizes;
    private final ShortSegments shortSegments;
    private final boolean hasLimits;
    private final ChangeJudge judge;
    private final OutlierLog outliers;
    private final ErrorLog errors;
    private final boolean expectsOutliers;
    /** Each series' smallest change at the latest row, and whether any is above 0. */
    private final double[] sizes;

    private MissingCounts missing = MissingCounts.NONE;
    private boolean sized;
    private double cellOutlierRate;
    private long firstRow;
    private int bestModel;
    private @Nullable RunLengthDistribution bestRuns;

    /** Follows these models, whose list may change. */
    public MapSegmentation(List<ModelFilter> models, FilterOptions options) {
        this.models = models;
        keepsPath = options.keepsPath();
        input = new InputRows(options.positions());
        relativeSizes = new RelativeSizes(options.limits());
        shortSegments = new ShortSegments(options.limits().shortest(), input, relativeSizes::differClearly);
        hasLimits = relativeSizes.anyShare() || options.limits().shortest() > 1;
        judge = new ChangeJudge(models, input);
        expectsOutliers = options.outlierRate() > 0;
        outliers = new OutlierLog(keepsPath && expectsOutliers, options.series());
        errors = new ErrorLog(keepsPath ? options.series() : 0);
        sizes = new double[options.series()];
    }

    /** Takes note of a row that the models are about to see, and of the row that opens the first segment. */
    public void follow(FilterRow now, long first) {
        if (sized && now.index > first && models.get(bestModel).mayHideDifferences()) {
            measureStray(now);
        }
        if (keepsPath && now.index > first && runs().best >= 0) {
            errors.check(now, models.get(bestModel), runs().best, start());
        }
        cellOutlierRate = now.cellRate;
        missing = missing.after(now);
        firstRow = first;
        for (int series = 0; series < sizes.length; series++) {
            sizes[series] = now.smallestChange(series);
            sized |= sizes[series] > 0 || hasLimits;
        }
    }

    /** A model of a cycle predicts what its level and slope do not show. This measures how much, in the last segment. */
    private void measureStray(FilterRow row) {
        ModelFilter model = models.get(bestModel);
        MapSegment segment = segment(model, runs().best, lastStart(), row.index, null);
        double[] distances = new double[sizes.length];
        model.guard.run(() -> {
            PosteriorPredictive next = model.segments.predict(runs().best, row);
            Arrays.setAll(distances, series -> next.mean(series) - segment.levelAt((double) row.index, series));
        });
        lastStart().addStray(distances);
    }

    /** Returns the change at the next row under one hazard, given its log c. */
    public SegmentStart changeAt(long nextRow, int hazard, double logMass) {
        ModelFilter winner = models.get(0);
        for (int i = 1; i < models.size(); i++) {
            ModelFilter rival = models.get(i);
            if (beats(
                    rival,
                    rival.runLengths[hazard].logBestEndingPath(),
                    winner,
                    winner.runLengths[hazard].logBestEndingPath())) {
                winner = rival;
            }
        }
        RunLengthDistribution runs = winner.runLengths[hazard];
        if (runs.bestEnding < 0) {
            return new SegmentStart(nextRow, LogMath.LOG_ZERO, LogMath.LOG_ZERO, null);
        }
        SegmentStart start = runs.start(runs.bestEnding);
        Certainty certainty = keepsPath ? judge.recent(start, nextRow) : null;
        return new SegmentStart(
                nextRow,
                logMass,
                runs.logBestEndingPath(),
                segment(winner, runs.bestEnding, start, nextRow, certainty));
    }

    /** A tie goes by name, so that the order of the models does not matter. */
    private static boolean beats(ModelFilter rival, double rivalScore, ModelFilter holder, double holderScore) {
        return rivalScore > holderScore
                || (rivalScore == holderScore && rival.member.name().compareTo(holder.member.name()) < 0);
    }

    private MapSegment segment(
            ModelFilter model, int slot, SegmentStart start, long end, @Nullable Certainty certainty) {
        return new MapSegment(
                start.row,
                end,
                model.member.name(),
                backPointer(start, end),
                certainty,
                keepsPath || sized ? model.summary(slot, sizes, start.stray()) : SegmentSummary.NONE,
                keepsPath ? model.skips(slot) : 0,
                start.before == null ? MissingCounts.NONE : start.before.missing(),
                missing);
    }

    /** Finds the last, open segment, which pays for survival only. */
    public void findBest() {
        ModelFilter holder = models.get(0);
        RunLengthDistribution held = holder.runLengths[0];
        bestModel = 0;
        for (int i = 0; i < models.size(); i++) {
            ModelFilter rival = models.get(i);
            for (int hazard = i == 0 ? 1 : 0; hazard < rival.runLengths.length; hazard++) {
                RunLengthDistribution runs = rival.runLengths[hazard];
                if (beats(rival, runs.logBestPath(), holder, held.logBestPath())) {
                    bestModel = i;
                    holder = rival;
                    held = runs;
                }
            }
        }
        bestRuns = held;
    }

    private RunLengthDistribution runs() {
        return Objects.requireNonNull(bestRuns);
    }

    SegmentStart lastStart() {
        return runs().start(runs().best);
    }

    /** Returns the first row of the last segment. */
    public long start() {
        return lastStart().row;
    }

    /** Returns the filter that holds the last segment. */
    public ModelFilter leader() {
        return models.get(bestModel);
    }

    /** Returns the slot of the last segment. */
    public int leadingSlot() {
        return runs().best;
    }

    /** Returns the model of the last segment. */
    public String model() {
        return models.get(bestModel).member.name();
    }

    private MapSegment last(long rows, @Nullable Certainty certainty) {
        try {
            return segment(models.get(bestModel), runs().best, lastStart(), rows, certainty);
        } catch (PluginFault fault) {
            throw fault.atRow(rows - 1);
        }
    }

    /** Returns the segments in order, with those that differ by less than the smallest change joined. */
    public List<MapSegment> segments(long rows) {
        Deque<MapSegment> found = new ArrayDeque<>();
        for (MapSegment segment = last(rows, judge.now(lastStart(), rows));
                segment != null;
                segment = segment.before()) {
            found.addFirst(segment);
        }
        List<MapSegment> kept = new ArrayList<>();
        MapSegment current = found.removeFirst();
        for (MapSegment next : found) {
            if (isFalseStart(current) && next.length() > current.length()) {
                current = JoinedSegments.extendBack(current, next);
            } else if (relativeSizes.matters(current, next)) {
                kept.add(current);
                current = next;
            } else {
                current = JoinedSegments.join(current, next);
                // With memory, a jump that has faded shows only once the rows after it are joined to it.
                while (current.summary().hasMemory()
                        && !kept.isEmpty()
                        && !relativeSizes.matters(kept.get(kept.size() - 1), current)) {
                    current = JoinedSegments.join(kept.remove(kept.size() - 1), current);
                }
            }
        }
        kept.add(current);
        return shortSegments.absorb(kept);
    }

    /** Returns whether the change that began the last segment is worth reporting, as far as its rows can tell. */
    boolean lastChangeMatters(long rows) {
        MapSegment before = lastStart().before;
        if (before == null || isFalseStart(before)) {
            return false;
        }
        MapSegment last = last(rows, null);
        MapSegment lasting = lastLong(before);
        return lasting != null
                && !shortSegments.isShort(last)
                && (shortSegments.isShort(before)
                        ? relativeSizes.differClearly(lasting, last)
                        : relativeSizes.matters(before, last));
    }

    /** Returns the latest segment that is not too short, from this one back. */
    private @Nullable MapSegment lastLong(@Nullable MapSegment latest) {
        MapSegment segment = latest;
        while (segment != null && shortSegments.isShort(segment)) {
            segment = segment.before();
        }
        return segment;
    }

    /** A live stream keeps no path, but a short segment points to the one that the next must be compared with. */
    private @Nullable MapSegment backPointer(SegmentStart start, long end) {
        return keepsPath ? start.before : shortSegments.isShort(start.row, end) ? lastLong(start.before) : null;
    }

    /** A spike in the first rows has nothing before it to be judged by, so it looks like a segment. */
    private boolean isFalseStart(MapSegment segment) {
        return expectsOutliers && segment.end() <= firstRow + OutlierLog.OPENING;
    }

    /** Takes note of a row that the models have seen, with its predicted means. */
    public void noteOutliers(FilterRow row, double[] means, Scale range) {
        if (outliers.isEnabled()) {
            outliers.note(
                    row,
                    firstRow,
                    means,
                    range,
                    lastStart(),
                    models.get(bestModel).skips(runs().best));
        }
    }

    /** Returns the rows that the path treats as outliers, in order. */
    public List<Outlier> outliers(long rows) {
        List<Outlier> all = new ArrayList<>();
        MapSegment second = null;
        MapSegment first = last(rows, null);
        for (; first.before() != null && !isFalseStart(first); first = first.before()) {
            second = first;
        }
        long judgedFrom = firstRow;
        if (second != null && isFalseStart(first) && second.length() > first.length()) {
            outliers.judgeOpening(firstRow, second, all);
            judgedFrom = second.start();
        }
        outliers.collect(judgedFrom, rows, lastStart(), models.get(bestModel).skips(runs().best), all);
        return all;
    }

    /** Returns how each series' values have fallen within their predictions, if the path is kept. */
    public List<ErrorCounts> errorCounts() {
        return errors.counts;
    }

    /** Returns the chance of an outlier that the latest row's cells had. */
    public double cellOutlierRate() {
        return cellOutlierRate;
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(firstRow);
        out.writeBoolean(sized);
        out.writeDoubles(sizes);
        missing.save(out);
        outliers.save(out);
        errors.save(out);
        out.writeDouble(cellOutlierRate);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        firstRow = in.readLong();
        sized = in.readBoolean();
        in.readDoubles(sizes);
        missing = MissingCounts.read(in);
        outliers.restore(in);
        errors.restore(in);
        cellOutlierRate = in.version() >= 2 ? in.readDouble() : 0;
    }
}
