package io.github.nilometer.models.gp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Shifts arrays by age, and saves and restores those whose length the reader knows. */
final class Doubles {
    private Doubles() {}

    /** Moves the first {@code count} entries up by one, and puts a new one first. */
    static void push(double[] byAge, int count, double newest) {
        System.arraycopy(byAge, 0, byAge, 1, count);
        byAge[0] = newest;
    }

    static void write(DataOutput out, double[]... arrays) throws IOException {
        for (double[] array : arrays) {
            for (double value : array) {
                out.writeDouble(value);
            }
        }
    }

    static void read(DataInput in, double[]... arrays) throws IOException {
        for (double[] array : arrays) {
            for (int i = 0; i < array.length; i++) {
                array[i] = in.readDouble();
            }
        }
    }
}
