package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static io.github.nilometer.io.table.Workbook.styled;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookTests {
    private static Read read(String csv) throws IOException {
        return Read.of(new Workbook().sheet("Data", csv).bytes());
    }

    @Test
    void readsDateCellsByTheirFormat() throws IOException {
        assertEquals(
                List.of("2020-01-01 18:00:00"),
                read("d,v\n" + styled(43_831.75, Workbook.DATE_AND_CLOCK) + ",1")
                        .labels());
        assertEquals(
                List.of("2020-01"),
                read("d,v\n" + styled(43_831, Workbook.MONTH) + ",1").labels());
        assertEquals(
                List.of("2020-01-01 06:00:00"),
                read("d,t,v\n2020-01-01," + styled(0.25, Workbook.CLOCK) + ",1").labels());
        assertEquals(
                List.of("1900-01-01"),
                read("d,v\n" + styled(1, Workbook.DATE) + ",1").labels());
        assertEquals(List.of(2.5), read("v\n" + styled(2.5, Workbook.DAYS)).column(0));
    }

    @Test
    void knowsTheDatesOfOldMacs() throws IOException {
        byte[] bytes = new Workbook()
                .from1904()
                .sheet("Data", "d,v\n" + styled(366, Workbook.DATE) + ",1")
                .bytes();
        assertEquals(List.of("1905-01-01"), Read.of(bytes).labels());
    }

    @Test
    void readsAFormulaByItsResult() throws IOException {
        String empty = " t=\"str\"><f>\"\"</f><v></v>";
        String notAvailable = " t=\"e\"><f>NA()</f><v>#N/A</v>";
        assertEquals(
                List.of(3.0, Double.NaN, Double.NaN, 1.0),
                read("v\n><f>1+2</f><v>3</v>\n" + empty + "\n" + notAvailable + "\n1")
                        .column(0));
        assertRefused(() -> read("v\n1\n2\n><f>1+2</f>"), "sheet 'Data', row 4", "formula without a result");
        assertRefused(() -> read("v\n1\n2\n><f>1+2</f><v></v>"), "sheet 'Data', row 4", "formula without a result");
    }

    @Test
    void storedNumbersKeepTheirPointBesideTextWithCommas() throws IOException {
        byte[] bytes = new Workbook().sheet("Data", "v\n1.234\n1.234e0").bytes();
        assertEquals(
                1.234,
                Read.of(new Workbook().sheet("Data", "v\n1.234\n987").bytes(), "decimal", "comma")
                        .column(0)
                        .get(0));
        assertEquals(List.of(1.234, 1.234), Read.of(bytes).column(0));
    }

    @Test
    void aRowThatTheFileLeavesOutIsAGap() throws IOException {
        assertEquals(List.of(1.0, Double.NaN, 3.0), read("v\n1\n\n3").column(0));
    }

    @Test
    void choosesASheet() throws IOException {
        byte[] bytes = new Workbook()
                .sheet("North", "a\n1\n2")
                .sheet("South", "b\n3\n4")
                .bytes();
        Read.of(bytes).assertSays("'North' was read", "--sheet");
        assertEquals(List.of("b"), Read.of(bytes, "sheet", "south").series());
        assertEquals(List.of("b"), Read.of(bytes, "sheet", "2").series());
        assertRefused(() -> Read.of(bytes, "sheet", "East"), "'East'", "'North', 'South'");
    }

    @Test
    void refusesWhatUnpacksTooFar() {
        assertRefused(() -> read("v\n" + "x".repeat(1_200_000)), "a cell is longer than the limit");
        Map<String, String> wide = Map.of("[Content_Types].xml", "", "xl/sheet1.xml", "<c/>".repeat(2_200_000));
        assertRefused(() -> Read.of(Workbook.zip(wide)), "a row unpacks beyond");
        Map<String, String> parts =
                Map.of("[Content_Types].xml", "", "xl/sharedStrings.xml", "<si/>".repeat(7_000_000));
        assertRefused(() -> Read.of(Workbook.zip(parts)), "unpacks beyond the limit");
    }

    @Test
    void readsADurationInSeconds() throws IOException {
        Read read = read("date,wait\n2020-01-01," + styled(1.5, Workbook.ELAPSED) + "\n2020-01-02,"
                + styled(1.0 / 96, Workbook.ELAPSED));
        assertEquals(List.of(129_600.0, 900.0), read.column(0));
        read.assertSays("column 2", "seconds");
    }

    @Test
    void readsIsoDatesAndRichText() throws IOException {
        String name = " t=\"inlineStr\"><is><r><t>wa</t></r><r><t>ter_x0020_level</t></r><rPh><t>x</t></rPh></is>";
        Read read = read("d," + name + "\n t=\"d\"><v>2024-01-01T06:30:00</v>,1");
        assertEquals(List.of("water level"), read.series());
        assertEquals(List.of("2024-01-01 06:30:00"), read.labels());
    }

    @Test
    void zerosAreNoResultsInAWorkbookThatAwaitsCalculation() throws IOException {
        String zero = "><f>A2*2</f><v>0</v>";
        String zeros = "v,net\n1.5," + zero + "\n2.5," + zero;
        byte[] bytes = new Workbook().uncalculated().sheet("Data", zeros).bytes();
        assertRefused(() -> Read.of(bytes), "column 'net'", "formula without a result", "save it again");
        assertEquals(List.of(1.5, 2.5), Read.of(bytes, "columns", "v").column(0));
        assertEquals(List.of(0.0, 0.0), read(zeros).column(1));
        byte[] given = new Workbook()
                .uncalculated()
                .sheet("Data", zeros + "\n3.5,><f>A4*2</f><v>7</v>")
                .bytes();
        assertEquals(List.of(0.0, 0.0, 7.0), Read.of(given).column(1));
    }

    @Test
    void namesTheCauseOfAnOverlongRow() {
        assertRefused(
                () -> read("v,w\n" + "x".repeat(600_000) + "," + "y".repeat(600_000)), "text of its cells", "Shorten");
    }

    @Test
    void refusesOtherArchives() {
        assertRefused(() -> Read.of(Workbook.zip(Map.of("data.csv", "v\n1\n"))), "zip archive", "Unpack");
    }
}
