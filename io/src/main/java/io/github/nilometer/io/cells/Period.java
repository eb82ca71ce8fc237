package io.github.nilometer.io.cells;

import java.util.Locale;

/** The stretch of the calendar that a cell names, such as the quarter in "2024 Q1". */
public enum Period {
    YEAR,
    QUARTER,
    MONTH,
    WEEK,
    DAY,
    NONE;

    /** Returns what a cell names. A date with a time of day counts as a day. */
    public static Period of(String text) {
        double number = PlainNumbers.parse(text.toCharArray(), 0, text.length(), '.');
        if (!Double.isNaN(number)) {
            return number >= 1500 && number <= 2200 && text.matches("\\d{4}(\\.0)?") ? YEAR : NONE;
        }
        DateScanner scanner = new DateScanner();
        if (!scanner.scan(text.toCharArray(), 0, text.length()) || scanner.count < 2 || Numbers.isNumber(text)) {
            return NONE;
        }
        if (scanner.count == 3) {
            return DAY;
        }
        return switch (scanner.parts[scanner.digits[0] > 2 ? 1 : 0]) {
            case NUMBER, MONTH -> MONTH;
            case QUARTER -> QUARTER;
            case WEEK -> WEEK;
        };
    }

    /** Returns the month, from 1, that a cell such as "Jan", "März" or "M03" names, or else 0. */
    public static int month(String text) {
        String word = text.replace(".", "").toLowerCase(Locale.ROOT);
        return word.matches("m?(0?[1-9]|1[0-2])") ? Integer.parseInt(word.replace("m", "")) : DateWords.month(word);
    }

    /** Returns the word for one of these. */
    public String noun() {
        return name().toLowerCase(Locale.ROOT);
    }
}
