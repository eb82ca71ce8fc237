package io.github.nilometer.io.source;

import io.github.nilometer.io.cells.PlainNumbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a sheet, with a blank line for each row that the file leaves out. Numbers are as stored, formulas give
 * their saved result, dates are in ISO form and durations in seconds.
 */
final class SheetRows implements Lines {
    /** The columns in which a formula has a result other than 0. */
    final BitSet computed = new BitSet();

    final BitSet durations = new BitSet();
    long hiddenRows;
    long firstHiddenRow;

    private final Workbook workbook;
    private final WorkbookXml xml;
    private final @Nullable BitSet knownComputed;
    private final Line line = new Line();
    private long number;

    /** The number of the row at whose start the XML stands. */
    private long ahead;

    /** Starts a pass. If the computed columns are given, a formula's 0 in any other only holds a result's place. */
    SheetRows(Workbook workbook, Workbook.Sheet sheet, @Nullable BitSet knownComputed) throws IOException {
        this.workbook = workbook;
        this.knownComputed = knownComputed;
        xml = workbook.open(sheet.part());
    }

    @Override
    public @Nullable Line next() throws IOException {
        while (ahead <= number) {
            if (!xml.next()) {
                return null;
            }
            if (xml.is("row")) {
                String stated = xml.attribute("r");
                ahead = Math.max(number + 1, stated.isEmpty() ? 0 : Long.parseLong(stated));
            }
        }
        line.start(++number);
        if (ahead == number) {
            readRow();
        }
        return line;
    }

    private void readRow() throws IOException {
        boolean isHidden = xml.isSet("hidden");
        while (xml.nextWithin("row")) {
            if (xml.is("c")) {
                int column = column(xml.attribute("r"));
                while (line.size() < column && !line.overflowed()) {
                    line.add("", false);
                }
                readCell();
            }
        }
        if (isHidden && !line.isBlank() && hiddenRows++ == 0) {
            firstHiddenRow = number;
        }
    }

    /** Returns the column, from 0, of a reference such as AB7. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    private void readCell() throws IOException {
        String type = xml.attribute("t");
        CellFormat format = workbook.format(xml.attribute("s"));
        String value = "";
        String formula = null;
        while (xml.nextWithin("c")) {
            if (xml.is("f")) {
                formula = xml.text();
            } else if (xml.is("v") || xml.is("is")) {
                value = xml.is("v") ? xml.text() : xml.richText();
            }
        }
        if (formula != null && lacksResult(formula, type, value)) {
            // It stands for a number, so that its column is refused and not left out as text.
            line.add("=" + formula, true);
        } else if (value.isEmpty()) {
            line.add("", false);
        } else {
            switch (type) {
                case "", "n" -> addNumber(value, format);
                case "s" -> line.add(workbook.texts.get(Integer.parseInt(value.strip())), false);
                case "b" -> line.add(String.valueOf(!value.equals("0")), false);
                case "d" -> line.add(value.matches(".{10}T[\\d:.]+") ? isoLabel(value, format) : value, false);
                default -> line.add(value, false);
            }
        }
    }

    private boolean lacksResult(String formula, String type, String value) {
        if (value.isEmpty()) {
            return !type.equals("str") && !formula.contains("\"\"");
        }
        if (!value.equals("0")) {
            computed.set(line.size());
            return false;
        }
        return knownComputed != null && !knownComputed.get(line.size());
    }

    private static String isoLabel(String value, CellFormat format) {
        return format == CellFormat.CLOCK ? value.substring(11) : format.label(LocalDateTime.parse(value));
    }

    private void addNumber(String stored, CellFormat format) {
        double days = PlainNumbers.parse(stored.toCharArray(), 0, stored.length(), '.');
        CellFormat shown = Double.isNaN(days) ? CellFormat.NUMBER : format.applyTo(days);
        if (shown == CellFormat.NUMBER) {
            // Some programs store 1871 as 1871.0.
            line.add(stored.endsWith(".0") ? stored.substring(0, stored.length() - 2) : stored, true);
        } else if (shown == CellFormat.DURATION) {
            durations.set(line.size());
            BigDecimal seconds = BigDecimal.valueOf(Math.round(days * 86_400e6), 6);
            line.add(seconds.stripTrailingZeros().toPlainString(), true);
        } else {
            line.add(shown.label(days, workbook.countsFrom1904), false);
        }
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
