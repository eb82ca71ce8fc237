package io.github.nilometer.api.data;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * When a row was observed: an instant, and the local time as it was written. A time that was written without an offset
 * counts as UTC.
 *
 * @param epochSecond the instant's whole seconds since 1970 began in UTC
 * @param nano the nanoseconds within that second
 * @param offsetSeconds how far the local clock was ahead of UTC
 */
public record RowTime(long epochSecond, int nano, int offsetSeconds) {
    private static final int SECONDS_PER_DAY = 86_400;

    /** Returns the time of an instant, with UTC as its local time. */
    public static RowTime of(Instant instant) {
        return new RowTime(instant.getEpochSecond(), instant.getNano(), 0);
    }

    /** Returns a time that was written with an offset. */
    public static RowTime of(OffsetDateTime time) {
        return new RowTime(
                time.toEpochSecond(), time.getNano(), time.getOffset().getTotalSeconds());
    }

    /** Returns a time that was written without an offset. */
    public static RowTime of(LocalDateTime time) {
        return of(time.toInstant(ZoneOffset.UTC));
    }

    /** Returns the start of a day. */
    public static RowTime of(LocalDate day) {
        return new RowTime(day.toEpochDay() * SECONDS_PER_DAY, 0, 0);
    }

    /** Returns the instant. */
    public Instant instant() {
        return Instant.ofEpochSecond(epochSecond, nano);
    }

    /** Returns the local time. */
    public LocalDateTime local() {
        return LocalDateTime.ofEpochSecond(epochSecond + offsetSeconds, nano, ZoneOffset.UTC);
    }

    /** Returns the local clock's seconds since 1970 began. Modulo 86,400 they are the time of day. */
    public double localSeconds() {
        return (double) (epochSecond + offsetSeconds) + nano * 1e-9;
    }

    /** Returns the seconds that have passed since another time. */
    public double secondsSince(RowTime earlier) {
        return (double) (epochSecond - earlier.epochSecond) + (nano - earlier.nano) * 1e-9;
    }

    /** Returns a later time, with the same offset. */
    public RowTime plus(Duration duration) {
        Instant later = instant().plus(duration);
        return new RowTime(later.getEpochSecond(), later.getNano(), offsetSeconds);
    }

    @Override
    public String toString() {
        return offsetSeconds == 0
                ? local().toString()
                : local().atOffset(ZoneOffset.ofTotalSeconds(offsetSeconds)).toString();
    }
}
