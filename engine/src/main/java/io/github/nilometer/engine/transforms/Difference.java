package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.data.RowPosition;
import java.util.Arrays;

/** The change since the row before. The first row, and the row after a gap, become missing. */
final class Difference extends Offsets {
    Difference(int series) {
        super(series);
        Arrays.fill(memory, Double.NaN);
    }

    @Override
    double offset(int series, RowPosition position) {
        return memory[series];
    }

    @Override
    public void learn(int series, double value, RowPosition position) {
        memory[series] = value;
    }
}
