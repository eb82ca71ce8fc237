package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.models.bvar.survey.Memory;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Where a series with memory stands at the two ends of a segment. Each is a mean whose weights fall by 1 − K from that
 * end, where K is the memory's Kalman gain. With no white noise, those are the first value and the last.
 */
final class SegmentEnds {
    private final Memory memory;
    private final double gain;
    private double count;
    private double opening;
    private double closing;
    /** The weight of the next value in the opening, and the sum of the weights so far. */
    private double weight;

    private double weights;
    /** The rows without a value before the first, and since the last. */
    private double rowsBefore;

    private double rowsSince;

    SegmentEnds(Memory memory) {
        this.memory = memory;
        gain = memory.gain();
    }

    void clear() {
        count = 0;
        opening = 0;
        closing = 0;
        weight = 1;
        weights = 0;
        rowsBefore = 0;
        rowsSince = 0;
    }

    void add(double value) {
        weights += weight;
        double share = 1 / weights;
        opening += weight * share * (value - opening);
        closing += share * (value - closing);
        weight = weight < LineRegressions.NEGLIGIBLE ? 0 : weight * (1 - gain);
        rowsSince = 0;
        count++;
    }

    void pass() {
        rowsBefore += count == 0 ? 1 : 0;
        rowsSince++;
    }

    /** Describes the segment, given the variance of its noise, and its slope or NaN. */
    CorrelatedNoise describe(double variance, double slope, double rows) {
        double white = 1 - memory.share();
        double lag = Double.isNaN(slope) ? 0 : (weights - 1) * slope;
        // A slope's variance is 12 / n² times a mean's, but no more than that of the line through the two ends.
        double ofMean = Math.max(memory.varianceOfMean(rows), 1 / count);
        double ofSlope = Math.min(12 * ofMean, 2.4 * (memory.share() - memory.correlation(rows)) + 12 * white / count);
        return new CorrelatedNoise(
                Math.sqrt(variance * ofMean),
                Double.isNaN(slope) ? 0 : Math.sqrt(variance * ofSlope) / rows,
                Math.sqrt(variance * memory.stepVariance()),
                opening - lag,
                endError(variance, rowsBefore),
                closing + lag,
                endError(variance, rowsSince));
    }

    /** The white noise is averaged, and the rest moves on for half a row beyond the rows without a value. */
    private double endError(double variance, double emptyRows) {
        return Math.sqrt(
                variance * ((1 - memory.share()) / weights + memory.share() - memory.correlation(2 * emptyRows + 1)));
    }

    void save(DataOutput out) throws IOException {
        for (double value : new double[] {count, opening, closing, weight, weights, rowsBefore, rowsSince}) {
            out.writeDouble(value);
        }
    }

    void restore(DataInput in) throws IOException {
        count = in.readDouble();
        opening = in.readDouble();
        closing = in.readDouble();
        weight = in.readDouble();
        weights = in.readDouble();
        rowsBefore = in.readDouble();
        rowsSince = in.readDouble();
    }
}
