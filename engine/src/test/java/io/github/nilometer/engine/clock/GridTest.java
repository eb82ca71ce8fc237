package io.github.nilometer.engine.clock;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTest {
    private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 1, 1, 0, 0);

    private static List<RowTime> times(int count, IntFunction<LocalDateTime> time, Predicate<LocalDateTime> present) {
        return IntStream.range(0, count)
                .mapToObj(time)
                .filter(present)
                .map(RowTime::of)
                .toList();
    }

    private static Grid grid(List<RowTime> times) {
        return GridSearch.find(times, Absent.MISSING).orElseThrow();
    }

    private static boolean isWorkingDay(LocalDateTime time) {
        return time.getDayOfWeek().getValue() <= 5;
    }

    @Test
    void weekendsAreNoPartOfAGridOfWorkingDaysButHolidaysAre() {
        Grid grid = grid(times(70, MONDAY::plusDays, time -> isWorkingDay(time) && time.getDayOfYear() != 15));
        RowTime friday = RowTime.of(MONDAY.plusDays(11));
        assertEquals(RowTime.of(MONDAY.plusDays(14)), grid.next(friday));
        assertEquals(2, grid.steps(friday, RowTime.of(MONDAY.plusDays(15))));
        assertEquals(5 * 520, grid.steps(friday, RowTime.of(MONDAY.plusDays(11).plusWeeks(520))));
        assertEquals(1.4 * 86_400, grid.secondsPerStep(), 1e-6);
    }

    @Test
    void officeHoursCloseNightsAndWeekends() {
        Grid grid = grid(times(
                24 * 28, MONDAY::plusHours, time -> isWorkingDay(time) && time.getHour() >= 9 && time.getHour() < 17));
        assertEquals(
                RowTime.of(MONDAY.plusDays(7).withHour(9)),
                grid.next(RowTime.of(MONDAY.plusDays(4).withHour(16))));
    }

    @Test
    void monthsKeepTheirDayOrTheirEnd() {
        Grid firsts = grid(times(30, MONDAY::plusMonths, time -> time.getMonthValue() != 7));
        assertEquals(2, firsts.steps(RowTime.of(MONDAY.plusMonths(5)), RowTime.of(MONDAY.plusMonths(7))));
        assertEquals(RowTime.of(MONDAY.plusMonths(2)), firsts.next(RowTime.of(MONDAY.plusMonths(1))));
        Grid ends = grid(times(30, month -> MONDAY.plusMonths(month).minusDays(1), time -> true));
        assertEquals(RowTime.of(LocalDate.of(2024, 3, 31)), ends.next(RowTime.of(LocalDate.of(2024, 2, 29))));
        Grid years = grid(times(3, MONDAY::plusYears, time -> true));
        assertEquals(RowTime.of(MONDAY.plusYears(1)), years.next(RowTime.of(MONDAY)));
        Grid fourWeekly = grid(times(30, step -> MONDAY.plusWeeks(4L * step), time -> true));
        assertEquals(RowTime.of(MONDAY.plusWeeks(4)), fourWeekly.next(RowTime.of(MONDAY)));
    }

    @Test
    void jitterAndSummerTimeLeaveNoRowAbsent() {
        Random random = new Random(1);
        List<RowTime> jittered = times(500, row -> MONDAY.plusSeconds(60L * row + random.nextInt(4)), time -> true);
        ZonedDateTime spring = ZonedDateTime.of(2024, 3, 20, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
        List<RowTime> hourly = IntStream.range(0, 500)
                .mapToObj(row -> RowTime.of(spring.plusHours(row).toOffsetDateTime()))
                .toList();
        List<RowTime> daily = IntStream.range(0, 500)
                .mapToObj(row -> RowTime.of(spring.plusDays(row).toOffsetDateTime()))
                .toList();
        for (List<RowTime> times : List.of(jittered, hourly, daily)) {
            Grid grid = grid(times);
            for (int row = 1; row < times.size(); row++) {
                assertEquals(1, grid.steps(times.get(row - 1), times.get(row)));
            }
        }
    }

    @Test
    void eventsLieOnNoGridUnlessEmptyTimesAreZeros() {
        Random random = new Random(2);
        List<RowTime> byDay = times(3000, MONDAY::plusDays, time -> random.nextDouble() < 0.2);
        List<RowTime> bySecond = times(100_000, MONDAY::plusSeconds, time -> random.nextDouble() < 0.002);
        assertTrue(GridSearch.find(byDay, Absent.MISSING).isEmpty());
        assertTrue(GridSearch.find(bySecond, Absent.MISSING).isEmpty());
        assertEquals(86_400, GridSearch.find(byDay, Absent.ZERO).orElseThrow().secondsPerStep());
    }

    @Test
    void positionsAreReadBackAndRegularOnesTakeFewBytes() throws IOException {
        Random random = new Random(3);
        List<RowPosition> odd = IntStream.range(0, 200)
                .mapToObj(row -> new RowPosition(
                        random.nextLong(),
                        row - 100,
                        random.nextBoolean(),
                        row % 7 == 0
                                ? null
                                : new RowTime(random.nextInt(), random.nextInt(1000), 3600 * (row % 3 - 1))))
                .toList();
        StateWriter out = new StateWriter();
        Positions.write(out, odd);
        assertEquals(odd, Positions.read(out.reader()));

        StateWriter regular = new StateWriter();
        Positions.write(
                regular,
                IntStream.range(0, 5000)
                        .mapToObj(row -> RowPosition.of(row, RowTime.of(MONDAY.plusMinutes(row))))
                        .toList());
        assertTrue(regular.toBytes().length < 64);
    }
}
