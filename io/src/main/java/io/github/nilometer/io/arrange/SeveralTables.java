package io.github.nilometer.io.arrange;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.cells.Period;
import io.github.nilometer.io.layout.Asides;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import io.github.nilometer.io.source.TableChoice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Picks one of several tables in a file, by default the longest. A new table starts with other names after a blank line
 * or a comment. Under one header, rows for years, quarters, months and days are also a table each.
 */
final class SeveralTables extends EditedSource {
    /** A second table that starts later is looked for only if one is asked for, since that takes a pass of its own. */
    private static final int PATIENCE = 10_000;

    /** Rows without a header are details about the file, unless there are more than these. */
    private static final int LONGEST_PREAMBLE = 40;

    private final Table table;
    private final List<String> notes;

    /** The lines of a section, less any rows of another period. */
    private record Table(Section section, Period period, long rows) {
        String describe() {
            String title = section.title.isEmpty() ? "" : Messages.quote(section.title) + " with ";
            return title + Figures.count(rows, period == Period.NONE ? "row" : period.noun());
        }
    }

    private static final class Section {
        final Map<Period, Long> rowsByPeriod = new LinkedHashMap<>();
        List<List<String>> header = List.of();
        String title = "";
        long start;
        long end = Long.MAX_VALUE;
        long rows;
    }

    private SeveralTables(Source source, Table table, List<String> notes) {
        super(source);
        this.table = table;
        this.notes = notes;
    }

    static Source choose(Source source, String name, ReadSettings settings) throws IOException {
        if (source.startsWithNames()) {
            return source;
        }
        List<Table> tables = new ArrayList<>();
        for (Section section : sections(source, settings)) {
            Map<Period, Long> periods = section.rowsByPeriod;
            // A lone row of another period is a mistake, which must be refused.
            if (periods.size() > 1 && Collections.min(periods.values()) > 1) {
                section.title = "";
                periods.forEach((period, rows) -> tables.add(new Table(section, period, rows)));
            } else {
                tables.add(new Table(section, Period.NONE, section.rows));
            }
        }
        if (tables.size() == 1 && settings.text(ReadSettings.TABLE).isEmpty()) {
            return source;
        }
        int longest = tables.indexOf(Collections.max(tables, Comparator.comparingLong(Table::rows)));
        TableChoice choice =
                new TableChoice(tables.stream().map(Table::describe).toList(), longest, settings, name);
        return new SeveralTables(source, tables.get(choice.index()), choice.notes());
    }

    private static List<Section> sections(Source source, ReadSettings settings) throws IOException {
        Missing missing = settings.missing();
        Section section = new Section();
        List<Section> sections = new ArrayList<>(List.of(section));
        List<Line> words = new ArrayList<>();
        boolean isApart = true;
        boolean readsAll = settings.text(ReadSettings.TABLE).isPresent();
        long lastRow = 0;
        try (Lines lines = source.open()) {
            for (Line line; (readsAll || section.rows < PATIENCE) && (line = lines.next()) != null; ) {
                if (line.isBlank() || Asides.isComment(line, source.delimiter())) {
                    isApart = true;
                } else if (!isRow(line, source.delimiter())) {
                    if ((isApart || section.header.isEmpty()) && words.size() < LONGEST_PREAMBLE) {
                        words.add(line.copy());
                    }
                } else {
                    String title = words.isEmpty() ? "" : title(words, line, missing);
                    List<List<String>> header = title.isEmpty()
                            ? List.of()
                            : words.stream().map(Line::texts).toList();
                    if (!section.header.containsAll(header)) {
                        if (isApart && section.rows > (section.header.isEmpty() ? LONGEST_PREAMBLE : 2)) {
                            section.end = lastRow;
                            section = new Section();
                            section.start = lastRow + 1;
                            sections.add(section);
                        }
                        section.header = header;
                        section.title = title;
                    }
                    section.rows++;
                    Period period = period(line);
                    if (period != Period.NONE) {
                        section.rowsByPeriod.merge(period, 1L, Long::sum);
                    }
                    readsAll |= sections.size() > 1 || section.rowsByPeriod.size() > 1;
                    lastRow = line.number();
                    isApart = false;
                    words.clear();
                }
            }
        }
        return sections;
    }

    private static boolean isRow(Line line, Delimiter delimiter) {
        // Split at spaces, a title may have a number among its words.
        int needed = delimiter.equals(Delimiter.SPACE) ? line.size() / 2 : 1;
        for (int cell = line.size() - 1; cell >= 0; cell--) {
            if (Numbers.isNumber(line.text(cell)) && --needed <= 0) {
                return true;
            }
        }
        return line.size() > 1 && Period.of(line.text(line.firstFilled())) != Period.NONE;
    }

    /** Returns the last name above a number of this row, or the empty text if none of the lines is its header. */
    private static String title(List<Line> above, Line row, Missing missing) {
        for (Line line : above) {
            for (int cell = row.size() - 1; cell >= 0 && line.filled() > 1; cell--) {
                if (Numbers.isNumber(row.text(cell)) && CellKind.of(line.text(cell), missing) == CellKind.TEXT) {
                    return line.text(cell);
                }
            }
        }
        return "";
    }

    /** Returns the period in one of a line's first cells. A measurement can look like a year, so any other comes first. */
    private static Period period(Line line) {
        Period found = Period.NONE;
        for (int cell = line.firstFilled(); cell < Math.min(line.size(), line.firstFilled() + 3); cell++) {
            Period period = Period.of(line.text(cell));
            if (period != Period.NONE && period != Period.YEAR) {
                return period;
            }
            found = period == Period.YEAR ? period : found;
        }
        return found;
    }

    @Override
    boolean edit(Line line) {
        if (line.number() < table.section().start || line.number() > table.section().end) {
            return false;
        }
        return table.period() == Period.NONE
                || period(line) == table.period()
                || period(line) == Period.NONE
                || !isRow(line, delimiter());
    }

    @Override
    List<String> notesOnEdits() {
        return notes;
    }
}
