package io.github.nilometer.transforms.season;

import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.follow.Moment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The rows with which a series began, kept until they are enough to fit its cycles. */
final class FirstRows {
    private long[] steps = new long[0];
    private double[] clocks = new double[0];
    private double[] values = new double[0];
    private int count;

    /** Keeps a row, and returns whether the rows have grown by a fifth since it last said so. */
    boolean add(Moment moment, double value) {
        if (count == steps.length) {
            int capacity = count + Math.max(4, count / 5);
            steps = Arrays.copyOf(steps, capacity);
            clocks = Arrays.copyOf(clocks, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        steps[count] = moment.step();
        clocks[count] = moment.clock();
        values[count++] = value;
        return count == steps.length;
    }

    Readings readings() {
        return Readings.of(steps, clocks, values, count, 1);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(count);
        for (int i = 0; i < count; i++) {
            out.writeLong(steps[i]);
            out.writeDouble(clocks[i]);
            out.writeDouble(values[i]);
        }
    }

    static FirstRows read(DataInput in) throws IOException {
        FirstRows rows = new FirstRows();
        for (int left = in.readInt(); left > 0; left--) {
            rows.add(new Moment(in.readLong(), in.readDouble()), in.readDouble());
        }
        return rows;
    }
}
