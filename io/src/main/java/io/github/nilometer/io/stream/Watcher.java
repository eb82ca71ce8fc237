package io.github.nilometer.io.stream;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.Envelope;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.io.safe.TimeStyle;
import io.github.nilometer.io.series.BlankRows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A detector on an endless stream of labelled rows, of which only the alerts are wanted. For one thread at a time. */
public final class Watcher {
    private static final Envelope ENVELOPE = new Envelope("stream state", "NILOLIVE", 1);

    /** A new plan filters so many past rows again, and its alerts may name any of them. */
    private static final int ROWS_OF_A_NEW_PLAN = 2048;

    private final Detector detector;
    private final long replayedRows;
    private final long revisitedRows;
    private final boolean fillsWithZeros;
    private final LabelBook labels;
    private final LabelBook tags;

    private Watcher(Detector detector) {
        this.detector = detector;
        Settings settings = detector.settingsInForce();
        replayedRows = Long.parseLong(settings.get(Setting.SLEEP_AFTER).orElse("0"));
        boolean mayReplan =
                detector.preset().isPresent() && !settings.all(Setting.SURVEY).contains("off");
        revisitedRows = Math.max(replayedRows, mayReplan ? ROWS_OF_A_NEW_PLAN : 0);
        fillsWithZeros = settings.all(Setting.ABSENT).contains("zero");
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
        // An alert knows its own time, so a label that is a date can be written again.
        labels.add(step.index(), label, row.time().isPresent() ? replayedRows : revisitedRows);
        tags.add(step.index(), tag, revisitedRows);
        return step.alert()
                .map(alert -> new AlertLine(
                        alert.index(),
                        timeOf(alert, row, label),
                        alert.confirmedAt(),
                        label,
                        alert.confidence(),
                        alert.modelBefore(),
                        alert.modelAfter(),
                        tags.label(alert.index())));
    }

    /** Returns an alert's time as it was typed, or else in the style of the row that confirmed it. */
    private String timeOf(Alert alert, Row latest, String latestLabel) {
        String typed = labels.label(alert.index());
        if ((!typed.isEmpty() && !fillsWithZeros)
                || alert.time().isEmpty()
                || latest.time().isEmpty()
                || latestLabel.isEmpty()) {
            return typed;
        }
        LocalDate day = latest.time().get().local().toLocalDate();
        boolean couldSwapDayAndMonth = day.getDayOfMonth() == day.getMonthValue() && !latestLabel.matches("\\d{4}.*");
        return TimeStyle.of(
                        couldSwapDayAndMonth
                                ? Map.of()
                                : Map.of(latestLabel, latest.time().get()))
                .format(alert.time().get());
    }

    /** Returns what the present plan assumes of the data. */
    public List<String> assumptions() {
        return detector.assumptions();
    }

    /** Returns what else the user should know of it. */
    public List<String> notes() {
        return detector.notes();
    }

    private static Row blank(Row row) {
        Row blank = BlankRows.of(row.size(), row.exogenousSize());
        return row.time().map(blank::withTime).orElse(blank);
    }

    /** Returns the whole state. A model that cannot save its own is refused by name. */
    public byte[] snapshot() {
        StateWriter out = ENVELOPE.start();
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
