package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeveralTablesTests {

    private static final String TWO = "day,a\n1,5\n2,6\n3,7\n\nSecond part\nday,b,c\n1,8,1\n2,9,1\n3,8,2\n4,9,2\n";

    @Test
    void readsTheLongestAndNamesTheOthers() {
        Read read = Read.of(TWO);
        assertEquals(List.of("b", "c"), read.series());
        read.assertSays("2 tables", "(1) 'a' with 3 rows", "--table");
        assertEquals(List.of(5.0, 6.0, 7.0), Read.of(TWO, "table", "1").column(0));
        assertRefused(() -> Read.of(TWO, "table", "3"), "no table 3");
    }

    @Test
    void aRepeatedHeaderStartsNoTable() {
        assertEquals(
                6,
                Read.of("day,a\n1,5\n2,6\n3,7\n\nday,a\n4,5\n5,6\n6,7\n")
                        .values()
                        .size());
    }

    @Test
    void partsYearsFromQuarters() {
        String text = "period,v\n2020,1\n2021,2\n2020 Q1,3\n2020 Q2,4\n2020 Q3,5\n";
        assertEquals(List.of(3.0, 4.0, 5.0), Read.of(text).column(0));
        assertEquals(
                List.of(1.0, 2.0), Read.of(text, "table", "1", "time", "period").column(0));
        assertRefused(() -> Read.of(text.replace("2021,2\n", "")), "'2020' is not a time");
    }
}
