package io.github.nilometer.io.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The ways to write that a cell has no value. Letter case does not matter. */
public final class Missing {
    private static final Set<String> USUAL = Set.of(
            "", "na", "n/a", "n.a.", "nan", "-nan", "null", "(null)", "none", "nil", "missing", "#n/a", "#na", "#nv",
            "<na>", "nat", "\\n", "-", "--", "---", "\u2013", "\u2014", "\u2212", ".", "..", "...", "?", ":");

    private final Set<String> extraWords = new HashSet<>();
    private final double[] extraNumbers;

    /** Creates the usual markers and some more, which may be numbers such as -999. */
    public Missing(List<String> extra) {
        List<Double> numbers = new ArrayList<>();
        for (String marker : extra) {
            extraWords.add(marker.toLowerCase(Locale.ROOT));
            double number = Numbers.parse(marker, '.');
            if (!Double.isNaN(number)) {
                numbers.add(number);
            }
        }
        extraNumbers = new double[numbers.size()];
        for (int i = 0; i < extraNumbers.length; i++) {
            extraNumbers[i] = numbers.get(i);
        }
    }

    /** Returns whether the text is a marker. */
    public boolean matches(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return USUAL.contains(lower) || extraWords.contains(lower) || isStarsOrFlaggedColon(lower);
    }

    /** Fixed-width output fills a cell with stars, and statistical offices give a colon its reason, as in ": c". */
    private static boolean isStarsOrFlaggedColon(String text) {
        return (text.charAt(0) == '*' || text.charAt(0) == ':') && text.matches("\\*+|: [a-z]{1,3}");
    }

    /** Returns NaN for a number that is a marker, however it was spelt, and any other number as it is. */
    public double filter(double number) {
        for (double marker : extraNumbers) {
            if (number == marker) {
                return Double.NaN;
            }
        }
        return number;
    }
}
