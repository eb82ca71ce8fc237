package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class LongTableTests {

    private static final String STACKED = Read.lines(
            "entity,code,year,v",
            600,
            row -> (row < 300 ? "Land A,A," : "Land B,B,") + (1700 + row % 300) + "," + row + ".5");

    @Test
    void findsAKeyThatChangesOnlyFarDown() {
        Read read = Read.of(STACKED);
        assertEquals(List.of("Land A", "Land B"), read.series());
        assertEquals(List.of(0.5, 300.5), read.values().get(0));
        read.assertSays("'entity'", "--pivot none");
        assertEquals(600, Read.of(STACKED, "pivot", "none").values().size());
    }

    @Test
    void passesOverATotal() {
        assertEquals(300, Read.of(STACKED + "Total,,,3001.7\n").values().size());
    }

    @Test
    void optionsNameKeysOrColumnsOfValues() {
        assertEquals(List.of("Land B"), Read.of(STACKED, "columns", "land b").series());
        assertEquals(
                List.of("Land A", "Land B"), Read.of(STACKED, "columns", "v").series());
        assertEquals(
                List.of("Land A", "Land B"), Read.of(STACKED, "columns", "4").series());
        assertRefused(() -> Read.of(STACKED, "columns", "Land C"), "'Land C'", "'Land A'");
    }

    @Test
    void takesSeveralColumnsAndPassesOverFlags() {
        String text = Read.lines(
                "quality,year,host,metric,v",
                40,
                row -> (row % 3 == 0 ? "good," : "fair,") + (2000 + row / 4) + ",h" + row % 2 + ",m" + row / 2 % 2 + ","
                        + row);
        assertEquals(List.of("h0 m0", "h1 m0", "h0 m1", "h1 m1"), Read.of(text).series());
        assertEquals(
                Read.of(text).values(), Read.of(text, "pivot", "host,metric").values());
        assertEquals(
                Read.of(text).values(), Read.of(text, "pivot", "host,metric,v").values());
    }

    @Test
    void aKeyMayBeANumberAndHaveSeveralValues() {
        String text = Read.lines(
                "year,store,floor,sales,staff",
                30,
                row -> (2000 + row % 10) + "," + (7 + row / 10) + "," + row / 10 + ".5," + row * row + "," + row % 4);
        Read read = Read.of(text);
        assertEquals(List.of("7 sales", "7 staff", "8 sales", "8 staff", "9 sales", "9 staff"), read.series());
        assertEquals(List.of(1.0, 1.0, 121.0, 3.0, 441.0, 1.0), read.values().get(1));
        assertEquals(
                List.of("7 sales", "8 sales", "9 sales"),
                Read.of(text, "columns", "sales", "exogenous", "staff").series());
    }

    @Test
    void commitsAndCountsAreNoKeys() {
        assertEquals(
                List.of("v"),
                Read.of(Read.lines(
                                "date,commit,v",
                                60,
                                row -> LocalDate.of(2024, 1, 1).plusDays(row / 3) + ",abc" + (1000 + row) + ","
                                        + row % 7))
                        .series());
        assertEquals(
                List.of("a", "b"),
                Read.of(Read.lines("year,a,b", 60, row -> (1900 + row / 2) + "," + row * row % 11 + "," + row % 7))
                        .series());
    }

    @Test
    void aSecondValueIsRefusedUnlessItIsTheSame() {
        assertEquals(300, Read.of(STACKED + "Land B,B,1999,599.5\n").values().size());
        assertRefused(() -> Read.of(STACKED + "Land B,B,1999,1\n"), "line 602", "second value", "--pivot none");
    }
}
