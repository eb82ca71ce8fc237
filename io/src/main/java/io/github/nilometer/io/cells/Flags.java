package io.github.nilometer.io.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers that carry a flag, such as {@code 9.5*}, {@code 12.3 p} or {@code <1}. */
public final class Flags {
    /** A footnote's sign or bracket, or the letters for break, estimated, provisional and the like, which are no units. */
    private static final Pattern FLAGGED = Pattern.compile(
            "([<>\u2264\u2265~]=? ?)?(.*?\\d%?)( ?[*#\u2020\u2021]{1,3}| [bdefpruEPR]{1,3}| ?\\([a-zA-Z]{1,2}\\)| ?\\[\\w[\\w ]{0,9}])?");

    private static final int LONGEST = 50;

    private Flags() {}

    /** Returns the number without its flag, or NaN if the text is anything else. One below a limit is half of it. */
    public static double parse(String text, char mark) {
        double number = Numbers.parse(bare(text), mark);
        return isUpperLimit(text) && number > 0 ? number / 2 : number;
    }

    /** Returns a cell without its flag. A cell that has none stays as it is. */
    public static String bare(String text) {
        Matcher flagged = text.length() > LONGEST ? null : FLAGGED.matcher(text);
        return flagged != null && flagged.matches() ? flagged.group(2) : text;
    }

    /** Returns whether a cell says only that the value is below its number. */
    public static boolean isUpperLimit(String text) {
        return text.startsWith("<") || text.startsWith("\u2264");
    }
}
