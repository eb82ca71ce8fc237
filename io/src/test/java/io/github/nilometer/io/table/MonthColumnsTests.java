package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class MonthColumnsTests {

    private static final String TEXT = """
    Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual
    2001,13,14,***,,,,,,,,,,
    2000,1,2,3,4,5,6,7,8,9,10,11,12,78
    """;

    @Test
    void readsOneMonthlySeriesInOrder() {
        Read read = Read.of(TEXT);
        assertEquals(List.of(11.0, 12.0, 13.0, 14.0), read.column(0).subList(10, 14));
        assertEquals("2001-02", read.labels().get(13));
        read.assertSays("one series", "without 'Annual'");
        assertEquals(2, Read.of(TEXT, "turn", "no").values().size());
        assertEquals(List.of("Jan"), Read.of(TEXT, "columns", "Jan").series());
    }

    @Test
    void takesTheColumnsInAnyOrder() {
        Read read =
                Read.of("Apr,Aug,Dec,Feb,Jan,Jul,Jun,Mar,May,Nov,Oct,Sep,Year\n4,8,12,2,1,7,6,3,5,11,10,9,2000.0\n");
        assertEquals(Read.of(TEXT).column(0).subList(0, 12), read.column(0));
    }

    @Test
    void readsQuartersOfSeveralSites() {
        Read read = Read.of("site,year,Q1,Q2,Q3,Q4\nA,2000,1,2,3,4\nB,2000,5,6,7,8\nA,2001,9,8,,\n");
        assertEquals(List.of("A", "B"), read.series());
        assertEquals(List.of(1.0, 2.0, 3.0, 4.0, 9.0, 8.0), read.column(0));
    }

    @Test
    void readsMonthsDownAndYearsAcross() {
        List<String> months = List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ", -1));
        Read read = Read.of(Read.lines(
                "Month,2000,2001,2002,2003",
                12,
                row -> months.get(row) + "," + row + "," + (12 + row) + "," + (24 + row) + "," + (36 + row)));
        assertEquals(List.of(11.0, 12.0, 13.0), read.column(0).subList(11, 14));
    }

    @Test
    void refusesARowWithoutAYear() {
        assertRefused(
                () -> Read.of(TEXT.replace("\n2000,", "\n20O0,") + "1999,1,2,3,4,5,6,7,8,9,10,11,12,78\n"),
                "line 3",
                "'20O0'");
    }
}
