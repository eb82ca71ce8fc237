package io.github.nilometer.io.series;

import io.github.nilometer.api.Option;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.layout.Body;
import io.github.nilometer.io.layout.Grid;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.series.HeldRows.Held;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the full pass over a file, which parses every row into a spool. A table that proves long takes a second. */
public final class SeriesReader {
    private final String name;
    private final ReadSettings settings;
    private final Source source;
    private final Grid grid;
    private final Survey survey;
    private final Roles roles;
    private final HeldRows held;
    private final boolean sorts;
    private final @Nullable Pivot pivot;
    private final RowOrder order;
    private final List<String> notes = new ArrayList<>();
    private List<String> series;
    private List<String> exogenous;
    private Spool spool;

    private SeriesReader(Grid grid, Survey survey, List<Integer> keys, String name, ReadSettings settings) {
        this.name = name;
        this.settings = settings;
        this.grid = grid;
        source = grid.source();
        this.survey = survey;
        roles = new Roles(survey, settings, name, keys);
        sorts = settings.is(ReadSettings.ROW_ORDER, "sort")
                || (source.isUnordered()
                        && roles.time.isSpaced()
                        && settings.text(ReadSettings.ROW_ORDER).isEmpty());
        if (sorts && !roles.time.isOrdered() && !survey.sample().isEmpty()) {
            throw Messages.refusal(name, "--row-order sort needs a column of dates or numbers. Name it with --time.");
        }
        held = new HeldRows(source);
        pivot = roles.keys.isEmpty() || survey.sample().isEmpty()
                ? null
                : new Pivot(roles, grid.names(), held, source, name);
        boolean checksSpacing = roles.time.isSpaced() && pivot == null && !sorts;
        order = new RowOrder(checksSpacing ? roles.time.usualStep() : Double.NaN, roles.time.isInSeconds(), settings);
        series = grid.names().get(roles.series);
        exogenous = grid.names().get(roles.exogenous);
        spool = new Spool(series.size(), exogenous.size());
    }

    /** Reads a source to its end. A table without rows is not an error here, since only models know their needs. */
    public static ParsedTable read(Source source, String name, ReadSettings settings) throws IOException {
        Grid grid = new Grid(source, name, settings);
        if (grid.names().size() == 0) {
            throw Messages.refusal(
                    name, "the file is empty: it has 0 rows, and at least 2 rows are needed. Check the export.");
        }
        Survey survey = Survey.of(grid, settings);
        if (settings.text(ReadSettings.PIVOT).isPresent()) {
            return new SeriesReader(grid, survey, List.of(), name, settings).read(false);
        }
        List<Integer> keys = source.keyColumns();
        if (keys.isEmpty() && namesNoColumn(grid, settings)) {
            // It may name a key of a long table.
            ReadSettings open = settings.without(ReadSettings.COLUMNS).without(ReadSettings.EXOGENOUS);
            keys = KeySearch.find(grid, survey, new Roles(survey, open, name), List.of());
        }
        return new SeriesReader(grid, survey, keys, name, settings).read(keys.isEmpty());
    }

    private static boolean namesNoColumn(Grid grid, ReadSettings settings) {
        for (Option<String> option : List.of(ReadSettings.COLUMNS, ReadSettings.EXOGENOUS)) {
            for (String wanted : settings.list(option)) {
                if (grid.names().indexOf(wanted) < 0 && !Numbers.isNumber(wanted)) {
                    return true;
                }
            }
        }
        return false;
    }

    private ParsedTable read(boolean mayBeLong) throws IOException {
        try {
            refuseSplitDecimals();
            try (Body rows = grid.rows()) {
                parse(rows);
                notes.addAll(0, grid.notes());
                notes.addAll(rows.notes());
            }
            List<Integer> keys = mayBeLong && (order.mayRepeat() || !roles.time.isOrdered()) ? findKeys() : List.of();
            return keys.isEmpty() ? finish() : readAsLong(keys);
        } catch (IOException | RuntimeException failure) {
            spool.close();
            throw failure;
        }
    }

    private List<Integer> findKeys() throws IOException {
        List<Integer> chosen = new ArrayList<>(roles.exogenous);
        chosen.addAll(settings.text(ReadSettings.COLUMNS).isPresent() ? roles.series : List.of());
        return KeySearch.find(grid, survey, roles, chosen);
    }

    /** Reads again. The options go on to mean the file's columns, even where they gave their numbers. */
    private ParsedTable readAsLong(List<Integer> keys) throws IOException {
        spool.close();
        held.rows.clear();
        ReadSettings named =
                settings.text(ReadSettings.COLUMNS).isPresent() ? settings.with("columns", series) : settings;
        named = exogenous.isEmpty() ? named : named.with("exogenous", exogenous);
        return new SeriesReader(grid, survey, keys, name, named).read(false);
    }

