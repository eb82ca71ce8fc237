package io.github.nilometer.engine.prepare;

/** A value that cannot be used. The caller knows the row and the column's name. */
public final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long row;
    private final int column;

    BadCell(long row, int column, String problem) {
        super(problem);
        this.row = row;
        this.column = column;
    }

    /** Returns the row's index. */
    public long row() {
        return row;
    }

    /** Returns the column, counting the series and then the exogenous columns. */
    public int column() {
        return column;
    }

    static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /**
     * Checks an input row.
     *
     *  @throws BadCell if a value cannot be used
     */
    public static void check(double[] cells, long row) {
        for (int column = 0; column < cells.length; column++) {
            double value = cells[column];
            if (isTooLarge(value)) {
                throw new BadCell(row, column, value + " is beyond ±1e100. Correct it, or leave the cell empty.");
            }
        }
    }

    /** Returns the refusal of a value, for a problem such as "is not a count." */
    public static BadCell of(long row, int column, double value, boolean transformed, String problem) {
        return new BadCell(row, column, show(value) + (transformed ? ", as the transforms leave it, " : " ") + problem);
    }

    /** Returns whether no model can take a value, since squares and their sums must stay finite. */
    public static boolean isTooLarge(double value) {
        return Math.abs(value) > 1e100;
    }
}
