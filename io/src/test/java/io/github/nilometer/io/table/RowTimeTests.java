package io.github.nilometer.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RowTimeTests {

    private static List<String> times(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        List<Optional<RowTime>> fromFile = new ArrayList<>();
        try (SeriesTable table = SeriesTable.read(new ByteArrayInputStream(bytes), "in", ReadOptions.defaults())) {
            for (Row row : table) {
                fromFile.add(row.time());
            }
        }
        LiveReader live = LiveReader.open(new ByteArrayInputStream(bytes), "in", ReadOptions.defaults());
        fromFile.forEach(
                time -> assertEquals(time, live.next().orElseThrow().row().time()));
        return fromFile.stream()
                .map(time -> time.map(RowTime::toString).orElse(""))
                .toList();
    }

    @Test
    void keepsTheInstantAndTheLocalTime() {
        List<String> typed =
                List.of("2024-03-31T01:00+01:00", "2024-03-31T03:00+02:00", "2024-03-31T04:00:00.250+02:00");
        assertEquals(
                typed.stream()
                        .map(time -> RowTime.of(OffsetDateTime.parse(time)).toString())
                        .toList(),
                times(Read.lines("time,v", 3, row -> typed.get(row) + ",1")));
    }

    @Test
    void readsEpochTimes() {
        assertEquals(
                List.of("2024-01-01T00:00:00.100", "2024-01-01T00:00:00.200"),
                times("ts,v\n1704067200100,1\n1704067200200,1\n"));
    }

    @Test
    void yearsAreTimes() {
        assertEquals(List.of("0622-01-01T00:00", "0623-01-01T00:00"), times("year,v\n622,1\n623,1\n"));
        assertEquals(
                List.of("1981-07-01T00:00", "1981-08-01T00:00", "1981-09-01T00:00"),
                times("time,v\n1981.5,1\n1981.58,1\n1981.667,1\n"));
        assertEquals(List.of("2000-01-01T00:00", "2000-02-01T00:00"), times("date,v\n2000.042,1\n2000.125,1\n"));
        assertEquals(
                List.of("2023-01-01T00:00", "2023-01-02T00:00", "2023-01-03T00:00"),
                times("year,v\n2023.0000,1\n2023.0027,1\n2023.0055,1\n"));
    }

    @Test
    void countersAreNot() {
        assertEquals(List.of("", ""), times("index,v\n1901,1\n1902,1\n"));
        assertEquals(List.of("", ""), times("time,v\n1,1\n2,1\n"));
    }
}
