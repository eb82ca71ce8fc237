package io.github.nilometer.io.source;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Workbook.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
final class WorkbookSource implements Source {
    private static final int MOST_ROWS = 1 << 20;

    private final String name;
    private final Workbook workbook;
    private final int skipLines;
    private final List<String> notes = new ArrayList<>();
    private final Sheet sheet;
    private final @Nullable BitSet computed;
    private List<String> notesOfCells = List.of();

    private WorkbookSource(String name, Workbook workbook, ReadSettings settings) throws IOException {
        this.name = name;
        this.workbook = workbook;
        skipLines = settings.skipLines();
        Optional<String> wanted = settings.text(ReadSettings.SHEET);
        sheet = wanted.isPresent() ? named(workbook.sheets, wanted.get()) : withData(workbook.sheets);
        computed = workbook.awaitsCalculation ? computedColumns() : null;
    }

    static Source of(Input input, ReadSettings settings) throws IOException {
        Optional<Path> plain = input.plainFile();
        if (plain.isPresent()) {
            return of(plain.get(), input.name(), settings);
        }
        // A zip archive needs random access. The open workbook outlives the file's name.
        Path copy = Files.createTempFile("nilometer-", ".xlsx");
        try (InputStream bytes = input.open()) {
            Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
            return of(copy, input.name(), settings);
        } finally {
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
    }

    private static Source of(Path file, String name, ReadSettings settings) throws IOException {
        Workbook workbook = null;
        try {
            WorkbookSize.check(file, name);
            workbook = new Workbook(file);
            workbook.load();
            return new WorkbookSource(name, workbook, settings);
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            if (workbook != null) {
                workbook.close();
            }
            throw damaged(name, failure);
        }
    }

    /** Damage shows as bad XML, as a number that is none, or as an index beyond a list. */
    private static ConfigurationException damaged(String name, Throwable failure) {
        if (failure instanceof ConfigurationException refusal) {
            return refusal;
        }
        String cause = failure instanceof OutOfMemoryError
                ? "the workbook does not fit in memory. Save the sheet as CSV."
                : "this is not a whole xlsx workbook; it may be damaged or cut short. Save it again, or as CSV.";
        return Messages.refusal(name, cause, failure);
    }

    private Sheet named(List<Sheet> sheets, String wanted) {
        for (Sheet each : sheets) {
            if (each.name().strip().equalsIgnoreCase(wanted)) {
                return each;
            }
        }
        for (int i = 0; i < sheets.size(); i++) {
            if (wanted.equals(String.valueOf(i + 1))) {
                return sheets.get(i);
            }
        }
        throw Messages.refusal(
                name, "there is no sheet " + Messages.quote(wanted) + ". Give --sheet one of " + names(sheets) + ".");
    }

    /** Passes over cover sheets, which have few rows with numbers. */
    private Sheet withData(List<Sheet> sheets) throws IOException {
        List<Sheet> visible = sheets.stream().filter(Sheet::isVisible).toList();
        Sheet best = visible.get(0);
        if (visible.size() > 1) {
            int most = 0;
            for (Sheet each : visible) {
                int rows = most < 10 ? rowsWithNumbers(each) : 0;
                best = rows > most ? each : best;
                most = Math.max(most, rows);
            }
            notes.add("The workbook has the sheets " + names(visible) + ", and " + Messages.quote(best.name())
                    + " was read. --sheet chooses another.");
        }
        return best;
    }

    private int rowsWithNumbers(Sheet each) throws IOException {
        int rows = 0;
        try (Lines lines = new SheetLines(each)) {
            for (Line line = lines.next(); line != null && line.number() < 200L + skipLines; line = lines.next()) {
                rows += line.texts().stream().anyMatch(Numbers::isNumber) ? 1 : 0;
            }
        }
        return rows;
    }

    /** A program that cannot compute formulas stores 0 for them all. */
    private BitSet computedColumns() throws IOException {
        try (SheetRows rows = new SheetRows(workbook, sheet, null)) {
            for (Line line = rows.next(); line != null && line.number() <= MOST_ROWS; ) {
                line = rows.next();
            }
            return rows.computed;
        }
    }

    private static List<String> notesOn(SheetRows rows) {
        List<String> notes = new ArrayList<>();
        if (rows.hiddenRows > 0) {
            notes.add("The sheet has " + Figures.count(rows.hiddenRows, "hidden row") + ", first row "
                    + rows.firstHiddenRow + ". Hidden rows are read like the others; delete them to leave them out.");
        }
        if (!rows.durations.isEmpty()) {
            notes.add("The durations in column " + (rows.durations.nextSetBit(0) + 1)
                    + (rows.durations.cardinality() > 1 ? " and others" : "") + " were read as numbers of seconds.");
        }
        return notes;
    }

    private static String names(List<Sheet> sheets) {
        return Messages.list(sheets.stream().map(Sheet::name).toList());
    }

    @Override
    public Lines open() {
        return new SheetLines(sheet);
    }

    @Override
    public String format() {
        return "xlsx, sheet " + Messages.quote(sheet.name());
    }

    @Override
    public String place(long line) {
        return name + ", sheet " + Messages.quote(sheet.name()) + ", row " + line;
    }

    @Override
    public boolean omitsEmptyCells() {
        return true;
    }

    @Override
    public List<String> notes() {
        return Stream.concat(notes.stream(), notesOfCells.stream()).toList();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    /** A pass that puts the sheet's damage and excess into words. */
    private final class SheetLines implements Lines {
        private final SheetRows rows;

        SheetLines(Sheet sheet) {
            try {
                rows = new SheetRows(workbook, sheet, computed);
            } catch (IOException failure) {
                throw damaged(name, failure);
            }
        }

        @Override
        public @Nullable Line next() {
            Line line;
            try {
                do {
                    line = rows.next();
                } while (line != null && line.number() <= skipLines);
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                throw damaged(name, failure);
            }
            if (line == null) {
                notesOfCells = notesOn(rows);
            } else if (line.overflowed() || line.number() > MOST_ROWS) {
                throw Messages.refusal(name + ", row " + line.number(), excess(line));
            }
            return line;
        }

        private static String excess(Line line) {
            if (!line.overflowed()) {
                return "no sheet has so many rows. Save it again.";
            }
            return line.size() >= Limits.COLUMNS
                    ? Limits.tooManyColumns()
                    : "the text of its cells is longer than the limit of " + Limits.LINE_LENGTH
                            + " characters. Shorten it.";
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}
