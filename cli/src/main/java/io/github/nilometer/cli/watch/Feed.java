package io.github.nilometer.cli.watch;

import com.google.common.collect.Iterables;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.io.result.KeyNotes;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.stream.AlertLine;
import io.github.nilometer.io.stream.KeyStream;
import io.github.nilometer.io.stream.KeyStreams;
import io.github.nilometer.io.stream.ReplayFilter;
import io.github.nilometer.io.stream.SavedStream;
import io.github.nilometer.io.stream.StreamRow;
import io.github.nilometer.io.table.LiveReader;
import io.github.nilometer.io.table.LiveRow;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The way of a row from the reader to its key's detector, and of its alert to standard output. */
final class Feed {
    private static final String COUNTS_AS_MISSING = "The row counts as missing.";
    private static final int ROWS_PER_TELLING = 16;
    private static final int MOST_TOLD = 100;

    private final LiveReader reader;
    private final KeyStreams streams;
    private final boolean hasKeys;
    private final int mostKeys;
    private final boolean isStrict;
    private final Console console;
    private final Set<String> failedKeys = new HashSet<>();
    private final Set<String> told = new HashSet<>();
    private long skipped;
    private boolean hasNotedSkips;
    private boolean isChanged;
    private boolean isMidRow;

    Feed(LiveReader reader, KeyStreams streams, int mostKeys, boolean isStrict, Console console) {
        this.reader = reader;
        this.streams = streams;
        this.mostKeys = mostKeys;
        this.isStrict = isStrict;
        this.console = console;
        hasKeys = !reader.keyColumns().isEmpty();
    }

    /** Waits for a row and takes it. Returns false at the end of the input. */
    boolean advance(BooleanSupplier isUnfinished) throws IOException {
        Optional<LiveRow> read = reader.next();
        if (read.isEmpty()) {
            finish();
            return false;
        }
        StreamRow row = StreamRow.of(read.get(), isUnfinished.getAsBoolean());
        String key = read.get().key().orElse("");
        if (streams.wasForgotten(key, row)) {
            skipped++;
        } else if (streams.has(key) || admits(key, row)) {
            take(streams.get(key), replays -> replays.offer(row));
            streams.sweep(false);
        }
        return true;
    }

    /** Returns whether a key that is not being watched may start, and says why if it may not. */
    private boolean admits(String key, StreamRow row) {
        Optional<String> problem = KeyStreams.problemWith(key);
        if (problem.isPresent()) {
            report(
                    row.problem().isEmpty() ? place(row) + ": " + problem.get() : row.problem(),
                    "The row is passed over.");
            return false;
        }
        if (failedKeys.contains(key)) {
            return false;
        }
        streams.sweep(streams.all().size() + failedKeys.size() >= mostKeys);
        if (streams.all().size() + failedKeys.size() >= mostKeys) {
            throw new ConfigurationException(place(row) + ": there are more than " + Figures.grouped(mostKeys)
                    + " keys. Check that --by names the right columns, let idle keys --expire, or raise --max-keys.");
        }
        try {
            streams.get(key);
        } catch (ConfigurationException | PluginException failure) {
            giveUp(key, failure);
        }
        return streams.has(key);
    }

    /** Takes the rows that were held back in case they were a replay. */
    void finish() throws IOException {
        for (KeyStream stream : List.copyOf(streams.all())) {
            take(stream, ReplayFilter::finish);
        }
        noteSkips();
    }

    private void take(KeyStream stream, Function<ReplayFilter, List<StreamRow>> newRows) throws IOException {
        long skippedBefore = stream.replays.skipped();
        List<StreamRow> rows = newRows.apply(stream.replays);
        skipped += stream.replays.skipped() - skippedBefore;
        try {
            for (StreamRow row : rows) {
                noteSkips();
                if (row.isUnfinished()) {
                    stream.position.hold(row);
                    console.note(
                            place(row) + " has no line end, so it may be half written. It waits for the next run.");
                } else {
                    take(stream, row);
                }
                isChanged = true;
            }
        } catch (PluginException failure) {
            giveUp(stream.key, failure);
        }
    }

    private void giveUp(String key, RuntimeException failure) {
        if (!hasKeys || isStrict) {
            throw failure;
        }
        isMidRow = false;
        streams.remove(key);
        failedKeys.add(key);
        report("Key '" + key + "': " + failure.getMessage(), "This run passes over the key from now on.");
    }

    private void take(KeyStream stream, StreamRow row) throws IOException {
        if (!row.problem().isEmpty()) {
            report(row.problem(), COUNTS_AS_MISSING);
        }
        isMidRow = true;
        streams.touch(stream, row);
        Optional<AlertLine> alert = stream.watcher()
                .take(
                        row.row(),
                        row.label(),
                        row.tag(),
                        refusal -> report(
                                place(row) + ", column '" + refusal.column() + "': " + refusal.problem(),
                                COUNTS_AS_MISSING));
        boolean wasInOrder = !stream.position.hasGoneBack();
        stream.position.advance(row);
        if (wasInOrder && stream.position.hasGoneBack()) {
            console.note(place(row) + ": the time goes back to " + row.label() + ". Rows are taken as they come.");
        }
        if (stream.watcher().rows() % ROWS_PER_TELLING == 1) {
            tellPlan(stream);
        }
        if (alert.isPresent()) {
            console.out().write(alert.get().toJson(stream.key) + "\n");
            console.out().flush();
        }
        isMidRow = false;
    }

    /** Says what is new in the plan. Of many keys it gives only the notes, and each kind once. */
    private void tellPlan(KeyStream stream) {
        for (String sentence : Iterables.concat(
                hasKeys ? List.<String>of() : stream.watcher().assumptions(),
                stream.watcher().notes())) {
            if (told.size() < MOST_TOLD && told.add(KeyNotes.kind(sentence))) {
                console.note(hasKeys ? "Key '" + stream.key + "': " + sentence : sentence);
            }
        }
    }

    private void report(String problem, String consequence) {
        if (isStrict) {
            isMidRow = false;
            throw new ConfigurationException(problem);
        }
        console.err().print(SafeText.forTerminal(problem) + " " + consequence + "\n");
    }

    private String place(StreamRow row) {
        return row.line() == 0 ? "The last line of the previous input" : "standard input, line " + row.line();
    }

    private void noteSkips() {
        if (!hasNotedSkips && skipped > 0) {
            console.note("Skipped " + skipped + (skipped == 1 ? " row" : " rows") + " already seen.");
        }
        hasNotedSkips = true;
    }

    /** Returns whether there is something new to save. After a failure within a row, or a lost alert, there is not. */
    boolean needsSaving() {
        return isChanged && !isMidRow;
    }

    byte[] state() {
        return SavedStream.write(reader, streams);
    }

    void markSaved() {
        isChanged = false;
    }
}
