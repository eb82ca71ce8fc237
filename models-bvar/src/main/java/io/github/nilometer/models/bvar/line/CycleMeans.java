package io.github.nilometer.models.bvar.line;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The means of a segment's values and of its cycle's two forms, and their first row. Any fit's level follows from them. */
final class CycleMeans {
    // Each holds the value, the cycle and its shifted form.
    private final double[] means = new double[3];
    private final double[] first = new double[3];
    private double count;

    void clear() {
        Arrays.fill(means, 0);
        Arrays.fill(first, 0);
        count = 0;
    }

    /** Takes a value, unless it is NaN. */
    void add(double value, CycleRow row) {
        if (!Double.isNaN(value)) {
            double share = 1 / ++count;
            means[0] += share * (value - means[0]);
            means[1] += share * (row.cycle() - means[1]);
            means[2] += share * (row.shifted() - means[2]);
            if (count == 1) {
                System.arraycopy(means, 0, first, 0, first.length);
            }
        }
    }

    double count() {
        return count;
    }

    double cycle() {
        return means[1];
    }

    double shifted() {
        return means[2];
    }

    double level(double gain, double shift) {
        return means[0] - gain * means[1] - shift * means[2];
    }

    double first(double gain, double shift) {
        return first[0] - gain * first[1] - shift * first[2];
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(count);
        for (int k = 0; k < means.length; k++) {
            out.writeDouble(means[k]);
            out.writeDouble(first[k]);
        }
    }

    void restore(DataInput in) throws IOException {
        count = in.readDouble();
        for (int k = 0; k < means.length; k++) {
            means[k] = in.readDouble();
            first[k] = in.readDouble();
        }
    }
}
