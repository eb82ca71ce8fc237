package io.github.nilometer.models.counts;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The counts that one segment has learned of one series, as its summary needs them. */
final class CountTotals {
    private double values;
    private double mean;
    private double squares;
    private double trials;

    void clear() {
        values = 0;
        mean = 0;
        squares = 0;
        trials = 0;
    }

    void add(double count, double among) {
        double step = count - mean;
        mean += step / ++values;
        squares += step * (count - mean);
        trials += among;
    }

    double level() {
        return values > 0 ? mean : Double.NaN;
    }

    double deviation() {
        return values > 1 ? Math.sqrt(squares / (values - 1)) : Double.NaN;
    }

    /** Returns the share of the trials that succeeded. */
    double chance() {
        return mean * values / trials;
    }

    /** Half a success and half a failure more keep the error above 0 where all trials ended alike. */
    double errorOfChance() {
        double smoothed = (mean * values + 0.5) / (trials + 1);
        return trials > 0 ? Math.sqrt(smoothed * (1 - smoothed) / trials) : Double.NaN;
    }

    /** Returns the deviation of the successes in a row with the mean number of trials. */
    double binomialDeviation() {
        return Math.sqrt(level() * Math.max(0, 1 - chance()));
    }

    void save(DataOutput out) throws IOException {
        for (double total : new double[] {values, mean, squares, trials}) {
            out.writeDouble(total);
        }
    }

    void restore(DataInput in) throws IOException {
        values = in.readDouble();
        mean = in.readDouble();
        squares = in.readDouble();
        trials = in.readDouble();
    }
}
