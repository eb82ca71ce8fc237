package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTests {
    private static final String LONG =
            "date,site,pm10\n2020-01-02,A,3\n2020-01-01,B,2\n2020-01-01,A,1\n2020-01-03,B,4\n";

    @ParameterizedTest
    @ValueSource(
            strings = {"abc", "inf", "-Infinity", "#DIV/0!", "1e999", "12abc", "1.2.3", "0x1p3", "1f", "--5", "1 2"})
    void oneBadCellIsAnErrorInAnyRow(String bad) {
        for (int row : new int[] {0, 1, 2, 57, 299}) {
            List<String> cells = new ArrayList<>(Collections.nCopies(300, "1.5"));
            cells.set(row, bad);
            String[] place = {"in.csv, line " + (row + 2) + ", column 'v'", "'" + bad + "'"};
            assertRefused(() -> Read.of("v\n" + String.join("\n", cells)), place);
            assertRefused(() -> Read.of("year,v\n1," + String.join("\n1,", cells)), place);
            assertRefused(() -> Read.of("site,v\nA," + String.join("\nA,", cells)), place);
            assertRefused(() -> Read.of("v,w\n" + String.join(",2\n", cells) + ",2"), place);
        }
    }

    @Test
    void leavesOutTextWithANote() {
        Read read = Read.of("year,v,remark,spare\n2001,1,\"dry,\nthen \"\"wet\"\"\",\n2002,2,mean,\n");
        assertEquals(List.of(List.of(1.0), List.of(2.0)), read.values());
        read.assertSays("Left out 'remark', which has text", "Left out 'spare', which has no values");
    }

    @Test
    void findsAColumnThatStartsLate() {
        assertEquals(
                7.5,
                Read.of("a;b\n" + "1;\n".repeat(1000) + "1;7,5\n").column(1).get(1000));
    }

    @Test
    void choosesColumnsByNameOrNumber() {
        String text = "year,North Side,\"flow, m3\",z\n2001,1,2,3\n";
        assertEquals(
                List.of(List.of(3.0, 1.0)),
                Read.of(text, "columns", "4, north side").values());
        assertEquals(List.of("flow, m3"), Read.of(text, "columns", "flow, m3").series());
        assertEquals(
                List.of(List.of(2.0, 3.0, 1.0)),
                Read.of(text, "exogenous", "North Side").values());
        assertRefused(() -> Read.of(text, "columns", "south"), "--columns names 'south'", "'North Side'");
        assertRefused(() -> Read.of(text, "columns", "z", "exogenous", "z"), "'z'", "one role");
    }

    @Test
    void makesNamesDistinct() {
        assertEquals(
                List.of("a", "a_2", "column3"),
                Read.of("a,a,\n1.5,2,3\n0.5,2,3\n").series());
        assertEquals(
                List.of("N min", "N max", "S min", "S max"),
                Read.of(",N,,S,\nyear,min,max,min,max\n2001,1,2,3,4\n2002,1,2,3,4\n")
                        .series());
    }

    @Test
    void readsATableWithoutAHeader() {
        assertEquals(
                List.of(List.of(1.5, 2.0), List.of(0.5, 4.0)),
                Read.of("1.5,2\n0.5,4\n").values());
        assertEquals(List.of(NaN, 1.5, 2.0), Read.of("NA\n1.5\n2\n").column(0));
        assertEquals(
                List.of(1.5, 2.0),
                Read.of("My readings\n\n2020-01-01,1.5\n2020-01-02,2\n").column(0));
        assertEquals(List.of("7"), Read.of("7\n1\n2\n", "header", "yes").series());
        assertRefused(() -> Read.of("v\n1\n2\n", "header", "no"), "line 1", "'v'");
        assertEquals(
                List.of("v"), Read.of("1,2\n3\nv\n1\n2\n", "skip-lines", "2").series());
    }

    @Test
    void recognisesNamesThatAreNumbers() {
        assertEquals(
                List.of("101", "102"),
                Read.of("date,101,102\n2020-01-01,1,2\n2020-01-02,3,4\n").series());
        assertEquals(
                List.of("0", "1"),
                Read.of(",0,1\n0,1.5,2\n1,3,4\n2,1,1\n3,1,1\n4,1,1\n").series());
        assertEquals(
                List.of("0", "1"), Read.of("0,1\n" + "0.5,0.25\n".repeat(12)).series());
    }

    @Test
    void readsWhatWeatherServicesAndLoggersWrite() {
        assertEquals(
                List.of("temp"),
                Read.of("lat,lon,height\n52.5,13.4,38\n\ntime,temp\n1,2.5\n2,3.5\n3,1\n4,1\n")
                        .series());
        assertEquals(
                List.of("rain"),
                Read.of("Oxford\n yyyy mm rain\n 1853 12 2.5\n 1854 1 3.5\n").series());
        assertEquals(
                List.of("Air"),
                Read.of("TIMESTAMP,Air\nTS,Deg C\n,Avg\n2020-01-01,1\n2020-01-02,1\n2020-01-03,1\n")
                        .series());
        assertEquals(
                List.of(7.0),
                Read.of("// made by us, today\ntime,v\n1,=\"007\"\n").column(0));
    }

    @Test
    void readsTheRowNamesOfR() {
        assertEquals(
                List.of("a", "b"),
                Read.of("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 3 1\n\"3\" 4 2\n\"4\" 1 1\n\"5\" 7 0\n")
                        .series());
    }

    @Test
    void aGapKeepsItsPlace() {
        assertEquals(
                List.of(NaN, 1.0, NaN, NaN, 2.0, NaN, 3.0),
                Read.of("v\n\n1\n\n\n2\n\"\"\n3\n\n\n").column(0));
        assertEquals(
                List.of(1.0, NaN, 3.0), Read.of("a,b\n1,2.5\n,\n\n3,4\n,\n").column(0));
        assertEquals(
                List.of(1.0, NaN, 3.0),
                Read.of("year,a\n2001,1\n2002,\n2003,3\n").column(0));
        assertEquals(302, Read.of("v\n1\n" + "\n".repeat(300) + "2\n").values().size());
        assertEquals(
                List.of(1.0, NaN, 3.0),
                Read.of("v\n1\n\n3\n".replace("\n", "\r\r\n")).column(0));
    }

    @Test
    void readsOneColumnWhoseValuesHoldCommasOrSpaces() {
        assertEquals(
                List.of(1.5, 2.25, 3.0), Read.of("water level\n1,5\n2,25\n3\n").column(0));
        assertEquals(List.of(1234.5, 2345.5), Read.of("v\n1 234.5\n2 345.5\n").column(0));
        assertEquals(
                List.of(1.5, 2.0), Read.of("Levels at Roda\nlevel\n1.5\n2\n").column(0));
        assertRefused(() -> Read.of("1,5\n2,25\n-3,5\n"), "two numbers or one", "--delimiter");
        assertEquals(
                List.of(1.5, 2.25), Read.of("1,5\n2,25\n", "delimiter", "none").column(0));
        assertEquals(
                List.of(5.0, 25.0), Read.of("1,5\n2,25\n", "delimiter", ",").column(1));
    }

    @Test
    void readsCountsWithoutAHeader() {
        assertEquals(List.of(1157.0, 7.0), Read.of("1157,12\n7,300\n").column(0));
        assertEquals(
                List.of(1157.0, 1088.0, 984.0),
                Read.of("622,1157\n623,1088\n624,984\n625,1\n626,2\n").column(0).subList(0, 3));
    }

    @Test
    void settlesADoubtfulMarkFromOtherNumbers() {
        assertEquals(1234.0, Read.of("a;b\n1.234;0,5\n").column(0).get(0));
        assertEquals(1.234, Read.of("a;b\n1.234;0.5\n").column(0).get(0));
        assertEquals(
                1234.0,
                Read.of("a\tb\n" + "1.234\t1\n".repeat(500) + "1.234,5\t1\n")
                        .column(0)
                        .get(0));
        assertEquals(
                List.of(1150.0, 984.0), Read.of("year;v\n622;1.150\n623;984\n").column(0));
        Read.of("a;b\n1,234;1\n").assertSays("read as a decimal mark", "--decimal point");
    }

    @Test
    void refusesAMarkThatNothingSettles() {
        String text = "year;v\n622;1.157\n623;984\n";
        assertRefused(() -> Read.of(text), "line 2", "'1.157'", "--decimal");
        assertEquals(List.of(1157.0, 984.0), Read.of(text, "decimal", "comma").column(0));
        assertEquals(List.of(1.157, 984.0), Read.of(text, "decimal", "point").column(0));
        assertRefused(() -> Read.of("a;b\n1.5;1\n2.5;1\n3,5;1\n"), "line 4", "'3,5'", "--decimal");
    }

    @Test
    void takesMoreMissingMarkers() {
        assertEquals(
                List.of(NaN, NaN, NaN, 1.0),
                Read.of("v\n-999\n-999.00\nOFF\n1\n", "missing", "-999,off").column(0));
    }

    @Test
    void takesAnEncoding() {
        byte[] bytes = "год,уровень\n1,2.5\n".getBytes(Charset.forName("windows-1251"));
        Read.of(bytes).assertSays("Windows-1252", "--encoding");
        assertEquals(
                List.of("год", "уровень"), Read.of(bytes, "encoding", "cp1251").series());
    }

    @Test
    void pivotsALongTableOnRequest() {
        Read read = Read.of(LONG, "pivot", "site");
        assertEquals(List.of("A", "B"), read.series());
        assertEquals(List.of("2020-01-01", "2020-01-02", "2020-01-03"), read.labels());
        assertEquals(List.of(List.of(1.0, 2.0), List.of(3.0, NaN), List.of(NaN, 4.0)), read.values());
        assertEquals(
                List.of(2.0, 1.0),
                Read.of(LONG, "pivot", "site,pm10", "exogenous", "a").values().get(0));
        Read.of(LONG, "pivot", "none").assertSays("4 rows", "repeated");
    }

    @Test
    void refusesAPivotThatWouldLoseValues() {
        assertRefused(() -> Read.of(LONG + "2020-01-01,A,9\n", "pivot", "site"), "line 6", "'A' has a second value");
        assertEquals(
                List.of("A x", "A y"),
                Read.of("year,site,x,y\n1,A,2,3\n", "pivot", "site").series());
    }

    @Test
    void joinsTheKeysOfAllJsonObjects() {
        Read read = Read.of("{\"t\":1,\"m\":{\"a\":1.234}}\n" + "{\"m\":{\"a\":\"2\"},\"t\":2}\n".repeat(300)
                + "{\"t\":3,\"b\":5}");
        assertEquals(List.of("m.a", "b"), read.series());
        assertEquals(List.of(1.234, NaN), read.values().get(0));
        assertEquals(List.of(NaN, 5.0), read.values().get(301));
    }
}
