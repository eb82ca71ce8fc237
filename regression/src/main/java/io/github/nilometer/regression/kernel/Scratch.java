package io.github.nilometer.regression.kernel;

/** Makes arrays with one entry per slot, and lends three that hold nothing between calls. One thread uses it at a time. */
public class Scratch {
    public final int capacity;
    public final double[] first;
    public final double[] second;
    public final double[] third;

    protected Scratch(int capacity) {
        this.capacity = capacity;
        first = new double[capacity];
        second = new double[capacity];
        third = new double[capacity];
    }

    public double[] array() {
        return new double[capacity];
    }

    /** Returns an array by slot if it is needed, and otherwise an empty one. */
    public double[] arrayIf(boolean needed) {
        return new double[needed ? capacity : 0];
    }

    public double[][] arrays(int count) {
        return new double[count][capacity];
    }
}
