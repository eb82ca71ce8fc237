package io.github.nilometer.io.keys;

import io.github.nilometer.io.source.Line;
import java.util.List;
import java.util.StringJoiner;

/** The text of a key, and the limits on keys. */
public final class Keys {
    /** The most keys in a file. */
    public static final int MOST = 100_000;

    /** The most characters in a key. */
    public static final int LONGEST = 500;

    private Keys() {}

    /** Returns a line's key, which is empty if all its cells are. */
    public static String of(Line line, List<Integer> columns) {
        if (columns.size() == 1) {
            return line.name(columns.get(0));
        }
        StringJoiner key = new StringJoiner(",");
        boolean isBlank = true;
        for (int column : columns) {
            key.add(part(line.name(column)));
            isBlank &= line.isEmpty(column);
        }
        return isBlank ? "" : key.toString();
    }

    /** Returns one of several parts of a key, quoted as in CSV so that different parts never give the same key. */
    public static String part(String text) {
        return text.contains(",") || text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** Returns the cause and the way out for a key that is too long. */
    public static String tooLong() {
        return "the key is longer than the limit of " + LONGEST
                + " characters. Check that --by names the right columns.";
    }
}
