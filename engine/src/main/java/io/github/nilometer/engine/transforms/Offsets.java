package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.transform.Transform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A transform that subtracts a number which it has learned. All that it remembers is in one array. */
abstract class Offsets implements Transform {
    final double[] memory;

    Offsets(int size) {
        memory = new double[size];
    }

    /** Returns what is subtracted, or NaN if that is not known yet. */
    abstract double offset(int series, RowPosition position);

    @Override
    public double apply(int series, double value, RowPosition position) {
        return value - offset(series, position);
    }

    @Override
    public double undo(int series, double transformed, RowPosition position) {
        return transformed + offset(series, position);
    }

    @Override
    public double logJacobian(int series, double value, RowPosition position) {
        return 0;
    }

    @Override
    public double undoLevel(int series, double level) {
        return level;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (double value : memory) {
            out.writeDouble(value);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (int place = 0; place < memory.length; place++) {
            memory[place] = in.readDouble();
        }
    }
}
