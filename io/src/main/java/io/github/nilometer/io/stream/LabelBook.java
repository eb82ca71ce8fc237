package io.github.nilometer.io.stream;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The labels of the rows that an alert may still name. Such a row opens a hypothesis that is alive, or is recent enough
 * for a sleeping model to replay it. So the book is bounded by the pruner, however far back its rows lie.
 */
final class LabelBook {
    private static final int LEAST_ROOM = 256;

    private final Detector detector;
    private final long replayedRows;
    private final List<Entry> entries = new ArrayList<>();
    private int room = LEAST_ROOM;

    private record Entry(long index, String label) {}

    LabelBook(Detector detector) {
        this.detector = detector;
        replayedRows =
                Long.parseLong(detector.settings().get(Setting.SLEEP_AFTER).orElse("0"));
    }

    /** Notes the label of the row that the detector has just taken. */
    void add(long index, String label) {
        if (!label.isEmpty()) {
            entries.add(new Entry(index, label));
        }
        if (entries.size() >= room) {
            sweep();
        }
    }

    /** Returns a row's label, which is empty if it had none. */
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

    private void sweep() {
        if (!entries.isEmpty() && !detector.isWarmingUp()) {
            long latest = detector.rows() - 1;
            Set<Long> runLengths = detector.runLengths().overall().keySet();
            entries.removeIf(
                    entry -> latest - entry.index() > replayedRows && !runLengths.contains(latest - entry.index()));
        }
        room = Math.max(LEAST_ROOM, 3 * entries.size());
    }

    void save(StateWriter out) throws IOException {
        sweep();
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
