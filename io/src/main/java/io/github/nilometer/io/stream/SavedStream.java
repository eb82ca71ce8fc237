package io.github.nilometer.io.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.state.Envelope;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.io.table.LiveReader;
import io.github.nilometer.io.table.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The contents of a state file: the columns that were read, and for each key how far it was read and its snapshot. */
public final class SavedStream {
    private static final String KEYED_MAGIC = "NILOKEYS";
    private static final Envelope PLAIN = new Envelope("state file", "NILOFILE", 1);
    private static final Envelope KEYED = new Envelope("state file", KEYED_MAGIC, 1);

    private final String timeColumn;
    private final List<String> series;
    private final List<String> exogenous;
    private final List<String> by;
    private final boolean isTimed;
    private final StateReader rest;

    private SavedStream(StateReader in, boolean hasKeys) throws IOException {
        timeColumn = in.readText();
        series = in.readTexts();
        exogenous = in.readTexts();
        by = hasKeys ? in.readTexts() : List.of();
        in.mark(Integer.MAX_VALUE);
        isTimed = hasKeys ? in.readBoolean() : Position.read(in).hasTime();
        if (!hasKeys) {
            in.reset();
        }
        rest = in;
    }

    /** Reads a state file's bytes, and refuses them if they are damaged or newer. */
    public static SavedStream read(byte[] bytes) {
        boolean hasKeys = new String(bytes, 0, Math.min(bytes.length, KEYED_MAGIC.length()), UTF_8).equals(KEYED_MAGIC);
        try {
            return new SavedStream((hasKeys ? KEYED : PLAIN).open(bytes), hasKeys);
        } catch (IOException unreadable) {
            throw PLAIN.damaged(unreadable.toString());
        }
    }

    /** Returns a state file's bytes. */
    public static byte[] write(LiveReader reader, KeyStreams streams) {
        boolean hasKeys = !reader.keyColumns().isEmpty();
        StateWriter out = new StateWriter();
        try {
            out.writeText(reader.timeColumn().orElse(""));
            out.writeTexts(reader.series());
            out.writeTexts(reader.exogenous());
            if (hasKeys) {
                out.writeTexts(reader.keyColumns());
                out.writeBoolean(streams.all().stream().anyMatch(stream -> stream.position.hasTime()));
            }
            streams.save(out, hasKeys);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return (hasKeys ? KEYED : PLAIN).seal(out);
    }

    /** Fills the options' gaps with the saved columns, which another first row might not suggest again. */
    public ReadOptions complete(ReadOptions given) {
        ReadOptions saved = ReadOptions.defaults()
                .with("time", timeColumn.isEmpty() ? "none" : timeColumn)
                .with("columns", series);
        saved = exogenous.isEmpty() ? saved : saved.with("exogenous", exogenous);
        return (by.isEmpty() ? saved : saved.with("by", by)).withAll(given.values());
    }

    /** Returns whether the rows had times that order them. */
    public boolean isTimed() {
        return isTimed;
    }

    /** Restores every key, once. It refuses a reader with another time or key, and settings that do not fit. */
    public void restore(LiveReader reader, KeyStreams streams) {
        if (!reader.timeColumn().orElse("").equalsIgnoreCase(timeColumn)) {
            throw savedWith("--time " + (timeColumn.isEmpty() ? "none" : timeColumn));
        }
        if (!String.join(",", reader.keyColumns()).equalsIgnoreCase(String.join(",", by))) {
            throw savedWith(by.isEmpty() ? "no --by" : "--by " + String.join(",", by));
        }
        try {
            streams.restore(rest, !by.isEmpty());
        } catch (IOException unreadable) {
            throw PLAIN.damaged(unreadable.toString());
        }
    }

    private static ConfigurationException savedWith(String flag) {
        return new ConfigurationException("It was saved with " + flag + ". Resume with that, or start afresh.");
    }
}
