package io.github.nilometer.io.table;

import io.github.nilometer.engine.Row;
import io.github.nilometer.io.series.Arrival;
import java.util.Optional;
import java.util.OptionalDouble;

/** A row that arrived on a stream or in a message. Immutable. */
public final class LiveRow {
    private final Arrival arrival;

    LiveRow(Arrival arrival) {
        this.arrival = arrival;
    }

    /** Returns the values, which are all missing if there is a {@link #problem}. */
    public Row row() {
        return arrival.row();
    }

    /** Returns the line in the stream, counting from 1. */
    public long line() {
        return arrival.line();
    }

    /** Returns the time as it was typed, if the row has one that can be read. */
    public Optional<String> label() {
        return present(arrival.label());
    }

    /**
     * Returns the time as a number that orders rows and can be saved: seconds since 1970 for dates and epoch times,
     * and otherwise the number as typed, such as a year. It is empty without a time, and for a label of plain text.
     */
    public OptionalDouble time() {
        return Double.isNaN(arrival.time()) ? OptionalDouble.empty() : OptionalDouble.of(arrival.time());
    }

    /** Returns the row's text in the column that the option {@code label} chose, if it has any. */
    public Optional<String> tag() {
        return present(arrival.tag());
    }

    /** Returns the row's key, from the option {@code by} or the field that {@link JsonRowParser#keyedBy} names. */
    public Optional<String> key() {
        return present(arrival.key());
    }

    /** Returns why the row could not be read, with its place, in one line that is fit for a terminal. */
    public Optional<String> problem() {
        return present(arrival.problem());
    }

    static Optional<String> present(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
