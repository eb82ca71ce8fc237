package io.github.nilometer.io.table;

import static io.github.nilometer.io.table.Read.assertHas;
import static io.github.nilometer.io.table.Read.assertRefused;
import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveTests {
    private static LiveReader open(String text, String... options) {
        return LiveReader.open(new ByteArrayInputStream(text.getBytes(UTF_8)), "in", Read.options(options));
    }

    private static List<LiveRow> rows(String text, String... options) {
        return Stream.generate(open(text, options)::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
    }

    private static List<Double> values(String text, String... options) {
        return rows(text, options).stream().map(row -> row.row().value(0)).toList();
    }

    /** Hands over one byte at a time, and fails where a real stream would block. */
    private static final class Trickle extends InputStream {
        private final Queue<Byte> waiting = new ArrayDeque<>();

        void send(String text) {
            for (byte next : text.getBytes(UTF_8)) {
                waiting.add(next);
            }
        }

        @Override
        public int read() {
            return waiting.remove() & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            target[offset] = waiting.remove();
            return 1;
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"'\uFEFFtime,é\n'|7,%s", "'time;é\r'|7;%s", "''|%s", "'t é\n'|7 %s", "''|{\"é\": %s}"})
    void returnsEachRowWithoutWaitingForMore(String header, String row) {
        for (String end : List.of("\n", "\r", "\r\n")) {
            Trickle stream = new Trickle();
            stream.send(header + row.formatted(1) + end);
            LiveReader reader = LiveReader.open(stream, "in", ReadOptions.defaults());
            for (int value = 1; value < 4; value++) {
                assertEquals(
                        List.of((double) value),
                        Read.values(reader.next().orElseThrow().row()));
                stream.send(row.formatted(value + 1) + end);
            }
        }
    }

    @Test
    void aBadLineIsARowOfMissingValues() {
        String text = "year,v\n2001,abc\n2002,2\n2003,3,4\nsoon,4\n2005,\"5\n" + "9".repeat(1_000_050) + "\n2007,7\n";
        assertEquals(List.of(NaN, 2.0, NaN, NaN, NaN, NaN, 7.0), values(text));
        List<LiveRow> rows = rows(text);
        assertHas(rows.get(0).problem().orElseThrow(), "in, line 2, column 'v': 'abc'");
        assertEquals(Optional.empty(), rows.get(1).problem());
        assertHas(rows.get(2).problem().orElseThrow(), "line 4", "3 cells");
        assertEquals(OptionalDouble.of(2003), rows.get(2).time());
        assertEquals(OptionalDouble.empty(), rows.get(3).time());
        assertHas(rows.get(5).problem().orElseThrow(), "line 7", "limit");
        assertEquals(8, rows.get(6).line());
    }

    @Test
    void aBadObjectIsARowOfMissingValues() {
        String text =
                "5}\n{\"t\":1,\"v\":1}\n\n{\"v\":2,\"t\":2,\"new\":0}\n{\"t\":3\n{\"t\":4,\"w\":1}\n{\"t\":5,\"v\":null}\n";
        List<LiveRow> rows = rows(text, "input-format", "jsonl");
        assertEquals(List.of(NaN, 1.0, 2.0, NaN, NaN, NaN), values(text, "input-format", "jsonl"));
        assertEquals(
                List.of(true, false, false, true, true, false),
                rows.stream().map(row -> row.problem().isPresent()).toList());
    }

    @Test
    void passesOverWhatIsNotARow() {
        assertEquals(
                List.of(1.0, 2.5),
                values("Report of May\nExported by us\n\n# x\nyear;v\n;mm\n2001;1\n\nyear;v\n2002;2,5\n"));
        assertEquals(List.of(NaN, 1.0, NaN, 2.0), values("v\n\n1\n\n2\n"));
        assertEquals(List.of(NaN, 1.0), values("v\nsensor offline\n1\n"));
        assertEquals(List.of(NaN, 1.0), values("year,v\nno,such,row\n2001,1\n"));
        assertEquals(List.of(1.5, 2.5), values("v\n1,5\n2,5\n"));
    }

    @Test
    void givesTimesThatCanBeCompared() {
        LiveRow row = rows("when,v\n1970-01-02T01:00:00.25+01:00,1\n").get(0);
        assertEquals(OptionalDouble.of(86_400.25), row.time());

        assertEquals(Optional.of("1970-01-02T01:00:00.25+01:00"), row.label());
        assertEquals(OptionalDouble.of(2001), rows("year,v\n2001,1\n").get(0).time());
        assertRefused(() -> open("date,v\n01/01/2020,1\n"), "--date-order");
        assertEquals(List.of(1.0, 2.0), values("date,v\n1/31/2020,1\n2/1/2020,2\n"));
    }

    @Test
    void findsTheTimeOfAStreamWithoutAHeader() {
        assertEquals(List.of("column2"), open("2020-01-01,1.5\n").series());
        assertEquals(List.of("column2"), open("1600000000,1.5\n").series());
    }

    @Test
    void aStreamMayEndBeforeItsFirstRow() {
        assertEquals(List.of(), open("").series());
        assertEquals(List.of("v"), open("time,v\n").series());
        assertEquals(List.of("v"), open("frame,v\n").series());
        assertEquals(List.of(), rows("time,v\n"));
        assertRefused(() -> open("", "pivot", "site"), "--pivot");
    }

    @Test
    void parsesAMessage() {
        JsonRowParser parser = JsonRowParser.of(Read.options("columns", "m.a,b", "exogenous", "z"))
                .keyedBy("id");
        LiveRow row = parser.parse("{\"id\":17,\"ts\":1600000000123,\"m\":{\"a\":1.234},\"z\":3,\"other\":\"x\"}");
        assertEquals(List.of(1.234, NaN, 3.0), Read.values(row.row()));
        assertEquals(Optional.of("17"), row.key());
        assertEquals(1_600_000_000.123, row.time().orElseThrow(), 1e-6);
        assertEquals(Optional.empty(), row.problem());
        LiveRow bad = parser.parse("{\"id\":\"k\",\"time\":5,\"b\":\"abc\"}");
        assertEquals(List.of(Optional.of("k"), Optional.of("5")), List.of(bad.key(), bad.label()));
        assertHas(bad.problem().orElseThrow(), "'abc'");
        for (String message : List.of("", "[]", "{\"b\":1}", "{\"id\":1}", "{\"id\":1,\"b\":1} x", "null")) {
            assertEquals(
                    List.of(NaN, NaN, NaN), Read.values(parser.parse(message).row()));
            assertHas(parser.parse(message).problem().orElseThrow(), "The message");
        }
        assertRefused(() -> JsonRowParser.of(ReadOptions.defaults()), "--columns");
    }
}
