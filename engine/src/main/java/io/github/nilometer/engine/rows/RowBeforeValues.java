package io.github.nilometer.engine.rows;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.hazard.HazardRow;
import java.util.function.IntToDoubleFunction;

/** A row as a hazard sees it. */
public record RowBeforeValues(RowPosition position, RowPosition previous, IntToDoubleFunction columns)
        implements HazardRow {
    @Override
    public double exogenous(int column) {
        return columns.applyAsDouble(column);
    }
}
