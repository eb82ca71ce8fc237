package io.github.nilometer.io.layout;

import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;

/** Tells a ragged row, whose cells may have slipped into other columns, from one with spare delimiters at its end. */
public final class RowWidth {
    private final int most;
    private final int least;
    private final Delimiter delimiter;

    /** Creates the check for a table whose rows are known to fill {@code used} cells. */
    public RowWidth(Names names, int used, Delimiter delimiter, boolean omitsEmptyCells) {
        this.delimiter = delimiter;
        most = names.size();
        int needed = most;
        while (needed > used && names.typed(needed - 1).isEmpty()) {
            needed--;
        }
        least = omitsEmptyCells ? 0 : needed;
    }

    /** Returns whether the line has a cell for each column, and no text beyond. */
    public boolean fits(Line line) {
        return line.size() == most || line.isBlank() || (line.size() >= least && line.usedWidth() <= most);
    }

    /** Returns the cause and the way out for a line that does not fit. */
    public String misfit(Line line) {
        String wayOut;
        if (line.size() < least) {
            wayOut = "Give it every cell, with an empty one or NA for a missing value.";
        } else if (delimiter.equals(Delimiter.COMMA)) {
            wayOut = "Put quotes around any cell with a comma in it, such as a decimal comma, or give --delimiter.";
        } else {
            wayOut = "Remove the extra cells, or give --delimiter.";
        }
        return "this row has " + Figures.count(line.size(), "cell") + ", but the table has "
                + Figures.count(most, "column") + ". " + wayOut;
    }
}
