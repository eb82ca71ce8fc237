package io.github.nilometer.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedTest {
    private static final Pattern FORM = Pattern.compile("\\{\"exponent\":(.*),\"base\":(.*),\"steps\":\\[(.*)]}");

    /** Reads the numbers back as the page does. */
    private static double[] roundTrip(double... values) {
        Matcher json = FORM.matcher(Packed.of(values).toAscii());
        assertTrue(json.matches());
        return Arrays.stream(json.group(3).split(",", -1))
                .mapToDouble(step -> step.equals("null")
                        ? Double.NaN
                        : Double.parseDouble(
                                (Long.parseLong(json.group(2)) + Long.parseLong(step)) + "e" + json.group(1)))
                .toArray();
    }

    @Test
    void givesBackTypedValuesAndGaps() {
        for (double[] values : List.of(
                new double[] {11.57, 10.88, Double.NaN, -0.3},
                new double[] {0.1, 0.1, 0.1},
                new double[] {0, 0},
                new double[] {Double.NaN},
                new double[] {-1.7e308, 1.7e308})) {
            assertEquals(Arrays.toString(values), Arrays.toString(roundTrip(values)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1e8, 1", "0, 1e-9", "0, 1e200", "5e-200, 1e-200"})
    void keepsAThousandthOfTheNoiseInFewDigits(double offset, double noise) {
        Random random = new Random(622);
        double[] values =
                random.doubles(1000).map(unit -> offset + noise * unit).toArray();
        values[500] = offset + 1e4 * noise;
        double[] back = roundTrip(values);
        for (int i = 0; i < values.length; i++) {
            assertEquals(values[i], back[i], noise / 1000);
        }
        assertTrue(Packed.of(values).toAscii().length() < 7 * values.length);
    }
}
