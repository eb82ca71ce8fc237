package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.CorrelatedNoise;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A running least-squares line through a segment's own values. It describes the data, free of priors and floors. */
final class LeastSquares {
    /** Only for a series whose memory is known. */
    private final @Nullable SegmentEnds ends;

    private double rows;
    private double count;
    private double meanRow;
    private double meanValue;
    // Sums of squares and products about the means.
    private double rowSquares;
    private double products;
    private double valueSquares;

    LeastSquares(@Nullable SegmentEnds ends) {
        this.ends = ends;
    }

    void clear() {
        if (ends != null) {
            ends.clear();
        }
        rows = 0;
        count = 0;
        meanRow = 0;
        meanValue = 0;
        rowSquares = 0;
        products = 0;
        valueSquares = 0;
    }

    void add(double value) {
        if (ends != null) {
            ends.add(value);
        }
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
        if (ends != null) {
            ends.pass();
        }
        rows++;
    }

    /** Says what the memory means for the summary, given the noise's variance, if there is memory and a value. */
    @Nullable
    CorrelatedNoise correlatedNoise(boolean sloped, double variance) {
        return ends == null || count == 0
                ? null
                : ends.describe(variance, sloped && count > 1 ? products / rowSquares : Double.NaN, rows);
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
        if (ends != null) {
            ends.save(out);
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
        if (ends != null) {
            ends.restore(in);
        }
    }
}
