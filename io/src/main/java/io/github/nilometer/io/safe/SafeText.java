package io.github.nilometer.io.safe;

import java.util.HexFormat;

/** Makes users' text, such as column names and time labels, harmless in output. */
public final class SafeText {
    private static final String NO_WIDTH = "&#8203;";

    private SafeText() {}

    /**
     * Returns one line of text that cannot steer a terminal. Control characters, line breaks and the marks that reverse
     * the direction of writing become visible escapes, such as {@code \x1b}. Applying it twice changes nothing more.
     */
    public static String forTerminal(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (Character.isISOControl(next)) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) next));
            } else if ((next >= 0x2028 && next <= 0x202E) || (next >= 0x2066 && next <= 0x2069)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                safe.append(next);
            }
        }
        return safe.toString();
    }

    /** Returns text of at most so many characters, with an ellipsis if it was cut. */
    public static String shortened(String text, int longest) {
        return text.length() <= longest || text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }

    /** Returns one line of Markdown that shows this text as it is: with no markup, link, HTML or mention of a user. */
    public static String forMarkdown(String text) {
        String line = forTerminal(text);
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            safe.append(
                    switch (next) {
                        case '&' -> "&amp;";
                        case '<' -> "&lt;";

                        // GitHub finds mentions, references and addresses after it has undone the escapes, so they are
                        // parted.
                        case '@', '#' -> (next == '#' ? "\\#" : "@") + NO_WIDTH;
                        case ':' -> line.startsWith("//", i + 1) ? ":" + NO_WIDTH : ":";
                        case '.' -> line.regionMatches(true, i - 3, "www", 0, 3) ? NO_WIDTH + "." : ".";
                        case '_' -> isWithinWord(line, i) ? "_" : "\\_";
                        case '\\', '`', '*', '[', ']', '|', '~', '$' -> "\\" + next;
                        default -> String.valueOf(next);
                    });
        }
        return safe.toString();
    }

    private static boolean isWithinWord(String text, int at) {
        return at > 0
                && at + 1 < text.length()
                && Character.isLetterOrDigit(text.charAt(at - 1))
                && Character.isLetterOrDigit(text.charAt(at + 1));
    }

    /**
     * Returns a whole CSV cell, quoted if need be, that a spreadsheet will not run as a formula. Text that could start
     * one gets an apostrophe in front; a plain number such as {@code -5} is left alone. CSV often goes to a terminal,
     * so control characters are escaped as by {@link #forTerminal}.
     */
    public static String csvCell(String text) {
        String cell = forTerminal(text);
        String start = cell.stripLeading();
        if (!start.isEmpty() && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0 && !isNumber(start)) {
            cell = "'" + cell;
        }
        // Some spreadsheets split at semicolons, which would start a new cell.
        boolean needsQuotes = cell.contains(",") || cell.contains(";") || cell.contains("\"");
        return needsQuotes ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private static boolean isNumber(String text) {
        return text.matches("[+-](\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    }
}
