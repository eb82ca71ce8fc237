package io.github.nilometer.models.gp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The inputs and values of the last {@code window} rows. A missing or skipped value is NaN. */
final class History {
    private final Layout layout;

    // By column, then by age.
    private final double[][] inputs;
    private final double[][] values;
    private int size;

    History(Layout layout) {
        this.layout = layout;
        inputs = new double[layout.inputCount()][layout.window()];
        values = new double[layout.series()][layout.window()];
    }

    int size() {
        return size;
    }

    /** Returns one input of every row, by age. */
    double[] input(int column) {
        return inputs[column];
    }

    double[] point(int age) {
        return across(inputs, age);
    }

    double[] values(int age) {
        return across(values, age);
    }

    private static double[] across(double[][] columns, int age) {
        double[] row = new double[columns.length];
        for (int column = 0; column < row.length; column++) {
            row[column] = columns[column][age];
        }
        return row;
    }

    void add(double[] point, double[] row) {
        size = Math.min(size + 1, layout.window());
        for (int column = 0; column < point.length; column++) {
            Doubles.push(inputs[column], size - 1, point[column]);
        }
        for (int series = 0; series < row.length; series++) {
            Doubles.push(values[series], size - 1, row[series]);
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int age = size - 1; age >= 0; age--) {
            Doubles.write(out, point(age), values(age));
        }
    }

    static History read(DataInput in, Layout layout) throws IOException {
        History history = new History(layout);
        double[] point = new double[layout.inputCount()];
        double[] row = new double[layout.series()];
        for (int left = in.readInt(); left > 0; left--) {
            Doubles.read(in, point, row);
            history.add(point, row);
        }
        return history;
    }
}
