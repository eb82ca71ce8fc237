package io.github.nilometer.io.stream;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The labels of the rows that an alert may still name. Such a row opens a hypothesis that is alive, or is recent enough
 * to be replayed. So the book is bounded by the pruner, however far back its rows lie. It is swept at fixed rows, so that
 * saving and resuming do not change what it holds.
 */
final class LabelBook {
    private static final int ROWS_PER_SWEEP = 128;

    private final Detector detector;
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(long index, String label) {}

    LabelBook(Detector detector) {
        this.detector = detector;
    }

    /** Notes the label of the row that the detector has just taken, and keeps at least so many recent ones. */
    void add(long index, String label, long recent) {
        if (!label.isEmpty()) {
            entries.add(new Entry(index, label));
        }
        if (index % ROWS_PER_SWEEP == 0 && !entries.isEmpty() && !detector.isWarmingUp()) {
            Set<Long> runLengths = detector.runLengths().overall().keySet();
            entries.removeIf(entry -> index - entry.index() > recent && !runLengths.contains(index - entry.index()));
        }
    }

    /** Returns a row's label, which is empty if it had none or is no longer known. */
    String label(long index) {
        return entries.stream()
                .filter(entry -> entry.index() == index)
                .map(Entry::label)
                .findFirst()
                .orElse("");
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    void save(StateWriter out) throws IOException {
        out.writeInt(entries.size());
        for (Entry entry : entries) {
            out.writeLong(entry.index());
            out.writeText(entry.label());
        }
    }

    void restore(StateReader in) throws IOException {
        for (int left = in.readCount(); left > 0; left--) {
            entries.add(new Entry(in.readLong(), in.readText()));
        }
    }
}
