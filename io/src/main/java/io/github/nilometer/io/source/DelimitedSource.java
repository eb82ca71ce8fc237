package io.github.nilometer.io.source;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Text with a delimiter between its cells. */
final class DelimitedSource implements Source {
    private final TextFile file;
    private final Delimiter delimiter;
    private final boolean declaresDelimiter;
    private final boolean padsQuotes;

    DelimitedSource(TextFile file, ReadSettings settings) {
        this.file = file;
        file.checkLineLength();
        List<String> head = file.head();
        Optional<Delimiter> declared = head.isEmpty() ? Optional.empty() : Delimiter.declaredBy(head.get(0));
        declaresDelimiter = declared.isPresent();
        Optional<String> named = settings.text(ReadSettings.DELIMITER);
        if (named.isPresent()) {
            delimiter = Delimiter.named(named.get());
        } else {
            delimiter = declaresDelimiter ? declared.get() : new DelimiterGuess(head, settings.missing()).best();
        }
        String text = "\n" + String.join("\n", head);
        padsQuotes = text.contains(delimiter.sign() + " ") && text.contains(" \"");
    }

    @Override
    public Lines open() throws IOException {
        TextLines text = file.open();
        text.skipLines(declaresDelimiter ? 1 : 0);
        Lines lines = delimiter.equals(Delimiter.SPACE) ? spaced(text) : new CsvLines(text, this, padsQuotes);
        return file.doublesReturns() ? withoutSpacers(lines) : lines;
    }

    /** CR CR LF reads as a blank line after every line, which must not count as a gap. */
    private static Lines withoutSpacers(Lines lines) {
        return new Lines() {
            @Override
            public @Nullable Line next() throws IOException {
                Line line = lines.next();
                return line != null && line.isBlank() && line.number() % 2 == 0 ? lines.next() : line;
            }

            @Override
            public void close() throws IOException {
                lines.close();
            }
        };
    }

    private Lines spaced(TextLines text) {
        Line line = new Line();
        return new Lines() {
            @Override
            public @Nullable Line next() throws IOException {
                if (!text.advance()) {
                    return null;
                }
                text.split(delimiter, line);
                if (text.tooLong() || line.overflowed()) {
                    throw Messages.refusal(place(line.number()), line.overflow());
                }
                return line;
            }

            @Override
            public void close() throws IOException {
                text.close();
            }
        };
    }

    @Override
    public String format() {
        return delimiter.format() + file.details();
    }

    @Override
    public String place(long line) {
        return file.place(line);
    }

    @Override
    public Delimiter delimiter() {
        return delimiter;
    }

    @Override
    public List<String> notes() {
        return file.notes();
    }
}
