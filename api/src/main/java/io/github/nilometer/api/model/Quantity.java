package io.github.nilometer.api.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that a model measures in each segment beside level, slope and noise, such as a cycle's amplitude or a
 * coefficient. It belongs to one series. The model gives values in the units that it sees, and the host converts them
 * to the input's. Immutable.
 */
public final class Quantity {
    /** How a value follows the units of its series. */
    public enum Unit {
        /** A value that the series could take, such as its level on Mondays. */
        LEVEL,
        /** A distance in the series' units, such as an amplitude. */
        SIZE,
        /** The series' units per unit of an exogenous column. */
        COEFFICIENT,
        /** A pure number, such as a correlation. */
        NONE
    }

    private final int series;
    private final String name;
    private final Unit unit;
    private final int column;
    private final double smallestChange;
    private final double usualValue;

    private Quantity(int series, String name, Unit unit, int column, double smallestChange, double usualValue) {
        if (series < 0 || name.isBlank() || !(smallestChange >= 0)) {
            throw new IllegalArgumentException(
                    "A quantity needs a name, and a series and a smallest change of 0 or more.");
        }
        this.series = series;
        this.name = name;
        this.unit = unit;
        this.column = column;
        this.smallestChange = smallestChange;
        this.usualValue = usualValue;
    }

    /** Returns a value that the series could take. It is held to the series' smallest change. */
    public static Quantity level(int series, String name) {
        return new Quantity(series, name, Unit.LEVEL, -1, 0, Double.NaN);
    }

    /** Returns a distance in the series' units. It is held to the series' smallest change. */
    public static Quantity size(int series, String name) {
        return new Quantity(series, name, Unit.SIZE, -1, 0, Double.NaN);
    }

    /**
     * Returns the coefficient of an exogenous column. Its effect over one unit of that column, which is a standard
     * deviation unless the column is raw, is held to the series' smallest change.
     */
    public static Quantity coefficient(int series, String name, int column) {
        return new Quantity(
                series, name, Unit.COEFFICIENT, Objects.checkIndex(column, Integer.MAX_VALUE), 0, Double.NaN);
    }

    /**
     * Returns a pure number.
     *
     * @param smallestChange the least difference worth reporting while the series has a smallest change; 0 means any
     */
    public static Quantity number(int series, String name, double smallestChange) {
        return new Quantity(series, name, Unit.NONE, -1, smallestChange, Double.NaN);
    }

    /**
     * Returns a copy that has exactly this value in a segment whose model does not list it, as an amplitude is 0 in a
     * model without a cycle. Without one, such a segment cannot be compared, and the two are never joined.
     */
    public Quantity otherwise(double value) {
        return new Quantity(series, name, unit, column, smallestChange, value);
    }

    /** Returns its value in a segment whose model does not list it, or NaN. */
    public double usualValue() {
        return usualValue;
    }

    /** Returns the series that it describes. */
    public int series() {
        return series;
    }

    /** Returns what users read, such as "daily amplitude". Models that measure the same thing give equal quantities. */
    public String name() {
        return name;
    }

    /** Returns how it follows the series' units. */
    public Unit unit() {
        return unit;
    }

    /** Returns the exogenous column of a coefficient, or else −1. */
    public int column() {
        return column;
    }

    /** Returns the least difference worth reporting in a pure number, or else 0. */
    public double smallestChange() {
        return smallestChange;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quantity that
                && series == that.series
                && name.equals(that.name)
                && unit == that.unit
                && column == that.column
                && Double.compare(smallestChange, that.smallestChange) == 0
                && Double.compare(usualValue, that.usualValue) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + series;
    }

    @Override
    public String toString() {
        return "'" + name + "' of series " + series;
    }
}
