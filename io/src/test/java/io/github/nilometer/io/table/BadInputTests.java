package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadInputTests {
    @Test
    void refusesWhatIsNotATable(@TempDir Path folder) {
        assertRefused(
                () -> SeriesTable.read(folder.resolve("absent.csv"), ReadOptions.defaults()),
                "absent.csv",
                "no such file");
        assertRefused(() -> SeriesTable.read(folder, ReadOptions.defaults()), "folder");
        assertRefused(() -> Read.of(""), "empty", "rows are needed");
        assertRefused(() -> Read.of("\n \n# nothing\n"), "empty");
        assertRefused(() -> Read.of(new byte[400]), "not look like text");
        assertRefused(() -> Read.of("ÐÏ\21à¡±".getBytes(ISO_8859_1)), "Excel workbook", "Save it as");
        assertRefused(() -> Read.of("year,v\n2001,12 mm\n2002,13 mm\n"), "no column of numbers", "'12 mm' in line 2");
    }

    @Test
    void aHeaderAloneHasNoRows() {
        Read read = Read.of("time,v\n");
        assertEquals(List.of("v"), read.series());
        assertEquals(List.of(), read.values());
    }

    @Test
    void refusesARaggedRow() {
        String rows = "1,2.5,3\n".repeat(5);
        assertRefused(() -> Read.of("a,b,c\n" + rows + "1,2\n" + rows), "line 7", "2 cells", "3 columns");
        assertRefused(() -> Read.of("a,b,c\n" + rows + "1,2,3,4\n"), "line 7", "4 cells");
        assertRefused(() -> Read.of("a,b,c\n" + rows + "1"), "line 7", "1 cell");
        assertRefused(() -> Read.of("a,b,c\n1\n" + rows), "line 2", "1 cell");
        assertRefused(() -> Read.of("a,b,c\nabc\n" + rows), "line 2", "1 cell");
        assertRefused(() -> Read.of("year,v\n2001,1,5\n2002,2,5\n"), "line 2", "decimal comma");
    }

    @Test
    void totalsAndRemarksArePassedOverOnlyAtTheEnd() {
        assertRefused(() -> Read.of("year,v\n2001,1\n2002,1\nTotal,2\n2003,1\n2004,1\n"), "line 4", "'Total'");
        Read.of("year,v\n2001,1\n2002,1\nTotal,2\n").assertSays("2 rows", "from line 4: 'Total'");
    }

    @Test
    void anOpenQuoteDoesNotSwallowRows() {
        assertRefused(() -> Read.of("v,remark\n1,ok\n2,\"oops\n3,ok\n4,ok\n"), "line 3", "never closed");
    }

    @Test
    void countsLinesAsAnEditorDoes() {
        assertRefused(
                () -> Read.of("x\r\nsep=,\r\nv,w\r\n1,\"a\r\nb\"\r\n\r\n2,c\r\nabc,d\r\n", "skip-lines", "1"),
                "line 8");
    }

    @Test
    void refusesGzipThatIsCutShort() throws IOException {
        byte[] whole = Read.gzip(("v\n" + "1.5\n".repeat(50_000)).getBytes(UTF_8));
        assertRefused(() -> Read.of(Arrays.copyOf(whole, whole.length - 20)), "cut short");
    }

    @Test
    void refusesAnythingButZerosAfterAWholeGzipMember() throws IOException {
        byte[] first = Read.gzip("v\n1\n2\n".getBytes(UTF_8));
        byte[] both = Bytes.concat(first, Read.gzip("3\n4\n".getBytes(UTF_8)));
        assertEquals(List.of(1.0, 2.0, 3.0, 4.0), Read.of(both).column(0));
        assertEquals(
                4, Read.of(Arrays.copyOf(both, both.length + 100_000)).values().size());
        for (int length = first.length + 1; length < both.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            assertRefused(() -> Read.of(cut), "cut short");
        }
        assertRefused(() -> Read.of(Bytes.concat(first, "3\n4\n".getBytes(UTF_8))), "damaged");
    }

    @Test
    void refusesBadJson() {
        assertRefused(() -> Read.of("{\"v\":1}\n{\"v\":2,,}\n"), "line 2", "not valid JSON");
        assertRefused(() -> Read.of("{\"v\":1,\"v\":2}\n"), "'v' appears twice");
        assertRefused(() -> Read.of("{\"v\":" + "[".repeat(5000)), "limit of 20 levels");
    }

    @Test
    void statesItsLimits() {
        assertRefused(() -> Read.of("v\n" + "1".repeat(1_000_001)), "line 2", "limit of 1000000 characters");
        assertRefused(() -> Read.of("v\n" + "1\n".repeat(500) + "1".repeat(3_000_000)), "line 502", "limit of 1000000");
        assertRefused(() -> Read.of(("1,".repeat(20_001) + "\n").repeat(3)), "more than 20000 columns");
    }

    @Test
    void messagesCarryNoControlCharacters() {
        assertRefused(() -> Read.of("v\33[2J\n1\n2\n\7\33]0;x\n"), "'v\\x1b[2J'", "'\\x07\\x1b]0;x'");
        Read.of("v\33[2J\n1\n2\n").assertSays("'v\\x1b[2J'");
    }

    @Test
    void checksOptions() {
        assertRefused(() -> Read.options("decimals", "comma"), "'decimals'", "decimal, date-order");
        assertRefused(() -> Read.options("decimal", "dot"), "--decimal cannot be 'dot'", "point, comma");
        assertRefused(() -> Read.options("skip-lines", "-1"), "--skip-lines", "at least 0");
        assertRefused(() -> Read.options("encoding", "klingon"), "--encoding cannot be 'klingon'");
        assertRefused(() -> Read.options("delimiter", ";;"), "--delimiter", "any one character");
        assertRefused(() -> Read.options("columns", " "), "--columns");
        ReadOptions options = Read.options("delimiter", "\t", "header", "false").with("columns", List.of("a,b", "c"));
        assertEquals(options, ReadOptions.defaults().withAll(options.values()));
        assertEquals(List.of("a,b", "c"), JsonRowParser.of(options).series());
    }
}
