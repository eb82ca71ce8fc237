package io.github.nilometer.models.bvar.survey;

import io.github.nilometer.api.data.Sample;
import java.util.Arrays;

/**
 * Takes from a sample what a changed cycle has left in it, since that would pass for memory of the noise. Binary
 * segmentation finds the stretches, each with its own regression on the cycle and its shifted form.
 */
final class CycleRemainder {
    private static final int DEEPEST = 3;
    private static final int FEWEST_ROWS = 12;

    /** A cut must lower the sum of squares by this many variances. */
    private static final double CLEAR = 30;

    private final double[] values;
    private final double[][] terms;

    /** Running sums, by row, of the products of 1, the cycle, its shifted form and the value. */
    private final double[][][] sums;

    private CycleRemainder(Sample sample, int series, CycleColumns columns) {
        int rows = sample.rows();
        values = sample.values(series);
        terms = new double[4][rows];
        sums = new double[4][4][];
        double origin =
                Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        for (int row = 0; row < rows; row++) {
            terms[0][row] = 1;
            terms[1][row] = sample.exogenous(row, columns.cycle());
            terms[2][row] = sample.exogenous(row, columns.shifted());
            terms[3][row] = values[row] - origin;
        }
        for (int i = 0; i < 4; i++) {
            for (int j = i; j < 4; j++) {
                sums[i][j] = new double[rows + 1];
                for (int row = 0; row < rows; row++) {
                    sums[i][j][row + 1] =
                            sums[i][j][row] + (Double.isNaN(terms[3][row]) ? 0 : terms[i][row] * terms[j][row]);
                }
            }
        }
    }

    /** Returns a series' values, less what remains of its cycle. */
    static double[] without(Sample sample, int series, CycleColumns columns) {
        CycleRemainder remainder = new CycleRemainder(sample, series, columns);
        remainder.remove(0, sample.rows(), 0);
        return remainder.values;
    }

    private record Fit(double gain, double shift, double squares) {}

    private void remove(int from, int to, int depth) {
        Fit whole = fit(from, to);
        int best = -1;
        double least = whole.squares() / (1 + CLEAR / (to - from));
        for (int at = from + FEWEST_ROWS; at <= to - FEWEST_ROWS && depth < DEEPEST; at++) {
            double squares = fit(from, at).squares() + fit(at, to).squares();
            if (squares < least) {
                least = squares;
                best = at;
            }
        }
        if (best >= 0) {
            remove(from, best, depth + 1);
            remove(best, to, depth + 1);
        } else if (Math.hypot(whole.gain(), whole.shift()) > 0.02) {
            for (int row = from; row < to; row++) {
                values[row] -= whole.gain() * terms[1][row] + whole.shift() * terms[2][row];
            }
        }
    }

    private double centred(int i, int j, int from, int to) {
        return sum(i, j, from, to) - sum(0, i, from, to) * sum(0, j, from, to) / Math.max(1, sum(0, 0, from, to));
    }

    private double sum(int i, int j, int from, int to) {
        return sums[i][j][to] - sums[i][j][from];
    }

    private Fit fit(int from, int to) {
        double cycle = centred(1, 1, from, to);
        double shifted = centred(2, 2, from, to);
        double ridge = 1e-4 * (cycle + shifted);
        double between = centred(1, 2, from, to);
        double withCycle = centred(1, 3, from, to);
        double withShifted = centred(2, 3, from, to);
        double determinant = (cycle + ridge) * (shifted + ridge) - between * between;
        double gain = determinant > 0 ? ((shifted + ridge) * withCycle - between * withShifted) / determinant : 0;
        double shift = determinant > 0 ? ((cycle + ridge) * withShifted - between * withCycle) / determinant : 0;
        return new Fit(gain, shift, centred(3, 3, from, to) - gain * withCycle - shift * withShifted);
    }
}
