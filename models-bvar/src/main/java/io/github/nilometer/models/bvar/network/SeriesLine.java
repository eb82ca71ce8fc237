package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.CorrelatedNoise;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The least-squares line through one series' values in a segment, and how sure it is under AR(1) errors. */
final class SeriesLine {
    /** A line is described as sloping if its slope is this many standard errors. */
    private static final double CLEAR = 3.5;

    /** Of the row and the value. */
    private final Moments points = new Moments();

    /** Of the step from the last value. */
    private final Moments steps = new Moments();

    private double first;
    private double firstRow;
    private double last;
    private double lastRow;

    void clear() {
        points.clear();
        steps.clear();
        first = firstRow = last = lastRow = 0;
    }

    void add(double row, double value) {
        if (points.count == 0) {
            first = value;
            firstRow = row;
        } else {
            steps.add(value - last, 0);
        }
        last = value;
        lastRow = row;
        points.add(row, value);
    }

    double count() {
        return points.count;
    }

    double mean() {
        return points.meanV;
    }

    /** Returns the slope, or 0 unless it is clear. */
    double slope() {
        if (points.count < 4) {
            return 0;
        }
        double rise = points.products / points.squaresU;
        double variance = variance(rise);
        return rise * points.products > CLEAR * CLEAR * variance * inflation(memory(variance)) ? rise : 0;
    }

    /** Returns the level at the middle of this many rows. */
    double level(double rows) {
        return points.count > 0 ? points.meanV + slope() * ((rows - 1) / 2 - points.meanU) : Double.NaN;
    }

    double noise() {
        return points.count > 1 ? Math.sqrt(variance(slope())) : Double.NaN;
    }

    private double variance(double slope) {
        return Math.max(0, points.squaresV - slope * points.products) / (points.count - (slope == 0 ? 1 : 2));
    }

    /** Returns the correlation φ of neighbouring values around their mean. */
    double memory() {
        return memory(variance(0));
    }

    /** Steps have the variance 2 σ² (1 − φ). An estimate from n values is too low by about (1 + 3φ) / n. */
    private double memory(double variance) {
        double plain = 1 - steps.squaresU / steps.count / (2 * variance);
        double memory = plain + (1 + 3 * plain) / points.count;
        return memory > 0 ? Math.min(memory, 1 - 1 / points.count) : 0;
    }

    /** Returns by what factor AR(1) errors raise the variance of a mean. */
    static double inflation(double memory) {
        return (1 + memory) / (1 - memory);
    }

    /** Describes a segment of this many rows, unless it has too few values to tell. */
    @Nullable
    CorrelatedNoise correlatedNoise(double rows) {
        if (points.count < 4) {
            return null;
        }
        double slope = slope();
        double variance = variance(slope);
        double memory = memory(variance);
        double levelError = Math.sqrt(variance * Math.min(1, inflation(memory) / points.count));
        // From an end of the segment to the nearest value, the noise moves on for half a row beyond the empty ones.
        return new CorrelatedNoise(
                levelError,
                slope == 0 ? 0 : levelError * Math.sqrt(12) / rows,
                Math.sqrt(variance * (1 - memory * memory)),
                first,
                Math.sqrt(variance * (1 - Math.pow(memory, 2 * firstRow + 1))),
                last,
                Math.sqrt(variance * (1 - Math.pow(memory, 2 * (rows - lastRow) - 1))));
    }

    void save(DataOutput out) throws IOException {
        points.save(out);
        steps.save(out);
        Numbers.write(out, new double[] {first, firstRow, last, lastRow});
    }

    void restore(DataInput in) throws IOException {
        points.restore(in);
        steps.restore(in);
        first = in.readDouble();
        firstRow = in.readDouble();
        last = in.readDouble();
        lastRow = in.readDouble();
    }
}
