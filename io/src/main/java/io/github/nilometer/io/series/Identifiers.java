package io.github.nilometer.io.series;

import io.github.nilometer.io.layout.Survey;
import java.util.Set;

/** Recognises the columns of numbers that say what or where something is, and measure nothing. */
final class Identifiers {
    private static final Set<String> LAST_WORDS = Set.of("no", "nr", "number", "code", "cd");
    private static final Set<String> NAMES = Set.of(
            "station",
            "stn",
            "site",
            "sensor",
            "device",
            "code",
            "zip",
            "fips",
            "lat",
            "latitude",
            "lon",
            "long",
            "lng",
            "longitude",
            "elev",
            "elevation",
            "altitude",
            "easting",
            "northing");

    private Identifiers() {}

    /** A name such as "altitude" or "lines of code" may be a measurement, so the column must also be constant. */
    static boolean matches(Survey survey, int column, String stem) {
        String lastWord = stem.substring(stem.lastIndexOf(' ') + 1);
        boolean isId = lastWord.equals("id") && !stem.equals(lastWord);
        boolean isNamed = isId || NAMES.contains(stem) || (LAST_WORDS.contains(lastWord) && !stem.equals(lastWord));
        String first = survey.sample().isEmpty() ? "" : survey.sample().get(0).text(column);
        boolean isPadded = first.length() > 3 && first.charAt(0) == '0' && first.matches("0+[1-9]\\d*");
        if (!isNamed && !isPadded) {
            return false;
        }
        Progression numbers = TimeSearch.progression(survey, column);
        return (isId && numbers.isWhole) || (numbers.count > 2 && numbers.lowest == numbers.highest);
    }
}
