package io.github.nilometer.io.arrange;

import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source with some lines left out or changed as they pass. */
abstract class EditedSource implements Source {
    private final Source original;

    EditedSource(Source original) {
        this.original = original;
    }

    /** May change a line, and returns whether to keep it. */
    abstract boolean edit(Line line);

    /** Returns what the user should know about the edits, after a full pass. */
    abstract List<String> notesOnEdits();

    @Override
    public Lines open() throws IOException {
        Lines lines = original.open();
        return new Lines() {
            @Override
            public @Nullable Line next() throws IOException {
                Line line = lines.next();
                while (line != null && !edit(line)) {
                    line = lines.next();
                }
                return line;
            }

            @Override
            public void close() throws IOException {
                lines.close();
            }
        };
    }

    @Override
    public String format() {
        return original.format();
    }

    @Override
    public String place(long line) {
        return original.place(line);
    }

    @Override
    public Delimiter delimiter() {
        return original.delimiter();
    }

    @Override
    public boolean omitsEmptyCells() {
        return original.omitsEmptyCells();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(original.notes().stream(), notesOnEdits().stream()).toList();
    }
}
