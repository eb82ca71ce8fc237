package io.github.nilometer.models.bvar.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Saves arrays whose lengths the model decides. */
final class Numbers {
    private Numbers() {}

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
