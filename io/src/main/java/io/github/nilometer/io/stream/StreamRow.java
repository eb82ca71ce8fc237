package io.github.nilometer.io.stream;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.io.table.LiveRow;
import java.io.IOException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * A row on its way from a stream to a detector. A text that it lacks is empty.
 *
 * @param tag its text in the column of {@code --label}
 * @param time a number that orders rows, or NaN
 * @param line its line in the input, or 0 if it comes from a state file
 * @param isUnfinished whether the input ended inside its line, so that it may be half written
 */
public record StreamRow(
        Row row, String label, String tag, double time, long line, String problem, boolean isUnfinished) {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** Returns a row that was read. */
    public static StreamRow of(LiveRow read, boolean isUnfinished) {
        return new StreamRow(
                read.row(),
                read.label().orElse(""),
                read.tag().orElse(""),
                read.time().orElse(Double.NaN),
                read.line(),
                read.problem().orElse(""),
                isUnfinished);
    }

    boolean hasTime() {
        return !Double.isNaN(time);
    }

    /** Returns a hash of the time and the values, by which a replayed row is recognised. */
    long fingerprint() {
        long hash = mix(0, time);
        for (int series = 0; series < row.size(); series++) {
            hash = mix(hash, row.value(series));
        }
        for (int column = 0; column < row.exogenousSize(); column++) {
            hash = mix(hash, row.exogenous(column));
        }
        return hash;
    }

    private static long mix(long hash, double value) {
        return (Long.rotateLeft(hash, 29) ^ Double.doubleToLongBits(value)) * MULTIPLIER;
    }

    void save(StateWriter out) throws IOException {
        out.writeText(label);
        out.writeDouble(time);
        out.writeInt(row.size());
        for (int series = 0; series < row.size(); series++) {
            out.writeDouble(row.value(series));
        }
        out.writeInt(row.exogenousSize());
        for (int column = 0; column < row.exogenousSize(); column++) {
            out.writeDouble(row.exogenous(column));
        }
        out.writeText(row.time()
                .map(when -> when.instant()
                        .atOffset(ZoneOffset.ofTotalSeconds(when.offsetSeconds()))
                        .toString())
                .orElse(""));
    }

    static StreamRow read(StateReader in) throws IOException {
        String label = in.readText();
        double time = in.readDouble();
        Row row = Row.of(in.readSizedDoubles()).withExogenous(in.readSizedDoubles());
        String when = in.readText();
        if (!when.isEmpty()) {
            // Release 1 saved only the date.
            row = row.withTime(
                    when.contains("T") ? RowTime.of(OffsetDateTime.parse(when)) : RowTime.of(LocalDate.parse(when)));
        }
        return new StreamRow(row, label, "", time, 0, "", false);
    }
}
