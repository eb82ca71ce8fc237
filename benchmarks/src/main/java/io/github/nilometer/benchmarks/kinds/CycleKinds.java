package io.github.nilometer.benchmarks.kinds;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Streams with cycles. The group {@code shapes} holds further periods, shapes and changes, and has no target for alerts. */
final class CycleKinds {
    private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 1, 8, 0, 0);
    private static final double[] WEEKDAY_LEVELS = {620, 700, 660, 640, 560, 380, 300};

    private CycleKinds() {}

    static List<Kind> all() {
        return List.of(
                Kind.of("cycles/hourly", CycleKinds::hourly),
                Kind.of("cycles/office-hours", CycleKinds::officeHours),
                Kind.of("cycles/daily", (random, size) -> daily(random, size, 7)),
                Kind.of("cycles/working-days", (random, size) -> daily(random, size, 5)),
                Kind.of("cycles/monthly", CycleKinds::monthly),
                Kind.of(
                        "cycles/wave-steps",
                        (random, size) -> untimed(random, size, 47.3, CycleKinds::wave, 2.5, 1, 0)),
                Kind.of(
                        "cycles/wave-halves",
                        (random, size) -> untimed(random, size, 47.3, CycleKinds::wave, 0, 0.5, 0)),
                Kind.of(
                        "cycles/wave-inverts",
                        (random, size) -> untimed(random, size, 47.3, CycleKinds::wave, 0, 1, 0.5)),
                Kind.of("cycles/summer-time", CycleKinds::summerTime),
                shape("wave-stops", 31.7, CycleKinds::wave, 0, 0, 0),
                shape("wave-shifts", 100, CycleKinds::wave, 0, 1, 0.25),
                shape("short-wave-steps", 5.4, CycleKinds::wave, 2.5, 1, 0),
                shape("long-wave-steps", 410, CycleKinds::wave, 2.5, 1, 0),
                shape("square-steps", 61.7, CycleKinds::square, 3, 1, 0),
                shape("square-shifts", 24, CycleKinds::square, 0, 1, 0.125),
                shape("sawtooth-doubles", 36, phase -> 20 * (phase - Math.floor(phase)) - 10, 0, 2, 0),
                shape("pulses-step", 50, phase -> phase - Math.floor(phase) < 0.03 ? 30 : 0, 3, 1, 0),
                shape("two-waves-step", 19.1, phase -> wave(phase) + 0.6 * wave(phase / 3.77), 3, 1, 0),
                shape("weak-wave-steps", 150, phase -> wave(phase) / 10, 3, 1, 0),
                shape("growing-wave-steps", 40, phase -> wave(phase) * (1 + phase / 150), 3, 1, 0),
                new Kind("shapes/noisy-days", 18, true, CycleKinds::noisyDays),
                new Kind("shapes/weekday-hours", 18, true, CycleKinds::weekdayHours),
                new Kind("shapes/week-and-year", 18, true, CycleKinds::weekAndYear),
                new Kind("shapes/hourly-counts", 18, true, CycleKinds::hourlyCounts),
                new Kind("shapes/gaps-and-spikes", 18, true, CycleKinds::gapsAndSpikes),
                new Kind("shapes/irregular-times", 18, true, CycleKinds::irregularTimes),
                new Kind("shapes/idle-nights", 18, true, CycleKinds::idleNights));
    }

    private static Kind shape(
            String name, double period, DoubleUnaryOperator shape, double step, double gain, double shift) {
        return Kind.of("shapes/" + name, (random, size) -> untimed(random, size, period, shape, step, gain, shift));
    }

    private static double wave(double phase) {
        return 10 * Math.sin(2 * Math.PI * phase);
    }

    private static double square(double phase) {
        return phase - Math.floor(phase) < 0.4 ? 12 : -8;
    }

    /** The value at a time, given the size of the change so far. */
    @FunctionalInterface
    private interface Signal {
        double at(LocalDateTime time, double size);
    }

    private static Drawn timed(RandomGenerator random, double size, Stream<LocalDateTime> times, Signal signal) {
        List<LocalDateTime> all = times.toList();
        int place = Kind.place(random, all.size());
        List<Row> rows = new ArrayList<>();
        for (LocalDateTime time : all) {
            rows.add(Row.of(signal.at(time, rows.size() < place ? 0 : size)).withTime(RowTime.of(time)));
        }
        return Drawn.of(rows, place, size);
    }

    private static Stream<LocalDateTime> every(int minutes, int days) {
        return IntStream.range(0, days * 1440 / minutes).mapToObj(row -> MONDAY.plusMinutes((long) row * minutes));
    }

    private static double day(LocalDateTime time) {
        return Duration.between(MONDAY, time).toMinutes() / 1440.0;
    }

    private static boolean isWeekend(LocalDateTime time) {
        return time.getDayOfWeek().getValue() > 5;
    }

    private static boolean isOpen(LocalDateTime time) {
        return time.getHour() >= 8 && time.getHour() < 18;
    }

    private static Drawn hourly(RandomGenerator random, double size) {
        double[] noise = {random.nextGaussian()};
        return timed(random, size, every(60, 70), (time, change) -> {
            noise[0] = 0.5 * noise[0] + random.nextGaussian();
            return 1000
                    * Math.exp(0.08 * wave(day(time)) + 0.05 * Math.sqrt(0.75) * noise[0])
                    * (isWeekend(time) ? 0.6 : 1)
                    * Math.pow(0.85, change);
        });
    }

    private static Drawn officeHours(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                every(15, 28),
                (time, change) -> (isOpen(time) ? 75 : 20) + 2 * random.nextGaussian() + 6 * change);
    }

    private static Drawn daily(RandomGenerator random, double size, int daysOfWeek) {
        return timed(
                random,
                size,
                every(1440, 420).filter(time -> time.getDayOfWeek().getValue() <= daysOfWeek),
                (time, change) -> WEEKDAY_LEVELS[time.getDayOfWeek().getValue() - 1]
                        + 0.2 * day(time)
                        + 20 * random.nextGaussian()
                        + 55 * change);
    }

    private static Drawn monthly(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                IntStream.range(0, 240)
                        .mapToObj(month -> MONDAY.withDayOfMonth(1).plusMonths(month)),
                (time, change) -> 60 + 2 * wave(time.getMonthValue() / 12.0) + 2 * random.nextGaussian() - 8 * change);
    }

    /** A change of the cycle itself must be described as one. */
    private static Drawn untimed(
            RandomGenerator random,
            double size,
            double period,
            DoubleUnaryOperator shape,
            double step,
            double gain,
            double shift) {
        int place = Kind.place(random, 3000);
        double start = random.nextDouble();
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < 3000; row++) {
            double change = row < place ? 0 : size;
            double cycle = shape.applyAsDouble(start + row / period - shift * Math.min(1, change));
            rows.add(Row.of((gain == 0 ? Math.max(0, 1 - change) : Math.pow(gain, change)) * cycle
                    + step * change
                    + random.nextGaussian()));
        }
        String quantity = shift != 0 ? "cycle shift" : "cycle amplitude";
        return Drawn.of(rows, place, size)
                .describedAs(change -> step != 0
                        ? change.changedQuantities(0).isEmpty()
                        : change.changedQuantities(0).stream()
                                .anyMatch(changed -> changed.name().equals(quantity)));
    }

    private static Drawn summerTime(RandomGenerator random, double size) {
        ZonedDateTime start = LocalDate.of(2024, 3, 4).atStartOfDay(ZoneId.of("Europe/Berlin"));
        int place = Kind.place(random, 1344);
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < 1344; row++) {
            ZonedDateTime time = start.plusHours(row);
            double value = 50
                    + wave(time.getHour() / 24.0)
                    + (isOpen(time.toLocalDateTime()) ? 10 : 0)
                    + random.nextGaussian();
            rows.add(Row.of(value + (row < place ? 0 : 3 * size)).withTime(RowTime.of(time.toOffsetDateTime())));
        }
        return Drawn.of(rows, place, size);
    }

    /** The noise is five times as large by day, when the cycle is at its mean. */
    private static Drawn noisyDays(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                every(15, 28),
                (time, change) ->
                        wave(day(time) - 0.55) + (isOpen(time) ? 2.5 : 0.5) * random.nextGaussian() + 6 * change);
    }

    private static Drawn weekdayHours(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                every(30, 63),
                (time, change) ->
                        (isOpen(time) && !isWeekend(time) ? 75 : 20) + 2 * random.nextGaussian() + 7 * change);
    }

    private static Drawn weekAndYear(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                every(1440, 3650),
                (time, change) -> WEEKDAY_LEVELS[time.getDayOfWeek().getValue() - 1]
                        + 15 * wave(day(time) / 365.25)
                        + 20 * random.nextGaussian()
                        + 80 * change);
    }

    private static Drawn hourlyCounts(RandomGenerator random, double size) {
        return timed(random, size, every(60, 56), (time, change) -> {
            double mean = 12 * Math.exp(0.15 * wave(day(time))) * Math.pow(2.5, change);
            int count = 0;
            for (double waited = random.nextExponential(); waited < mean; waited += random.nextExponential()) {
                count++;
            }
            return count;
        });
    }

    private static Drawn gapsAndSpikes(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                every(30, 42).filter(time -> random.nextDouble() > 0.1 && Math.abs(day(time) - 8) > 1.7),
                (time, change) -> wave(day(time))
                        + 0.1 * day(time)
                        + random.nextGaussian()
                        + (random.nextDouble() < 0.01 ? 60 : 0)
                        + 3 * change);
    }

    private static Drawn irregularTimes(RandomGenerator random, double size) {
        return timed(
                random,
                size,
                Stream.iterate(MONDAY, time -> time.plusSeconds(1 + (long) (1800 * random.nextExponential())))
                        .limit(2000),
                (time, change) -> wave(day(time)) + random.nextGaussian() + 3 * change);
    }

    /** Like the output of a solar panel, it is exactly 0 by night. The change comes at 10:00. */
    private static Drawn idleNights(RandomGenerator random, double size) {
        int place = Kind.place(random, 42) * 48 + 20;
        List<Row> rows = new ArrayList<>();
        for (LocalDateTime time : every(30, 42).toList()) {
            double sun = Math.max(0, wave(day(time) - 0.25) - 0.01) * (rows.size() < place ? 1 : Math.pow(0.6, size));
            rows.add(Row.of(sun * (1 + 0.08 * random.nextGaussian())).withTime(RowTime.of(time)));
        }
        return Drawn.of(rows, place, size);
    }
}
