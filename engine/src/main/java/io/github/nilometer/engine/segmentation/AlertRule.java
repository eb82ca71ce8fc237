package io.github.nilometer.engine.segmentation;

import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Announces a change once: when the MAP segmentation's last segment starts at a new change, and the posterior puts
 * enough of its mass on starts near that one.
 */
public final class AlertRule {
    private final List<ModelFilter> models;
    private final double confidence;
    private long lastIndex = -1;
    private long lastConfirmedAt = -1;

    private record Confirmed(long index, long confirmedAt, double confidence, String modelBefore, String modelAfter)
            implements Alert {}

    /** Takes the confidence that an alert needs. */
    public AlertRule(List<ModelFilter> models, double confidence) {
        this.models = models;
        this.confidence = confidence;
    }

    /** Returns the change that the latest row confirms, if any. */
    public @Nullable Alert check(MapSegmentation path, long row) {
        SegmentStart start = path.lastStart();
        MapSegment before = start.before;
        if (before == null || !isAnother(start.row, before.start())) {
            return null;
        }
        // One gap holds one change, unless the path has both ends of it, as it may where absent rows are zeros.
        if (path.input.before(start.row, 0) <= lastIndex && before.start() != lastIndex) {
            return null;
        }
        // A weak change is confirmed late and has a vague position, so "near" widens with the segment.
        long reach = Math.max(ChangeJudge.TOLERANCE, (row - start.row) / 2);
        // A start that is nearer to the previous change speaks for that one.
        long halfway = (Math.max(before.start(), lastIndex) + start.row) / 2;
        // The rows of a gap are one place in the input, however many they are.
        long first = Math.min(start.row - reach, path.input.before(start.row, ChangeJudge.TOLERANCE));
        long last = Math.max(start.row + reach, path.input.after(start.row, ChangeJudge.TOLERANCE, row + 1));
        double chance =
                chanceOfStartWithin(Math.min(Math.max(halfway + 1, first), path.input.before(start.row, 0)), last);
        if (chance < confidence || !path.lastChangeMatters(row + 1)) {
            return null;
        }
        lastIndex = start.row;
        lastConfirmedAt = row;
        return new Confirmed(start.row, row, Math.min(1, chance), before.model(), path.model());
    }

    /** Returns whether the path's last change is not the announced one, moved by later rows or drawn out over a few. */
    private boolean isAnother(long start, long previousStart) {
        if (lastIndex < 0 || start > lastConfirmedAt + ChangeJudge.TOLERANCE) {
            return true;
        }
        // The rows that confirmed the alert may have shown this very change, unless the path has both.
        long gap = start - lastIndex;
        return gap >= ChangeJudge.TOLERANCE && Math.abs(previousStart - lastIndex) < gap / 2;
    }

    private double chanceOfStartWithin(long first, long last) {
        double total = 0;
        for (ModelFilter model : models) {
            long[] starts = model.slots.start;
            for (RunLengthDistribution runs : model.runLengths) {
                double sum = 0;
                for (int slot = 0; slot < model.slots.extent; slot++) {
                    sum += starts[slot] >= first && starts[slot] <= last ? runs.weight[slot] : 0;
                }
                total += sum * runs.unit();
            }
        }
        return total;
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(lastIndex);
        out.writeLong(lastConfirmedAt);
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        lastIndex = in.readLong();
        lastConfirmedAt = in.readLong();
    }
}
