package io.github.nilometer.io.source;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON Lines as a table, with a column for every key that any object has. */
final class JsonSource implements Source {
    private final TextFile file;
    private final Set<String> names = new LinkedHashSet<>();

    private JsonSource(TextFile file) {
        this.file = file;
    }

    /** Returns the rows of JSON Lines, or those inside a single document. */
    static Source of(TextFile file, ReadSettings settings) throws IOException {
        Optional<Source> document = JsonDocument.read(file, settings);
        if (document.isPresent()) {
            return document.get();
        }
        JsonSource source = new JsonSource(file);
        source.findNames();
        return source;
    }

    private JsonObjects objects(TextLines text) throws IOException {
        long skipped = text.number();
        return new JsonObjects(text, line -> place(skipped + line));
    }

    private void findNames() throws IOException {
        try (JsonObjects objects = objects(file.open())) {
            for (Fields fields = objects.next(); fields != null; fields = objects.next()) {
                names.addAll(fields.names());
                if (names.size() > Limits.COLUMNS) {
                    throw Messages.refusal(place(fields.line()), Limits.tooManyColumns());
                }
            }
        }
    }

    @Override
    public Lines open() throws IOException {
        TextLines text = file.open();
        long skipped = text.number();
        JsonObjects objects = objects(text);
        Line line = new Line();
        return new Lines() {
            private boolean hasGivenNames;

            @Override
            public @Nullable Line next() throws IOException {
                if (!hasGivenNames) {
                    hasGivenNames = true;
                    names.forEach(name -> line.add(name, false));
                    return line;
                }
                Fields fields = objects.next();
                return fields == null ? null : fields.fill(line, skipped + fields.line(), names);
            }

            @Override
            public void close() throws IOException {
                objects.close();
            }
        };
    }

    @Override
    public String format() {
        return "JSON Lines" + file.details();
    }

    @Override
    public String place(long line) {
        return file.place(line);
    }

    @Override
    public boolean startsWithNames() {
        return true;
    }

    @Override
    public List<String> notes() {
        return file.notes();
    }
}
