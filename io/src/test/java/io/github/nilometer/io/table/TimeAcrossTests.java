package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TimeAcrossTests {

    private static final String YEARS = """
    Source,Somewhere
    Updated,2024-05-01

    Country,Code,Indicator,2001,2002,2003,2004,
    Aland,AL,GDP,1.5,2.5,,4.5,
    Beland,BE,GDP,5,6,7,8,
    Total,,GDP,6.5,8.5,7,12.5,
    """;

    @Test
    void turnsYearsUnderTitles() throws IOException {
        for (Read read : List.of(
                Read.of(YEARS),
                Read.of(YEARS.replace(',', ';').replace('.', ',')),
                Read.of(new Workbook().sheet("Data", YEARS).bytes()))) {
            assertEquals(List.of("Aland", "Beland"), read.series());
            assertEquals(List.of("2001", "2002", "2003", "2004"), read.labels());
            assertEquals(List.of(1.5, 2.5, NaN, 4.5), read.column(0));
            read.assertSays("turned", "totals in line 7");
        }
    }

    @Test
    void namesRowsByWordsAndNotByCoordinates() {
        Read read = Read.of(
                "State,Land,Lat,1/30/24,1/31/24,2/1/24,2/2/24\n,A,1.5,1,2,3,4\nN,B,2.5,5,6,7,8\nS,B,3.5,9,8,7,6\n");
        assertEquals(List.of("A", "N B", "S B"), read.series());
        assertEquals(Optional.of(LocalDate.of(2024, 2, 1)), read.dates().get(2));
    }

    @Test
    void namesMayFollowTheTimes() {
        assertEquals(
                List.of("A", "B"),
                Read.of("2004,2003,2002,2001,Land\nkg,kg,kg,kg,\n1,2,3,4,A\n5,6,7,8,B\n")
                        .series());
    }

    @Test
    void leavesStationCodesAndMeasurementsAlone() {
        assertEquals(
                List.of("2001", "2002", "2003", "2004"),
                Read.of("date,2001,2002,2003,2004\n2020-01-01,1,2,3,4\n2020-01-02,1,2,3,4\n")
                        .series());
        assertEquals(
                3,
                Read.of("1801,1802,1805,1809\n1803,1801,1800,1807\n1801,1700,1802,1803\n")
                        .values()
                        .size());
        assertEquals(
                List.of("2002"),
                Read.of(YEARS, "columns", "2002", "skip-lines", "3", "header", "yes")
                        .series());
    }

    @Test
    void namesThePlaceOfABadCell() {
        assertRefused(() -> Read.of(YEARS.replace(",6,", ",abc,")), "under '2002'", "column 'Beland'", "'abc'");
        assertRefused(() -> Read.of(YEARS.replace(",6,7,8,", ",6")), "line 6", "5 cells");
        assertRefused(() -> Read.of("a,b\n1,2\n", "turn", "yes"), "cannot be turned");
    }
}
