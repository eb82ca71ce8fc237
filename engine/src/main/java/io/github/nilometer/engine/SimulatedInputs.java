package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.hazard.HazardRow;
import io.github.nilometer.engine.rows.RowBeforeValues;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The exogenous values and times of a simulation's rows: those that were given, or else standard normal draws. */
final class SimulatedInputs {
    private final int columns;
    private final long seed;
    private List<Row> given = List.of();

    SimulatedInputs(int columns, long seed) {
        this.columns = columns;
        this.seed = seed;
    }

    void use(List<Row> rows) {
        if (rows.stream().anyMatch(row -> row.exogenousSize() != columns)) {
            throw new ConfigurationException(
                    "Each row given to the simulation needs %s exogenous values.".formatted(columns));
        }
        given = List.copyOf(rows);
    }

    /** Returns whether the values are drawn, and not given. */
    boolean areDrawn() {
        return given.isEmpty();
    }

    private Row givenRow(long index) {
        if (index >= given.size()) {
            throw new ConfigurationException(
                    "The simulation was given %s rows of exogenous values, and needs more. Give more, or draw fewer rows."
                            .formatted(given.size()));
        }
        return given.get((int) index);
    }

    RowPosition position(long index) {
        return RowPosition.of(index, areDrawn() ? null : givenRow(index).timeOrNull());
    }

    /** Returns a cell, which is NaN if it is missing. A row may be asked for again, since a segment may be drawn again. */
    double cell(long index, int column) {
        return areDrawn()
                ? new SplittableRandom(seed + index * columns + Objects.checkIndex(column, columns)).nextGaussian()
                : givenRow(index).exogenous(column);
    }

    /** Returns a cell, or else the latest before it that is not missing, or else 0. */
    double standIn(long index, int column) {
        long row = index;
        while (row >= 0 && Double.isNaN(cell(row, column))) {
            row--;
        }
        return row < 0 ? 0 : cell(row, column);
    }

    HazardRow forHazards(long index) {
        return new RowBeforeValues(position(index), position(index - 1), column -> cell(index, column));
    }

    /** Returns the row of these values. */
    Row row(long index, double[] values) {
        Row row = Row.of(values)
                .withExogenous(IntStream.range(0, columns)
                        .mapToDouble(column -> cell(index, column))
                        .toArray());
        RowTime time = position(index).time();
        return time == null ? row : row.withTime(time);
    }
}