    private ParsedTable finish() {
        if (pivot != null && !settings.pivots() && source.keyColumns().isEmpty()) {
            notes.add(
                    "The table is long, with a row for each time and "
                            + Messages.list(grid.names().get(roles.keys))
                            + ", so each of those became a series. --by runs each on its own, and --pivot none reads each row as one step.");
        }
        notes.addAll(roles.notes());
        RowOrder seen = pivot != null || sorts ? spoolHeldRows() : order;
        notes.addAll(seen.notes(source, name, pivotHint()));
        spool.finish(seen.isNewestFirst() && (pivot == null || !roles.time.isOrdered()));
        if (settings.list(ReadSettings.MISSING).stream().noneMatch("none"::equalsIgnoreCase)) {
            List<String> columns = new ArrayList<>(series);
            columns.addAll(exogenous);
            notes.addAll(spool.dropStandIns(columns));
        }
        String description = "Read " + Figures.count(spool.size(), "row") + " from " + SafeText.forTerminal(name)
                + " ("
                + grid.format() + (roles.hasDecimalComma() ? ", decimal comma" : "") + "): "
                + roles.describe(series, exogenous) + "; " + Figures.count(spool.missingCells(), "missing cell") + ".";
        notes.replaceAll(SafeText::forTerminal);
        return new ParsedTable(
                spool, series, exogenous, roles.time.name(), roles.tag.name(), description, List.copyOf(notes));
    }

    private void parse(Body rows) throws IOException {
        Stamp stamp = new Stamp();
        double[] values = new double[roles.width()];
        boolean isList = isOneColumn();
        long gaps = 0;
        for (Line line = rows.next(); line != null; line = rows.next()) {
            if (line.isBlank()) {
                // Without times only its place says when a row was, so an empty one is a gap. In a table of several
                // columns, a line without even a delimiter is not a row.
                boolean isRow = isList || line.size() > 1 || source.omitsEmptyCells();
                gaps += isRow && !roles.time.exists() ? 1 : 0;
                continue;
            }
            if (gaps > 0) {
                addGaps(gaps, line.number());
                gaps = 0;
            }
            add(line, stamp, values);
        }
    }

    private void add(Line line, Stamp stamp, double[] values) {
        roles.time.read(line, stamp);
        stamp.tag = roles.tag.read(line);
        roles.read(line, values);
        if (pivot != null) {
            pivot.add(line, stamp, values);
        } else if (sorts) {
            order.add(stamp);
            held.add(stamp, values);
        } else {
            order.add(stamp);
            spool.add(stamp, values);
        }
    }

    private boolean isOneColumn() {
        int used = 0;
        for (int column = 0; column < grid.names().size(); column++) {
            used += survey.kind(column) == CellKind.MISSING
                            && grid.names().typed(column).isEmpty()
                    ? 0
                    : 1;
        }
        return used == 1;
    }

    private void addGaps(long count, long nextLine) {
        double[] values = new double[roles.width()];
        Arrays.fill(values, Double.NaN);
        Stamp stamp = new Stamp();
        for (long gap = count; gap > 0; gap--) {
            stamp.clear(nextLine - gap);
            spool.add(stamp, values);
        }
    }

    private RowOrder spoolHeldRows() {
        if (pivot != null) {
            pivot.choose(settings, name);
            series = pivot.series();
            exogenous = pivot.exogenous();
            notes.addAll(pivot.notes());
            spool = new Spool(series.size(), exogenous.size());
        }
        held.sort();
        double[] times =
                held.rows.stream().limit(200).mapToDouble(row -> row.stamp.time).toArray();
        RowOrder sorted = new RowOrder(
                roles.time.isSpaced() ? new Progression(times).usualStep : Double.NaN,
                roles.time.isInSeconds(),
                settings);
        for (Held row : held.rows) {
            sorted.add(row.stamp);
            spool.add(row.stamp, pivot == null ? row.values : pivot.values(row));
        }
        return sorted;
    }

    private String pivotHint() {
        if (pivot != null || roles.texts.size() + roles.series.size() < 2) {
            return "";
        }
        return " For a long table, with a row for each time and site, give --pivot "
                + (roles.texts.size() != 1
                        ? "SITE"
                        : Messages.quote(grid.names().get(roles.texts.get(0)))) + ".";
    }

    /** Lines such as 12,5 without a header may be two whole numbers or one with a decimal comma. */
    private void refuseSplitDecimals() {
        boolean mayBeOneColumn = !grid.hasHeader()
                && grid.names().size() == 2
                && grid.delimiter().equals(Delimiter.COMMA)
                && settings.text(ReadSettings.DELIMITER).isEmpty()
                && series.size() == 2
                && looksLikeOneNumber(survey.sample());
        if (mayBeOneColumn) {
            throw Messages.refusal(
                    source.place(survey.sample().get(0).number()),
                    Messages.quote(String.join(",", survey.sample().get(0).texts()))
                            + " could be two numbers or one, and no header says which. Give --delimiter comma for two"
                            + " columns, or --delimiter none for one.");
        }
    }

    /** Decimals have one length or no last zero, and a group of thousands has three digits. */
    private static boolean looksLikeOneNumber(List<Line> rows) {
        if (rows.isEmpty() || !rows.stream().allMatch(row -> row.text(0).matches("-?\\d+"))) {
            return false;
        }
        return Stream.of("\\d{" + rows.get(0).text(1).length() + "}", "0|\\d*[1-9]", "\\d{3}(\\.\\d+)?")
                .anyMatch(form -> rows.stream().allMatch(row -> row.text(1).matches(form)));
    }
}
