package io.github.nilometer.io.source;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. The xlsx library loads only when this class does. */
final class WorkbookSource implements Source {
    private static final int MOST_ROWS = 1 << 20;

    private final String name;
    private final ReadableWorkbook workbook;
    private final int skipLines;
    private final List<String> notes = new ArrayList<>();
    private final Sheet sheet;

    private WorkbookSource(String name, ReadableWorkbook workbook, ReadSettings settings) throws IOException {
        this.name = name;
        this.workbook = workbook;
        skipLines = settings.skipLines();
        List<Sheet> sheets = workbook.getSheets().toList();
        Optional<String> wanted = settings.text(ReadSettings.SHEET);
        sheet = wanted.isPresent() ? named(sheets, wanted.get()) : withData(sheets);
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
        ReadableWorkbook workbook = null;
        try {
            WorkbookSize.check(file, name);
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
            return new WorkbookSource(name, workbook, settings);
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            if (workbook != null) {
                workbook.close();
            }
            throw damaged(name, failure);
        }
    }

    /** The library reports damage through many kinds of exception, and holds a whole row however long it is. */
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
            if (each.getName().strip().equalsIgnoreCase(wanted)) {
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
        List<Sheet> visible = sheets.stream()
                .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        Sheet best = visible.get(0);
        if (visible.size() > 1) {
            int most = 0;
            for (Sheet each : visible) {
                int rows = most < 10 ? rowsWithNumbers(each) : 0;
                best = rows > most ? each : best;
                most = Math.max(most, rows);
            }
            notes.add("The workbook has the sheets " + names(visible) + ", and " + Messages.quote(best.getName())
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

    private static String names(List<Sheet> sheets) {
        return Messages.list(sheets.stream().map(Sheet::getName).toList());
    }

    @Override
    public Lines open() {
        return new SheetLines(sheet);
    }

    @Override
    public String format() {
        return "xlsx, sheet " + Messages.quote(sheet.getName());
    }

    @Override
    public String place(long line) {
        return name + ", sheet " + Messages.quote(sheet.getName()) + ", row " + line;
    }

    @Override
    public boolean omitsEmptyCells() {
        return true;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    /** A sheet's rows, with a blank line for each row that the file leaves out. */
    private final class SheetLines implements Lines {
        private final WorkbookCells cells = new WorkbookCells(workbook.isDate1904());
        private final Line line = new Line();
        private final Stream<Row> stream;
        private final Iterator<Row> rows;
        private @Nullable Row ahead;
        private long number = skipLines;

        SheetLines(Sheet sheet) {
            try {
                stream = sheet.openStream();
                rows = stream.iterator();
            } catch (IOException | RuntimeException failure) {
                throw damaged(name, failure);
            }
        }

        @Override
        public @Nullable Line next() {
            try {
                while (ahead == null || ahead.getRowNum() <= skipLines) {
                    if (!rows.hasNext()) {
                        return null;
                    }
                    ahead = rows.next();
                }
                line.start(++number);
                if (ahead.getRowNum() <= number) {
                    ahead.forEach(cell -> cells.add(cell, line));
                    ahead = null;
                }
            } catch (RuntimeException | OutOfMemoryError failure) {
                throw damaged(name, failure);
            }
            if (line.overflowed() || number > MOST_ROWS) {
                String cause = line.overflowed() ? line.overflow() : "no sheet has so many rows. Save it again.";
                throw Messages.refusal(name + ", row " + number, cause);
            }
            return line;
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
