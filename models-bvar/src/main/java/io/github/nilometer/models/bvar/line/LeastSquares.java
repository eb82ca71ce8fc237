package io.github.nilometer.models.bvar.line;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A running least-squares line through a segment's own values. It describes the data, free of priors and floors. */
final class LeastSquares {
    private double rows;
    private double count;
    private double meanRow;
    private double meanValue;
    // Sums of squares and products about the means.
    private double rowSquares;
    private double products;
    private double valueSquares;

    void clear() {
        rows = 0;
        count = 0;
        meanRow = 0;
        meanValue = 0;
        rowSquares = 0;
        products = 0;
        valueSquares = 0;
    }

    void add(double value) {
        double share = 1 / ++count;
        double rowOff = rows++ - meanRow;
        double valueOff = value - meanValue;
        meanRow += share * rowOff;
        meanValue += share * valueOff;
        rowSquares += (1 - share) * rowOff * rowOff;
        products += (1 - share) * rowOff * valueOff;
        valueSquares += (1 - share) * valueOff * valueOff;
    }

    void pass() {
        rows++;
    }

    /** Writes one series' summary, and leaves alone what too few values cannot tell. */
    void describe(boolean sloped, int series, double[] level, double[] slope, double[] noise) {
        double fitted = 1;
        double rise = 0;
        if (sloped && count > 1) {
            fitted = 2;
            rise = products / rowSquares;
            slope[series] = rise;
        }
        if (count > 0) {
            level[series] = meanValue + rise * ((rows - 1) / 2 - meanRow);
        }
        if (count > fitted) {
            // What an exact line leaves over is rounding.
            double left = valueSquares - rise * products;
            noise[series] = left < 1e-12 * valueSquares ? 0 : Math.sqrt(left / (count - fitted));
        }
    }

    void save(DataOutput out) throws IOException {
        for (double value : new double[] {rows, count, meanRow, meanValue, rowSquares, products, valueSquares}) {
            out.writeDouble(value);
        }
    }

    void restore(DataInput in) throws IOException {
        rows = in.readDouble();
        count = in.readDouble();
        meanRow = in.readDouble();
        meanValue = in.readDouble();
        rowSquares = in.readDouble();
        products = in.readDouble();
        valueSquares = in.readDouble();
    }
}
