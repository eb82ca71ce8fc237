package io.github.nilometer.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file in a known format, whose lines can be read any number of times. */
public interface Source extends Closeable {
    /** Returns the source for the format that the settings name, or else that the first bytes show. */
    static Source of(Input input, ReadSettings settings) throws IOException {
        String format = settings.text(ReadSettings.FORMAT).orElse("");
        if (format.equals("xlsx") || (format.isEmpty() && input.isZip())) {
            return WorkbookSource.of(input, settings);
        }
        if (settings.text(ReadSettings.SHEET).isPresent()) {
            throw Messages.refusal(
                    input.name(), "this is not an xlsx workbook, so it has no sheets. Leave out --sheet.");
        }
        TextFile text = new TextFile(input, settings);
        boolean json = format.isEmpty() ? text.looksLikeJson() : format.startsWith("json");
        return json ? JsonSource.of(text, settings) : new DelimitedSource(text, settings);
    }

    /** Starts a pass. */
    Lines open() throws IOException;

    /** Returns the format in a few words, such as "semicolon-separated, UTF-16". */
    String format();

    /** Returns a line's place for messages. */
    String place(long line);

    /** Returns what separates the cells. It is {@link Delimiter#NONE} if the format does not use text for that. */
    default Delimiter delimiter() {
        return Delimiter.NONE;
    }

    /** Returns whether a line may leave out its empty last cells. */
    default boolean omitsEmptyCells() {
        return false;
    }

    /** Returns whether the first line is sure to hold the names. */
    default boolean startsWithNames() {
        return false;
    }

    /** Returns whether the rows' order means nothing, so that they are sorted by time. */
    default boolean isUnordered() {
        return false;
    }

    /** Returns the columns that name the series, where the format itself says that the table is long. */
    default List<Integer> keyColumns() {
        return List.of();
    }

    /** Returns the guesses that the user should know of, after a full pass. */
    List<String> notes();

    @Override
    default void close() throws IOException {}
}
