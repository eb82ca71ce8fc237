package io.github.nilometer.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DescribingColumnsTests {

    private static LocalDate day(int row) {
        return LocalDate.of(2023, 12, 20).plusDays(row);
    }

    @Test
    void findsTheDateInUnnamedColumns() {
        Read parts = Read.of(Read.lines("", 30, row -> day(row).toString().replace('-', ' ') + " " + row % 7 + ".5"));
        Read ordinal = Read.of(
                Read.lines("", 30, row -> day(row).getYear() + " " + day(row).getDayOfYear() + " " + row % 7 + ".5"));
        Read named = Read.of(
                Read.lines("YEAR,MO,DY,v", 30, row -> day(row).toString().replace('-', ',') + "," + row % 7 + ".5"));
        for (Read read : List.of(parts, ordinal, named)) {
            assertEquals(Optional.of(day(29)), read.dates().get(29));
            assertEquals(List.of(1.5), read.values().get(29));
        }
    }

    @Test
    void leavesOutIdsPlacesAndPartsOfTheDate() {
        Read read = Read.of(Read.lines(
                "site_no,lat,date,n,altitude,lines of code",
                30,
                row -> "123,51.5," + day(row) + "," + day(row).getDayOfYear() + "," + row % 5 + "," + row % 3));
        assertEquals(List.of("altitude", "lines of code"), read.series());
        read.assertSays(
                "'site_no', 'lat', which have only an id or a place", "'n', which has only row numbers or parts");
    }

    @Test
    void namesColumnsFromAStackOfHeaders() {
        String rows = Read.lines("", 8, row -> day(row) + ",1,2,3,4");
        Read read = Read.of("Price,Close,Close,Volume,Volume\nTicker,A,B,A,B\nDate,,,,\n" + rows);
        assertEquals(List.of("Close A", "Close B", "Volume A", "Volume B"), read.series());
        assertEquals("Date", read.time());
        assertEquals(
                List.of("a", "b", "c", "d"),
                Read.of(",a,b,c,d\nDate,,,,\n" + rows).series());
    }

    @Test
    void passesOverFormatsAndShortUnits() {
        assertEquals(
                List.of("flow"),
                Read.of(Read.lines("day\tflow\tcd\n20d\t14n\t10s", 8, row -> day(row) + "\t5\tA"))
                        .series());
        assertEquals(
                List.of("tmax", "af"),
                Read.of(Read.lines("yyyy mm tmax af\n    degC days", 8, row -> "2020 " + (row + 1) + " 5.5 3"))
                        .series());
    }
}
