package io.github.nilometer.io.source;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** What a workbook's number format shows. Times and durations are all stored as numbers of days. */
enum CellFormat {
    NUMBER,
    DURATION,
    MONTH,
    DATE,
    DATE_AND_CLOCK,
    CLOCK;

    private static final long DAY_MILLIS = 86_400_000;
    private static final double LAST_SERIAL = 2_958_466;

    /** Returns a format that has no code in the file. Those from 27 to 36 and from 50 are East Asian dates. */
    static CellFormat builtIn(int id) {
        return switch (id) {
            case 14, 15, 16 -> DATE;
            case 17 -> MONTH;
            case 18, 19, 20, 21 -> CLOCK;
            case 22 -> DATE_AND_CLOCK;
            case 45, 46, 47 -> DURATION;
            default -> (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        };
    }

    /** Returns the format with a code such as {@code yyyy-mm-dd} or {@code [h]:mm}. */
    static CellFormat of(String code) {
        String unquoted = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|general|standard", "");
        if (unquoted.matches(".*\\[(h+|m+|s+)].*")) {
            return DURATION;
        }
        // Other brackets hold colours, conditions and locales.
        String codes = unquoted.replaceAll("\\[[^]]*]", "");
        if (codes.matches("[^s]*[0#].*")) {
            return NUMBER;
        }
        boolean hasClock = codes.contains("h") || codes.contains("s");
        if (codes.contains("d") || codes.contains("y")) {
            return hasClock ? DATE_AND_CLOCK : codes.contains("d") ? DATE : MONTH;
        }
        if (hasClock) {
            return codes.contains("h") ? CLOCK : DURATION;
        }
        return codes.contains("mmm") ? MONTH : NUMBER;
    }

    /** Returns what this format shows of one number. Loggers keep whole dates under the format mm:ss.0. */
    CellFormat applyTo(double days) {
        if (this == DURATION) {
            return days > 10_000 && days < LAST_SERIAL ? DATE_AND_CLOCK : DURATION;
        }
        return days >= 0 && days < LAST_SERIAL ? this : NUMBER;
    }

    /** Returns a time in ISO form. */
    String label(double days, boolean countsFrom1904) {
        // Excel counts a 29 February 1900 that never was.
        LocalDate origin = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
        LocalDateTime time = origin.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS);
        return this == CLOCK && days < 1 ? DateTimeFormatter.ISO_LOCAL_TIME.format(time) : label(time);
    }

    /** Returns a date in ISO form, with its time of day if it has one or this format shows one. */
    String label(LocalDateTime time) {
        String date = time.toLocalDate().toString();
        if (this == DATE_AND_CLOCK || !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return date + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return this == MONTH && time.getDayOfMonth() == 1 ? date.substring(0, 7) : date;
    }
}
