package io.github.nilometer.io.arrange;

import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Takes a source through one step for each kind of layout. A step hands on as it is a source of any other kind. */
public final class Layouts {
    private static final int HEAD_LINES = 100;
    private static final int HEAD_BYTES = 8 << 20;

    private Layouts() {}

    /** Returns the source as one table with a line for each time. The caller still closes the original. */
    public static Source arrange(Source file, String name, ReadSettings settings) throws IOException {
        Source table = TrailingWords.drop(SeveralTables.choose(file, name, settings));
        if (settings.is(ReadSettings.TURN, "no") || settings.is(ReadSettings.HEADER, "no")) {
            return table;
        }
        Source turned = MonthColumns.unfold(TimeAcross.turn(table, settings), settings);
        if (turned == table && settings.is(ReadSettings.TURN, "yes")) {
            throw Messages.refusal(
                    name, "no header names dates, years or months, so the table cannot be turned. Leave out --turn.");
        }
        return turned;
    }

    /** Returns the first lines that are not blank. */
    static List<Line> head(Source source) throws IOException {
        List<Line> head = new ArrayList<>();
        try (Lines lines = source.open()) {
            long bytes = 0;
            for (Line line; head.size() < HEAD_LINES && bytes < HEAD_BYTES && (line = lines.next()) != null; ) {
                bytes += line.bytes();
                if (!line.isBlank()) {
                    head.add(line.copy());
                }
            }
        }
        return head;
    }

    /** Returns whether an option names one of a header's cells, so that the user means the table as it stands. */
    static boolean isMeantAsItStands(Line header, ReadSettings settings) {
        List<String> names = header.texts();
        return !settings.is(ReadSettings.TURN, "yes")
                && Stream.of(ReadSettings.TIME, ReadSettings.COLUMNS, ReadSettings.EXOGENOUS)
                        .flatMap(option -> settings.list(option).stream())
                        .anyMatch(wanted -> names.stream().anyMatch(wanted::equalsIgnoreCase));
    }
}
