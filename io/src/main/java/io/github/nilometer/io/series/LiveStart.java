package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.layout.Asides;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.ReadSettings;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the delimiter and header of a stream of text, from the lines up to its first row and no later. */
final class LiveStart {
    private static final Pattern JSON_ARRAY = Pattern.compile("\\s*\\[\\s*(\\{|$)");

    private final ReadSettings settings;
    private final Missing missing;
    private final boolean isDelimiterNamed;
    private Delimiter delimiter;
    private boolean isDelimiterDeclared;
    private String header = "";
    private boolean isApart;

    LiveStart(ReadSettings settings) {
        this.settings = settings;
        missing = settings.missing();
        isDelimiterNamed = settings.text(ReadSettings.DELIMITER).isPresent();
        delimiter = Delimiter.named(settings.text(ReadSettings.DELIMITER).orElse("none"));
    }

    /** Takes the next line, and returns whether it is the first row. */
    boolean isFirstRow(String text) {
        isApart |= text.isBlank() && !header.isEmpty();
        if (text.isBlank() || Asides.isComment(Delimiter.NONE.split(text), Delimiter.NONE)) {
            return false;
        }
        if (header.isEmpty() && Delimiter.declaredBy(text).isPresent()) {
            delimiter =
                    isDelimiterNamed ? delimiter : Delimiter.declaredBy(text).orElseThrow();
            isDelimiterDeclared = true;
            return false;
        }
        if (header.isEmpty()) {
            if (JSON_ARRAY.matcher(text).lookingAt()) {
                throw new ConfigurationException(
                        "The stream is a JSON array, which cannot be read row by row. Give one object on each line, or use 'nilometer detect'.");
            }
            delimiter = delimiterOf(text);
            boolean isRow = settings.text(ReadSettings.HEADER).isPresent()
                    ? settings.is(ReadSettings.HEADER, "no")
                    : isRow(delimiter.split(text));
            header = isRow ? "" : text;
            return isRow;
        }
        Line names = delimiter.split(header);
        Line line = delimiterOf(text).split(text);
        if (Asides.isEmptyUnits(line, 0) || (names.filled() > 1 ? isUnits(line) : line.isBlank() && line.size() > 1)) {
            return false;
        }
        if (!settings.is(ReadSettings.HEADER, "yes") && !hasValue(line) && isTitle(names, line)) {
            header = text;
            isApart = false;
            delimiter = delimiterOf(text);
            return false;
        }
        boolean isSpaced = delimiter.equals(Delimiter.NONE)
                && delimiterOf(text).equals(Delimiter.SPACE)
                && Delimiter.SPACE.split(header).size() == line.size();
        delimiter = isSpaced ? Delimiter.SPACE : delimiter;
        return true;
    }

    /** Tells a title followed by more words from a header followed by a bad row. */
    private boolean isTitle(Line upper, Line lower) {
        if (upper.filled() > 1) {
            return isApart && lower.filled() >= upper.filled();
        }
        return lower.filled() > upper.filled() || (isPhrase(upper) && (isApart || isPhrase(lower)));
    }

    private static boolean isPhrase(Line line) {
        return line.text(line.firstFilled()).contains(" ");
    }

    private Delimiter delimiterOf(String text) {
        if (isDelimiterNamed || isDelimiterDeclared) {
            return delimiter;
        }
        for (Delimiter usual : Delimiter.USUAL) {
            Line line = usual.split(text);
            boolean spacesInCell = usual.equals(Delimiter.SPACE)
                    && (!isRow(line) || kind(text.strip()).isValue());
            if (line.size() > 1 && !spacesInCell) {
                return usual;
            }
        }
        return Delimiter.NONE;
    }

    /** A header starts with a name, or with an empty corner. */
    private boolean isRow(Line line) {
        return !line.isEmpty(0) && kind(line.text(0)) != CellKind.TEXT;
    }

    private boolean isUnits(Line line) {
        return !hasValue(line)
                && line.texts().stream().anyMatch(text -> kind(text) == CellKind.TEXT)
                && Asides.isUnits(line.texts());
    }

    private boolean hasValue(Line line) {
        return line.texts().stream().anyMatch(text -> kind(text).isValue());
    }

    private CellKind kind(String text) {
        return CellKind.of(text, missing);
    }

    Delimiter delimiter() {
        return delimiter;
    }

    /** Returns the names, which is none if there is no header. */
    List<String> header() {
        return header.isEmpty() ? List.of() : delimiter.split(header).texts();
    }
}
