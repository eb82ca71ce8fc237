package io.github.nilometer.hazards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardRow;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsHazardTest {
    private record Between(RowPosition previous, RowPosition position) implements HazardRow {
        @Override
        public double exogenous(int column) {
            return Double.NaN;
        }
    }

    private static Hazard listing(String heading, String... cells) {
        Table table = Table.of(
                "deploys.csv", List.of(heading), Stream.of(cells).map(List::of).toList());
        return Hazards.create(Spec.parse("events:file=deploys.csv,chance=0.5,mean=100"), name -> table);
    }

    private static HazardRow between(String before, String now) {
        return new Between(
                RowPosition.of(6, RowTime.of(OffsetDateTime.parse(before))),
                RowPosition.of(7, RowTime.of(OffsetDateTime.parse(now))));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-01 14:30, 2024-03-01T14:00Z, 2024-03-01T15:00Z, 1",
        "2024-03-01T15:00:00, 2024-03-01T14:00Z, 2024-03-01T15:00Z, 1",
        "2024-03-01T14:00:00, 2024-03-01T14:00Z, 2024-03-01T15:00Z, 0",
        "2024-03-01 14:30, 2024-03-01T14:00+02:00, 2024-03-01T15:00+02:00, 1",
        "2024-03-01 14:30Z, 2024-03-01T14:00+02:00, 2024-03-01T15:00+02:00, 0",
        "2024-03-01 13:30+01:00, 2024-03-01T14:00+02:00, 2024-03-01T15:00+02:00, 1",
        "1709303400, 2024-03-01T14:00Z, 2024-03-01T15:00Z, 1",
        "1709303400500, 2024-03-01T14:30:00Z, 2024-03-01T14:30:01Z, 1",
        "2024-03-01, 2024-02-29T00:00Z, 2024-03-01T00:00Z, 1",
        "2024-03-01, 2024-03-01T00:00Z, 2024-03-02T00:00Z, 0",
        "2024-03-01, 2024-03-01T06:00Z, 2024-03-01T12:00Z, 0.25",
        "2024-03-01, 2024-03-01T18:00Z, 2024-03-02T00:00Z, 0",
        "2024/3/2, 2024-03-01T00:00Z, 2024-03-04T00:00Z, 1",
        "2024-03, 2024-02-01T00:00Z, 2024-03-01T00:00Z, 1",
        "1900, 1899-01-01T00:00Z, 1900-01-01T00:00Z, 1",
        "1904, 1903-01-01T00:00Z, 1904-01-01T00:00Z, 1",
        "2024-10-27 02:10, 2024-10-27T02:45+02:00, 2024-10-27T02:00+01:00, 0"
    })
    void anEventCountsAtTheFirstRowThatIsNotBeforeIt(String event, String before, String now, double count) {
        assertEquals(
                1 - 0.99 * Math.pow(0.5, count),
                listing("when", event, "").at(between(before, now)).probability(9),
                1e-12);
    }

    @Test
    void eventsAtOneRowAddUp() {
        HazardRow row = new Between(RowPosition.of(6), RowPosition.of(7));
        assertEquals(1 - 0.99 * 0.25, listing("Row", "7", "3", "7").at(row).probability(1), 1e-12);
        Hazard elsewhere = listing("row", "6", "8");
        assertSame(elsewhere, elsewhere.at(row));
    }

    @ParameterizedTest
    @CsvSource({
        "time, 01/03/2024, 'deploys.csv, row 1, column ''time'': ''01/03/2024'' is not a time'",
        "time, 2024-02-30, is not a time",
        "row, 2.5, is not a row",
        "2024-03-01, 2024-03-02, has no header",
        "time, 2024-03-01, the rows have no dates or times"
    })
    void badEventsAreRefusedWithTheCause(String heading, String cell, String cause) {
        String message = assertThrows(
                        ConfigurationException.class,
                        () -> listing(heading, cell).at(new Between(RowPosition.of(0), RowPosition.of(1))))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
