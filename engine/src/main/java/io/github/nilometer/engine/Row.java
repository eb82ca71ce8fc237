package io.github.nilometer.engine;

import io.github.nilometer.api.data.RowTime;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of input: a value per series, and optionally exogenous values and a time. NaN is missing. Immutable. */
public final class Row {
    private static final double[] NONE = {};

    private final double[] values;
    private final double[] exogenous;
    private final @Nullable RowTime time;

    private Row(double[] values, double[] exogenous, @Nullable RowTime time) {
        this.values = values;
        this.exogenous = exogenous;
        this.time = time;
    }

    /** Returns a row with one value per series. */
    public static Row of(double... values) {
        return new Row(values.clone(), NONE, null);
    }

    /** Returns a copy with one value per exogenous column. */
    public Row withExogenous(double... columns) {
        return new Row(values, columns.clone(), time);
    }

    /** Returns a copy whose time is the start of a day. */
    public Row withDate(LocalDate day) {
        return withTime(RowTime.of(day));
    }

    /**
     * Returns a copy with a time, from which the engine finds absent rows and the phase of a cycle. A counter that is no
     * time, such as a build number, is not given: each such row is one step.
     */
    public Row withTime(RowTime observed) {
        return new Row(values, exogenous, observed);
    }

    /** Returns the number of series. */
    public int size() {
        return values.length;
    }

    /** Returns a series' value. */
    public double value(int series) {
        return values[series];
    }

    /** Returns the number of exogenous columns. */
    public int exogenousSize() {
        return exogenous.length;
    }

    /** Returns an exogenous column's value. */
    public double exogenous(int column) {
        return exogenous[column];
    }

    /** Returns the date, if there is one. */
    public Optional<LocalDate> date() {
        return time().map(observed -> observed.local().toLocalDate());
    }

    /** Returns the time, if there is one. */
    public Optional<RowTime> time() {
        return Optional.ofNullable(time);
    }

    @Nullable
    RowTime timeOrNull() {
        return time;
    }
}
