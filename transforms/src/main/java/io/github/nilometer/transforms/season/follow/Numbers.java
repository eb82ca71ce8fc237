package io.github.nilometer.transforms.season.follow;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Saves numbers whose count the reader knows. */
final class Numbers {
    private Numbers() {}

    static void write(DataOutput out, double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    static void read(DataInput in, double[] numbers) throws IOException {
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.readDouble();
        }
    }
}
