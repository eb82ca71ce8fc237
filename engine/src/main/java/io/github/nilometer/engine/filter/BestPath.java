package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The MAP segmentation: the filter's recursion with a maximum in place of the sum, and back pointers. */
public final class BestPath {
    private final List<Track> tracks;
    private final boolean keepsPath;
    private final ChangeJudge judge;
    private final OutlierLog outliers;
    private final boolean expectsOutliers;
    /** Each series' smallest change at the latest row, and whether any is above 0. */
    private final double[] sizes;

    private Gaps gaps = Gaps.NONE;
    private boolean sized;
    private long firstRow;
    private int bestTrack;
    private @Nullable Lane bestLane;

    BestPath(List<Track> tracks, FilterOptions options) {
        this.tracks = tracks;
        keepsPath = options.keepsPath();
        judge = new ChangeJudge(tracks);
        expectsOutliers = options.outlierRate() > 0;
        outliers = new OutlierLog(keepsPath && expectsOutliers, options.series());
        sizes = new double[options.series()];
    }

    /** Takes note of a new row's smallest changes and missing cells, and of the row that opens the first segment. */
    void follow(Frame now, long first) {
        gaps = gaps.after(now);
        firstRow = first;
        for (int series = 0; series < sizes.length; series++) {
            sizes[series] = now.smallestChange(series);
            sized |= sizes[series] > 0;
        }
    }

    /** Returns the way into a change at the next row, whose whole mass under this hazard is given. */
    Origin origin(int hazard, long nextRow, double logMass) {
        Track winner = tracks.get(0);
        for (int i = 1; i < tracks.size(); i++) {
            Track rival = tracks.get(i);
            if (beats(
                    rival, rival.lanes[hazard].logBestEndingPath(), winner, winner.lanes[hazard].logBestEndingPath())) {
                winner = rival;
            }
        }
        Lane lane = winner.lanes[hazard];
        if (lane.bestEnding < 0) {
            return new Origin(nextRow, LogMath.LOG_ZERO, LogMath.LOG_ZERO, null);
        }
        Origin origin = lane.origin(lane.bestEnding);
        Certainty certainty = keepsPath ? judge.recent(origin, nextRow) : null;
        return new Origin(
                nextRow,
                logMass,
                lane.logBestEndingPath(),
                stretch(winner, lane.bestEnding, origin, nextRow, certainty));
    }

    /** A tie goes by name, so that the order of the models does not matter. */
    private static boolean beats(Track rival, double rivalScore, Track holder, double holderScore) {
        return rivalScore > holderScore
                || (rivalScore == holderScore && rival.member.name().compareTo(holder.member.name()) < 0);
    }

    private Stretch stretch(Track track, int slot, Origin origin, long end, @Nullable Certainty certainty) {
        double[] summary = keepsPath || sized ? track.summary(slot) : Origin.NOTHING;
        if (summary.length > 0) {
            System.arraycopy(sizes, 0, summary, summary.length - sizes.length, sizes.length);
        }
        Gaps gapsBefore = origin.before == null ? Gaps.NONE : origin.before.gaps;
        String model = track.member.name();
        return keepsPath
                ? new Stretch(
                        origin.start,
                        end,
                        model,
                        origin.before,
                        certainty,
                        summary,
                        track.skips(slot),
                        gapsBefore,
                        gaps)
                : new Stretch(origin.start, end, model, null, null, summary, 0, gapsBefore, gaps);
    }

    /** Finds the last, open segment, which pays for survival only. */
    void findBest() {
        Track holder = tracks.get(0);
        Lane held = holder.lanes[0];
        bestTrack = 0;
        for (int i = 0; i < tracks.size(); i++) {
            Track rival = tracks.get(i);
            for (int hazard = i == 0 ? 1 : 0; hazard < rival.lanes.length; hazard++) {
                Lane lane = rival.lanes[hazard];
                if (beats(rival, lane.logBestPath(), holder, held.logBestPath())) {
                    bestTrack = i;
                    holder = rival;
                    held = lane;
                }
            }
        }
        bestLane = held;
    }

    private Lane lane() {
        return Objects.requireNonNull(bestLane);
    }

    Origin lastOrigin() {
        return lane().origin(lane().best);
    }

    /** Returns the first row of the last segment. */
    public long start() {
        return lastOrigin().start;
    }

    /** Returns the model of the last segment. */
    public String model() {
        return tracks.get(bestTrack).member.name();
    }

    private Stretch last(long rows, @Nullable Certainty certainty) {
        try {
            return stretch(tracks.get(bestTrack), lane().best, lastOrigin(), rows, certainty);
        } catch (Fault fault) {
            throw fault.atRow(rows - 1);
        }
    }

    /** Returns the segments in order, with those that differ by less than the smallest change joined. */
    public List<Stretch> segments(long rows) {
        Deque<Stretch> found = new ArrayDeque<>();
        for (Stretch stretch = last(rows, judge.now(lastOrigin(), rows)); stretch != null; stretch = stretch.before) {
            found.addFirst(stretch);
        }
        List<Stretch> kept = new ArrayList<>();
        Stretch current = found.removeFirst();
        for (Stretch next : found) {
            if (isFalseStart(current) && next.length() > current.length()) {
                current = SmallChanges.extendBack(current, next);
            } else if (SmallChanges.matters(current, next)) {
                kept.add(current);
                current = next;
            } else {
                current = SmallChanges.join(current, next);
            }
        }
        kept.add(current);
        return kept;
    }

    /** Returns whether the change that began the last segment is worth reporting, as far as its rows can tell. */
    boolean lastChangeMatters(long rows) {
        Stretch before = lastOrigin().before;
        return before != null && !isFalseStart(before) && SmallChanges.matters(before, last(rows, null));
    }

    /** A spike in the first rows has nothing before it to be judged by, so it looks like a segment. */
    private boolean isFalseStart(Stretch stretch) {
        return expectsOutliers && stretch.end <= firstRow + OutlierLog.OPENING;
    }

    void noteOutliers(Frame frame, double[] means, Scale range) {
        if (outliers.isEnabled()) {
            outliers.note(
                    frame,
                    firstRow,
                    means,
                    range,
                    lastOrigin(),
                    tracks.get(bestTrack).skips(lane().best));
        }
    }

    /** Returns the rows that the path treats as outliers, in order. */
    public List<Outlier> outliers(long rows) {
        List<Outlier> all = new ArrayList<>();
        Stretch second = null;
        Stretch first = last(rows, null);
        for (; first.before != null && !isFalseStart(first); first = first.before) {
            second = first;
        }
        long judgedFrom = firstRow;
        if (second != null && isFalseStart(first) && second.length() > first.length()) {
            outliers.judgeOpening(firstRow, second, all);
            judgedFrom = second.start;
        }
        outliers.collect(judgedFrom, rows, lastOrigin(), tracks.get(bestTrack).skips(lane().best), all);
        return all;
    }

    void save(StateWriter out) throws IOException {
        out.writeLong(firstRow);
        out.writeBoolean(sized);
        out.writeDoubles(sizes);
        gaps.save(out);
        outliers.save(out);
    }

    void restore(StateReader in) throws IOException {
        firstRow = in.readLong();
        sized = in.readBoolean();
        in.readDoubles(sizes);
        gaps = Gaps.read(in);
        outliers.restore(in);
    }
}
