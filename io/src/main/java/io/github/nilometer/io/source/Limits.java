package io.github.nilometer.io.source;

/** The sizes beyond which input is refused. Each lies far above real use, and is safe in a heap of 128 MB. */
public final class Limits {
    /** Columns in a table. */
    public static final int COLUMNS = 20_000;

    /** Characters in a line, with the line breaks of its quoted cells. */
    public static final int LINE_LENGTH = 1_000_000;

    /** Characters in a time label. */
    public static final int LABEL_LENGTH = 200;

    /** Levels of nesting in JSON. */
    static final int JSON_DEPTH = 20;

    /** Unpacked megabytes in a workbook. */
    static final int WORKBOOK_MEGABYTES = 1024;

    /** Unpacked megabytes in any part of a workbook that is held in memory, such as its shared texts. */
    static final int WORKBOOK_PART_MEGABYTES = 32;

    private Limits() {}

    /** Returns the bytes that a table may take where it cannot be streamed: a third of the heap. */
    public static long heldBytes() {
        return Runtime.getRuntime().maxMemory() / 3;
    }

    /** Returns the cause and the way out for a line that is too long. */
    public static String lineTooLong() {
        return "the line is longer than the limit of " + LINE_LENGTH
                + " characters. Check that the file is a table, and that every quote is closed.";
    }

    /** Returns the cause and the way out for a layout that must be held in memory, and does not fit. */
    public static String tooLargeToHold() {
        return "a file of this layout is held in memory, and this one needs more than a third of the heap. Raise -Xmx in JAVA_OPTS, or save it with a line for each time.";
    }

    /** Returns the cause and the way out for too many columns. */
    public static String tooManyColumns() {
        return "there are more than " + COLUMNS
                + " columns, which is the limit. Give each time a row, and each series a column.";
    }
}
