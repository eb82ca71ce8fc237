package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParentsTest {
    private static Map<String, List<String>> byName(List<String> names, Parents parents) {
        return IntStream.range(0, names.size())
                .boxed()
                .collect(Collectors.toMap(
                        names::get,
                        s -> Arrays.stream(parents.of(s)).mapToObj(names::get).toList()));
    }

    /** The sites lie on a line, each at the number that is its name. */
    private static Parents onALine(List<String> names, int most) {
        return Parents.nearest(
                names,
                (one, other) -> Math.abs(Double.parseDouble(names.get(one)) - Double.parseDouble(names.get(other))),
                most);
    }

    @Test
    void eachSiteIsAsFarAsPossibleFromThoseBeforeItAndTakesTheNearestOfThem() {
        List<String> names = List.of("0", "1", "4", "6", "9");
        Parents parents = onALine(names, 2);
        assertArrayEquals(new int[] {2, 4, 0, 3, 1}, parents.order());
        assertEquals(
                Map.of(
                        "4",
                        List.of(),
                        "9",
                        List.of("4"),
                        "0",
                        List.of("4", "9"),
                        "6",
                        List.of("4", "9"),
                        "1",
                        List.of("0", "4")),
                byName(names, parents));
    }

    @Test
    void theOrderOfTheColumnsHasNoSayEvenAmongTies() {
        List<String> names = new ArrayList<>(List.of("0", "1", "2", "2.0", "3", "4", "5", "6"));
        Map<String, List<String>> expected = byName(names, onALine(names, 3));
        String text = onALine(names, 3).format(names);
        for (int seed = 0; seed < 10; seed++) {
            Collections.shuffle(names, new Random(seed));
            assertEquals(expected, byName(names, onALine(names, 3)));
            assertEquals(expected, byName(names, Parents.parse(text, names)));
        }
    }

    @Test
    void aSiteWithNoLinkHasNoParentAndIsNone() {
        List<String> names = List.of("a", "b", "island");
        assertEquals(
                "0/1/0",
                Parents.nearest(names, (one, other) -> one == 2 || other == 2 ? Double.POSITIVE_INFINITY : 1, 6)
                        .format(names));
    }

    @ParameterizedTest
    @CsvSource({
        "0/1,2 lists for 3 series",
        "0/4/1,cannot give",
        "0/x/1,cannot give",
        "0/1+1/1,cannot give",
        "2/3/1,circle",
        "0/2/1,circle"
    })
    void aWrongGraphIsRefusedWithItsCause(String text, String cause) {
        String message = assertThrows(ConfigurationException.class, () -> Parents.parse(text, List.of("a", "b", "c")))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
