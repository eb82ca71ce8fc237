package io.github.nilometer.io.cells;

/** What a cell looks like, taken alone. */
public enum CellKind {
    MISSING,
    NUMBER,
    TIME,
    TEXT;

    /** Returns the kind of a cell's text. */
    public static CellKind of(String text, Missing missing) {
        if (Numbers.isNumber(text)) {
            return NUMBER;
        }
        if (missing.matches(text)) {
            return MISSING;
        }
        return DateParser.isTime(text) ? TIME : Numbers.isNumber(Flags.bare(text)) ? NUMBER : TEXT;
    }

    /** Returns whether the cell is a number or a time. */
    public boolean isValue() {
        return this == NUMBER || this == TIME;
    }
}
