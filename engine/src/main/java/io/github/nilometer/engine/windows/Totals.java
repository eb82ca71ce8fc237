package io.github.nilometer.engine.windows;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;

/**
 * The count, mean and sum of squared deviations of what was measured in some windows: for each series its level and its
 * variance within a window, and then the transform's quantities.
 */
final class Totals {
    private final double[] counts;
    private final double[] means;
    private final double[] squares;

    Totals(int size) {
        counts = new double[size];
        means = new double[size];
        squares = new double[size];
    }

    /** Returns the totals of one window. */
    static Totals of(double[][] series, int from, int to, double[] quantities) {
        Totals totals = new Totals(2 * series.length + quantities.length);
        for (int column = 0; column < series.length; column++) {
            double[] values = series[column];
            int count = 0;
            double sum = 0;
            for (int row = from; row < to; row++) {
                if (!Double.isNaN(values[row])) {
                    count++;
                    sum += values[row];
                }
            }
            double mean = sum / count;
            double deviations = 0;
            for (int row = from; row < to; row++) {
                deviations += Double.isNaN(values[row]) ? 0 : (values[row] - mean) * (values[row] - mean);
            }
            totals.set(2 * column, mean);
            totals.set(2 * column + 1, deviations / count);
        }
        for (int which = 0; which < quantities.length; which++) {
            totals.set(2 * series.length + which, quantities[which]);
        }
        return totals;
    }

    private void set(int which, double value) {
        if (Double.isFinite(value)) {
            counts[which] = 1;
            means[which] = value;
        }
    }

    /** Takes in other windows, by Chan's formula, which a large offset does not disturb. */
    void add(Totals other) {
        for (int i = 0; i < counts.length; i++) {
            if (other.counts[i] > 0) {
                double gap = other.means[i] - means[i];
                double share = other.counts[i] / (counts[i] + other.counts[i]);
                squares[i] += other.squares[i] + gap * gap * counts[i] * share;
                means[i] += gap * share;
                counts[i] += other.counts[i];
            }
        }
    }

    double level(int series) {
        return mean(2 * series);
    }

    double levelError(int series) {
        return standardError(2 * series);
    }

    /** Returns the standard deviation of a series' values around its level. */
    double spread(int series) {
        return Math.sqrt(mean(2 * series + 1) + squares[2 * series] / counts[2 * series]);
    }

    double mean(int which) {
        return counts[which] == 0 ? Double.NaN : means[which];
    }

    double standardError(int which) {
        return counts[which] < 2 ? Double.NaN : Math.sqrt(squares[which] / (counts[which] * (counts[which] - 1)));
    }

    void save(StateWriter out) throws IOException {
        out.writeDoubles(counts);
        out.writeDoubles(means);
        out.writeDoubles(squares);
    }

    void restore(StateReader in) throws IOException {
        in.readDoubles(counts);
        in.readDoubles(means);
        in.readDoubles(squares);
    }
}
