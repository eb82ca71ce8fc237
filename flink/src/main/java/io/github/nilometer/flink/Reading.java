package io.github.nilometer.flink;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;

/** One row of one key's stream. It is a Flink POJO, so its fields are public; later releases may add more. */
public final class Reading {
    /** The {@link #timestamp} or {@link #epochDay} of a row that has none. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    /** Event time first. The rest makes the order of equal times independent of how the rows arrived. */
    static final Comparator<Reading> ORDER = Comparator.<Reading>comparingLong(reading -> reading.timestamp)
            .thenComparingLong(Reading::nanosPastTimestamp)
            .thenComparingLong(reading -> reading.sequence)
            .thenComparing(reading -> reading.label)
            .thenComparing(reading -> reading.values, Arrays::compare)
            .thenComparing(reading -> reading.exogenous, Arrays::compare);

    /** The stream that it belongs to. */
    public String key = "";

    /** Its event time in milliseconds, on the axis of the watermarks. */
    public long timestamp = UNKNOWN;

    /** Orders rows with equal timestamps, as a Kafka offset does. */
    public long sequence;

    /** Its time as alerts should show it, or empty text. */
    public String label = "";

    /** One value per series, with NaN for a missing one. */
    public double[] values = {};

    /** One value per exogenous column. */
    public double[] exogenous = {};

    /** Its date in days since 1970, for a row that has a date but no {@linkplain #setTime time}. */
    public long epochDay = UNKNOWN;

    /** Whether the next three fields hold its {@linkplain #setTime time}. */
    public boolean hasTime;

    /** The whole seconds of that time since 1970. */
    public long epochSecond;

    /** The nanoseconds within that second. */
    public int nano;

    /** How far the local clock was ahead of UTC. */
    public int offsetSeconds;

    /**
     * Whether its label is a number, from which its time was guessed. If its key's other numbers show that it is a
     * counter and no date, the guess is taken back.
     */
    public boolean hasNumericTime;

    /** Why it could not be read, or empty text. Such a row is rejected, and counts as missing if it has a time. */
    public String problem = "";

    /** Where it came from, for whoever looks into a rejected row, or empty text. */
    public String source = "";

    /** Creates a reading with nothing set. */
    public Reading() {}

    /** Returns a reading that is labelled with its timestamp. */
    public static Reading of(String key, long timestamp, double... values) {
        Reading reading = new Reading();
        reading.key = key;
        reading.timestamp = timestamp;
        reading.label = Long.toString(timestamp);
        reading.values = values.clone();
        return reading;
    }

    /** Gives it a time, from which the detector finds absent rows and cycles, and sets its timestamp to match. */
    public void setTime(RowTime time) {
        hasTime = true;
        epochSecond = time.epochSecond();
        nano = time.nano();
        offsetSeconds = time.offsetSeconds();
        epochDay = time.local().toLocalDate().toEpochDay();
        timestamp = 1000 * epochSecond + Math.round(nano / 1e6);
    }

    /** Returns what rounding its time to a timestamp left out, which orders rows within a millisecond. */
    private long nanosPastTimestamp() {
        return hasTime ? nano - 1_000_000 * Math.round(nano / 1e6) : 0;
    }

    Reading copy() {
        Reading copy = new Reading();
        copy.key = key;
        copy.timestamp = timestamp;
        copy.sequence = sequence;
        copy.label = label;
        copy.values = values;
        copy.exogenous = exogenous;
        copy.epochDay = epochDay;
        copy.hasTime = hasTime;
        copy.epochSecond = epochSecond;
        copy.nano = nano;
        copy.offsetSeconds = offsetSeconds;
        copy.hasNumericTime = hasNumericTime;
        copy.problem = problem;
        copy.source = source;
        return copy;
    }

    Row toRow() {
        Row row = Row.of(values).withExogenous(exogenous);
        if (hasTime) {
            return row.withTime(new RowTime(epochSecond, nano, offsetSeconds));
        }
        return epochDay == UNKNOWN ? row : row.withDate(LocalDate.ofEpochDay(epochDay));
    }
}
