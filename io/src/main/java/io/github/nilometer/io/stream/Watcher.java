package io.github.nilometer.io.stream;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.state.Envelope;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.io.series.BlankRows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;

/** A detector on an endless stream of labelled rows, of which only the alerts are wanted. For one thread at a time. */
public final class Watcher {
    private static final Envelope ENVELOPE = new Envelope("stream state", "NILOLIVE", 1);

    private final Detector detector;
    private final LabelBook labels;
    private final LabelBook tags;

    private Watcher(Detector detector) {
        this.detector = detector;
        labels = new LabelBook(detector);
        tags = new LabelBook(detector);
    }

    /** Starts with no rows. */
    public static Watcher start(DetectorBuilder builder) {
        return new Watcher(builder.keepSegmentation(false).build());
    }

    /** Goes on from a {@link #snapshot}, which is refused if it is damaged or does not fit the builder. */
    public static Watcher restore(DetectorBuilder builder, byte[] snapshot) {
        try (StateReader in = ENVELOPE.open(snapshot)) {
            Watcher watcher = new Watcher(builder.keepSegmentation(false).restore(in.readBlock()));
            watcher.labels.restore(in);
            if (in.available() > 0) {
                watcher.tags.restore(in);
            }
            return watcher;
        } catch (IOException unreadable) {
            throw ENVELOPE.damaged(unreadable.toString());
        }
    }

    /** Returns the number of rows taken. */
    public long rows() {
        return detector.rows();
    }

    /** Returns whether the first rows are still held to fix the units, so that no change can be announced yet. */
    public boolean isWarmingUp() {
        return detector.isWarmingUp();
    }

    /**
     * Takes a row, and returns the change that it confirms.
     *
     * @param onRefusal told of a value that the detector cannot use; unless it throws, the row counts as missing
     */
    public Optional<AlertLine> take(Row row, String label, Consumer<RowException> onRefusal) {
        return take(row, label, "", onRefusal);
    }

    /** Takes a row that also has a text, such as a commit, for the alert that names it. */
    public Optional<AlertLine> take(Row row, String label, String tag, Consumer<RowException> onRefusal) {
        Step step;
        try {
            step = detector.update(row);
        } catch (RowException refusal) {
            onRefusal.accept(refusal);
            step = detector.update(blank(row));
        }
        labels.add(step.index(), label);
        tags.add(step.index(), tag);
        return step.alert()
                .map(alert -> new AlertLine(
                        alert.index(),
                        labels.label(alert.index()),
                        alert.confirmedAt(),
                        label,
                        alert.confidence(),
                        alert.modelBefore(),
                        alert.modelAfter(),
                        tags.label(alert.index())));
    }

    private static Row blank(Row row) {
        Row blank = BlankRows.of(row.size(), row.exogenousSize());
        return row.time().map(blank::withTime).orElse(blank);
    }

    /** Returns the whole state. A model that cannot save its own is refused by name. */
    public byte[] snapshot() {
        StateWriter out = new StateWriter();
        try {
            out.writeBlock(detector.snapshot());
            labels.save(out);
            if (!tags.isEmpty()) {
                tags.save(out);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return ENVELOPE.seal(out);
    }
}
