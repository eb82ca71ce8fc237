package io.github.nilometer.io.safe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.data.RowTime;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeStyleTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-01T00:00Z      | 2024-01-01T00:00:00Z      | 2025-03-07T04:05:00Z
            2024-01-01T00:00Z      | 2024-01-01 00:00:00.000   | 2025-03-07 04:05:00.000
            2024-12-25T10:00+01:00 | 2024-12-25 10:00+01:00    | 2025-03-07 04:05+00:00
            2024-02-13T00:00Z      | 13.02.2024                | 07.03.2025
            2024-02-09T00:00Z      | 2/9/24                    | 3/7/25
            2024-02-01T00:00Z      | Feb 2024                  | Mar 2025
            2024-04-01T00:00Z      | 2024-Q2                   | 2025-Q1
            2024-04-01T00:00Z      | 202404                    | 202503
            1284-01-01T00:00Z      | 1284                      | 2025
            2024-01-01T00:00Z      | 1704067200000             | 1741320300000
            1981-07-01T00:00Z      | 1981.5                    | 2025-03-07T04:05
            """)
    void aLaterTimeIsWrittenAsTheExampleIs(String time, String typed, String expected) {
        TimeStyle style = TimeStyle.of(Map.of(typed, RowTime.of(OffsetDateTime.parse(time))));

        assertEquals(expected, style.format(RowTime.of(LocalDateTime.of(2025, 3, 7, 4, 5))));
    }

    @Test
    void aSecondExampleTellsTheDayFromTheMonth() {
        Map<String, RowTime> examples = new LinkedHashMap<>();
        examples.put("05/05/2024", RowTime.of(LocalDate.of(2024, 5, 5)));
        examples.put("04/05/2024", RowTime.of(LocalDate.of(2024, 5, 4)));

        assertEquals("06/05/2024", TimeStyle.of(examples).format(RowTime.of(LocalDate.of(2024, 5, 6))));
    }
}
