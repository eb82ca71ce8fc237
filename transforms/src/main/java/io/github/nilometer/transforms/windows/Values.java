package io.github.nilometer.transforms.windows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Small jobs on arrays in which NaN is missing. */
final class Values {
    private Values() {}

    /** Returns the values that are present, in rising order. */
    static double[] sorted(double[] values) {
        double[] present = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                present[count++] = value;
            }
        }
        present = Arrays.copyOf(present, count);
        Arrays.sort(present);
        return present;
    }

    /** Returns the value that this share of the sorted values lies below, or 0 if there are none. */
    static double quantile(double[] sorted, double share) {
        return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** Returns the mean of the values that are present in some rows, or NaN if there are none. */
    static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int row = from; row < to; row++) {
            if (!Double.isNaN(values[row])) {
                sum += values[row];
                count++;
            }
        }
        return sum / count;
    }

    static double clamp(double value, double limit) {
        return value > limit ? limit : value < -limit ? -limit : value;
    }

    static void write(DataOutput out, double[] values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    static double[] read(DataInput in, int count) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }
}
