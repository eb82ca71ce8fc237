package io.github.nilometer.api.data;

import java.util.List;

/** A sample that holds all its rows, and has no exogenous columns. */
record ArraySample(List<RowPosition> positions, List<double[]> columns) implements Sample {
    ArraySample {
        if (columns.stream().anyMatch(column -> column.length != positions.size())) {
            throw new IllegalArgumentException("Each series needs one value per position.");
        }
    }

    @Override
    public int rows() {
        return positions.size();
    }

    @Override
    public int series() {
        return columns.size();
    }

    @Override
    public RowPosition position(int row) {
        return positions.get(row);
    }

    @Override
    public double value(int row, int series) {
        return columns.get(series)[row];
    }

    @Override
    public double exogenous(int row, int column) {
        throw new IndexOutOfBoundsException("This sample has no exogenous columns.");
    }
}
