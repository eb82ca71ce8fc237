package io.github.nilometer.io.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The trimmed cells of one row, in one buffer that readers reuse. A cell beyond the last is empty. */
public final class Line {
    private char[] chars;
    /** Cell i is chars[bounds[i], bounds[i + 1]). */
    private int[] bounds;
    /** Marks the cells that the format itself stores as numbers, whose decimal mark is always the point. */
    private boolean[] storedNumbers;

    private int size;
    private long number;
    private boolean overflowed;

    /** Creates a line without cells. */
    public Line() {
        this(new char[64], new int[9], new boolean[8]);
    }

    private Line(char[] chars, int[] bounds, boolean[] storedNumbers) {
        this.chars = chars;
        this.bounds = bounds;
        this.storedNumbers = storedNumbers;
    }

    /** Empties the line, and sets where it starts in the file, counting from 1. */
    public void start(long lineNumber) {
        number = lineNumber;
        size = 0;
        overflowed = false;
    }

    /** Adds {@code text[from, to)} as a cell. */
    public void add(char[] text, int from, int to) {
        int first = from;
        int end = to;
        while (first < end && isPadding(text[first])) {
            first++;
        }
        while (first < end && isPadding(text[end - 1])) {
            end--;
        }
        // Some exports write ="007" to stop a spreadsheet from changing the cell.
        if (end - first >= 3 && text[first] == '=' && text[first + 1] == '"' && text[end - 1] == '"') {
            first += 2;
            end--;
        }
        int used = bounds[size];
        if (size == storedNumbers.length || used + end - first > chars.length) {
            if (size >= Limits.COLUMNS || used + end - first > Limits.LINE_LENGTH) {
                overflowed = true;
                return;
            }
            grow(used + end - first);
        }
        System.arraycopy(text, first, chars, used, end - first);
        storedNumbers[size] = false;
        bounds[++size] = used + end - first;
    }

    /** Adds a cell, which the format may have stored as a number. */
    public void add(String text, boolean storedAsNumber) {
        add(text.toCharArray(), 0, text.length());
        if (!overflowed) {
            storedNumbers[size - 1] = storedAsNumber;
        }
    }

    /** Drops the cells beyond the first few. */
    public void truncate(int cells) {
        size = Math.min(size, cells);
    }

    private void grow(int length) {
        if (length > chars.length) {
            chars = Arrays.copyOf(chars, Math.min(2 * length, Limits.LINE_LENGTH));
        }
        if (size == storedNumbers.length) {
            storedNumbers = Arrays.copyOf(storedNumbers, Math.min(2 * size + 1, Limits.COLUMNS));
            bounds = Arrays.copyOf(bounds, storedNumbers.length + 1);
        }
    }

    private static boolean isPadding(char next) {
        return (next <= ' ' || next > '~') && isInvisible(next);
    }

    private static boolean isInvisible(char next) {
        // Fixed-width exports pad with NUL, and DOS ended files with Ctrl-Z.
        return next == 0
                || next == 0x1A
                || Character.isWhitespace(next)
                || Character.isSpaceChar(next)
                || next == '\uFEFF'
                || next == '\u200B';
    }

    /** Returns whether cells were dropped at a limit. */
    public boolean overflowed() {
        return overflowed;
    }

    /** Returns the cause and the way out if the line {@link #overflowed}. */
    public String overflow() {
        return size >= Limits.COLUMNS ? Limits.tooManyColumns() : Limits.lineTooLong();
    }

    /** Returns where the line starts in the file, counting from 1. */
    public long number() {
        return number;
    }

    /** Returns the number of cells. */
    public int size() {
        return size;
    }

    /** Returns the buffer that {@link #from} and {@link #to} point into. */
    public char[] chars() {
        return chars;
    }

    /** Returns where a cell starts. */
    public int from(int cell) {
        return bounds[Math.min(cell, size)];
    }

    /** Returns where a cell ends. */
    public int to(int cell) {
        return bounds[Math.min(cell + 1, size)];
    }

    /** Returns a cell. */
    public String text(int cell) {
        return new String(chars, from(cell), to(cell) - from(cell));
    }

    /** Returns a cell as a {@linkplain #asName name}. */
    public String name(int cell) {
        return asName(text(cell));
    }

    /** Returns text on one line and with its accents composed, so that names from different files compare equal. */
    public static String asName(String typed) {
        String text = typed.replace("\r\n", " ").replace('\n', ' ').replace('\r', ' ');
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '\u0300') {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Returns every cell. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int cell = 0; cell < size; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    /** Returns whether the format stored a cell as a number. */
    public boolean isStoredNumber(int cell) {
        return cell < size && storedNumbers[cell];
    }

    /** Returns whether a cell has no text. */
    public boolean isEmpty(int cell) {
        return from(cell) == to(cell);
    }

    /** Returns whether no cell has text. */
    public boolean isBlank() {
        return bounds[size] == 0;
    }

    /** Returns the number of cells with text. */
    public int filled() {
        int filled = 0;
        for (int cell = 0; cell < size; cell++) {
            filled += isEmpty(cell) ? 0 : 1;
        }
        return filled;
    }

    /** Returns the first cell with text, or {@link #size} if there is none. */
    public int firstFilled() {
        int cell = 0;
        while (cell < size && isEmpty(cell)) {
            cell++;
        }
        return cell;
    }

    /** Returns the number of cells up to the last with text. */
    public int usedWidth() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    /** Returns about how much memory a {@link #copy} takes. */
    public int bytes() {
        return 100 + 2 * bounds[size] + 5 * size;
    }

    /** Returns a copy that can be kept. */
    public Line copy() {
        Line copy = new Line(
                Arrays.copyOf(chars, bounds[size]),
                Arrays.copyOf(bounds, size + 1),
                Arrays.copyOf(storedNumbers, size));
        copy.size = size;
        copy.number = number;
        return copy;
    }
}
