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
     * @param counts whether its series must hold counts
     * @throws BadCell if a value cannot be used
     */
    public static void check(double[] cells, long row, int series, boolean counts) {
        for (int column = 0; column < cells.length; column++) {
            double value = cells[column];
            if (isTooLarge(value)) {
                throw new BadCell(row, column, value + " is beyond ±1e100. Correct it, or leave the cell empty.");
            }
            if (counts && column < series && !Double.isNaN(value) && (value < 0 || value != Math.rint(value))) {
                throw new BadCell(
                        row,
                        column,
                        show(value)
                                + " is not a count, and these models need whole numbers of 0 or more. Correct it, or use a model of densities.");
            }
        }
    }

    /** Returns whether no model can take a value, since squares and their sums must stay finite. */
    public static boolean isTooLarge(double value) {
        return Math.abs(value) > 1e100;
    }
}
