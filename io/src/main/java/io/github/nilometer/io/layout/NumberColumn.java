package io.github.nilometer.io.layout;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.Flags;
import io.github.nilometer.io.cells.Missing;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.cells.PlainNumbers;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import java.util.List;

/** Reads the numbers of one column. */
public final class NumberColumn {
    private final Survey survey;
    private final int column;
    private final Missing missing;
    /** On a live stream, the last number that showed its mark decides how 1,234 is read. */
    private final boolean adapts;

    private char mark;
    private List<String> notes = List.of();

    NumberColumn(Survey survey, int column, char mark, boolean adapts, Missing missing) {
        this.survey = survey;
        this.column = column;
        this.mark = mark;
        this.adapts = adapts;
        this.missing = missing;
    }

    /** Returns the decimal mark. */
    public char mark() {
        return mark;
    }

    /** Returns this column's number in a line, or NaN if it is missing. Anything else is refused. */
    public double read(Line line) {
        double number = PlainNumbers.parse(line.chars(), line.from(column), line.to(column), markIn(line));
        return missing.filter(Double.isNaN(number) && !line.isEmpty(column) ? readDecorated(line) : number);
    }

    /** Returns this column's number in a line, or NaN if it is anything else. */
    public double readIfNumber(Line line) {
        double plain = PlainNumbers.parse(line.chars(), line.from(column), line.to(column), markIn(line));
        return Double.isNaN(plain) ? Numbers.parse(line.text(column), markIn(line)) : plain;
    }

    private char markIn(Line line) {
        return mark == '.' || line.isStoredNumber(column) ? '.' : mark;
    }

    private double readDecorated(Line line) {
        String text = line.text(column);
        if (missing.matches(text)) {
            return Double.NaN;
        }
        double number = readIfNumber(line);
        if (Double.isNaN(number) && adapts && !Double.isNaN(Numbers.parse(text, Numbers.otherMark(mark)))) {
            mark = Numbers.otherMark(mark);
            number = readIfNumber(line);
        }
        return Double.isNaN(number) ? readFlagged(line, text) : number;
    }

    private double readFlagged(Line line, String text) {
        double number = Flags.parse(text, mark);
        if (Double.isNaN(number)) {
            throw refusal(line, text);
        }
        if (notes.isEmpty()) {
            notes = List.of(
                    "Column " + Messages.quote(survey.names().get(column)) + " has flags, as in " + Messages.quote(text)
                            + " (line " + line.number() + "). "
                            + (Flags.isUpperLimit(text)
                                    ? "A value below a limit was read as half the limit."
                                    : "Such a cell was read as its number.")
                            + " Listing it in --missing leaves it out.");
        }
        return number;
    }

    /** Returns a note if flags have been dropped. */
    public List<String> notes() {
        return notes;
    }

    private ConfigurationException refusal(Line line, String text) {
        String cause;
        if (!Double.isNaN(Numbers.parse(text, Numbers.otherMark(mark)))) {
            cause = " is not a number with a decimal " + (mark == '.' ? "point" : "comma")
                    + ", which this column was read with. Use one mark throughout, or give --decimal.";
        } else if (text.startsWith("=")) {
            cause = " is a formula without a result. Open the file in a spreadsheet and save it again.";
        } else {
            cause = " is not a " + (Numbers.isInfinity(text) ? "finite " : "")
                    + "number. Correct it, leave the cell empty, or list it in --missing." + otherWayOut(line);
        }
        return Messages.refusal(survey.place(line.number(), column), Messages.quote(text) + cause);
    }

    private String otherWayOut(Line line) {
        if (survey.isLive()) {
            return survey.kind(column) == CellKind.NUMBER ? "" : " If the column holds text, choose with --columns.";
        }
        boolean isFirst = !survey.sample().isEmpty()
                && line.number() == survey.sample().get(0).number();
        return isFirst ? " If the table starts lower down, give --skip-lines." : "";
    }
}
