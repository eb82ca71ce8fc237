package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkedCellTests {

    @Test
    void readsNumbersWithFlags() {
        Read read = Read.of("v\n104.6#\n9.5*\n<1\n>100\n12.5 p\n3 (e)\n:\n: c\n****\n");
        assertEquals(List.of(104.6, 9.5, 0.5, 100.0, 12.5, 3.0, NaN, NaN, NaN), read.column(0));
        read.assertSays("has flags", "'104.6#'");
        assertEquals(List.of(NaN, 2.0), Read.of("v\n<1\n2\n", "missing", "<1").column(0));
        assertRefused(() -> Read.of("v\n1\n2\n3 ms\n"), "'3 ms'");
    }

    @Test
    void dropsARemarkAfterSomeRows() {
        assertEquals(
                List.of(5.5, 6.5, 7.5),
                Read.of("year v\n2001 5.5\n2002 6.5 Provisional\n2003 7.5 *\n").column(0));
        assertRefused(() -> Read.of("year v\n2001 5.5\n2002 6.5 7\n2003 7.5\n"), "line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-99.99", "-999", "9999", "999.9", "-32768"})
    void aFarNumberThatRecursIsMissing(String standIn) {
        String text = "v\n" + standIn + "\n20.5\n-3\n31\n" + standIn + "\n";
        assertEquals(List.of(NaN, 20.5, -3.0, 31.0, NaN), Read.of(text).column(0));
        Read.of(text).assertSays("2 missing cells", standIn + " recurs in 'v'", "--missing none");
        assertEquals(
                Double.valueOf(standIn),
                Read.of(text, "missing", "none").column(0).get(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"99.99 97.5 98 99.99", "999 600 1200 999", "20 21 -999 22", "9.99 9.99 1.5 2", "999 999 10 10"})
    void otherNinesAreValues(String values) {
        Read.of("v\n" + values.replace(' ', '\n')).assertSays("0 missing cells");
    }
}
