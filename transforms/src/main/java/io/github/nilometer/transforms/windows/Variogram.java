package io.github.nilometer.transforms.windows;

import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * How far apart values are at each lag: γ(h) = mean (x[t + h] − x[t])². It dips at a period. Unlike the autocorrelation
 * it does not depend on the overall variance, so steps and drift hardly disturb it.
 */
final class Variogram {
    /** A dip that is this share of the deepest is the period, and the deeper one a multiple of it. */
    private static final double NEARLY_AS_DEEP = 0.7;

    /** Among the many lags that are searched, noise makes a dip of this many standard errors very seldom. */
    private static final double CLEAR = 4.5;

    /** A glitch is pulled in to this many spreads. */
    private static final double FURTHEST = 8;

    private final double[] squares;
    private final double rows;

    /**
     * A signal's repetition.
     *
     * @param rows the period, which need not be whole
     * @param depth 1 − γ(period) / the mean of γ up to there: 1 for an exact repetition, and 0 for none
     */
    record Period(double rows, double depth) {
        static final Period NONE = new Period(1, 0);

        boolean exists() {
            return depth > 0;
        }

        /** Returns whether the repetition is a large enough part of the signal to matter. */
        boolean isDeep() {
            return depth > 0.15;
        }
    }

    private Variogram(double[] squares, double rows) {
        this.squares = squares;
        this.rows = rows;
    }

    /** Takes standard values. A gap is filled with the value before it. */
    static Variogram of(double[] standard) {
        int rows = standard.length;
        // A period must come about 15 times to be told from a change, or 8 times if it is at most 200 rows.
        int longest = Math.min(rows / 8, Math.max(rows / 15, 200));
        double[][] spectrum = new double[2][2 * Integer.highestOneBit(Math.max(1, rows + longest))];
        double[] energy = new double[rows + 1];
        double value = 0;
        double fourths = 0;
        for (int row = 0; row < rows; row++) {
            value = Double.isNaN(standard[row]) ? value : Values.clamp(standard[row], FURTHEST);
            spectrum[0][row] = value;
            energy[row + 1] = energy[row] + value * value;
            fourths += value * value * value * value;
        }
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = 0; i < spectrum[0].length; i++) {
            spectrum[0][i] = spectrum[0][i] * spectrum[0][i] + spectrum[1][i] * spectrum[1][i];
            spectrum[1][i] = 0;
        }
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] squares = new double[longest + 1];
        for (int lag = 1; lag <= longest; lag++) {
            // As a share of the pairs' own energy, γ does not fall when large values near an end run out of partners.
            double paired = energy[rows - lag] + (energy[rows] - energy[lag]);
            squares[lag] = paired > 0 ? Math.max(1 - 2 * spectrum[0][lag] / paired, 1e-9) : 1;
        }
        // Where a few large values carry the energy, the series is worth fewer rows. Normal values have a kurtosis of
        // 3.
        return new Variogram(squares, Math.min(rows, 3 * energy[rows] * energy[rows] / (fourths + 1e-9)));
    }

    /** Returns the variogram that several series share, each counting alike. */
    static Variogram pooled(List<Variogram> each) {
        double[] sums = new double[each.get(0).squares.length];
        for (Variogram variogram : each) {
            double mean = Values.mean(variogram.squares, 1, sums.length);
            for (int lag = 1; lag < sums.length; lag++) {
                sums[lag] += variogram.squares[lag] / mean;
            }
        }
        return new Variogram(
                sums, each.stream().mapToDouble(one -> one.rows).average().orElseThrow());
    }

    /** Returns the first clear dip that is nearly the deepest, as in de Cheveigné and Kawahara's pitch finder YIN. */
    Period period() {
        double[] depths = new double[squares.length];
        double deepest = 0;
        double sum = 0;
        for (int lag = 1; lag + 1 < squares.length; lag++) {
            sum += squares[lag];
            double depth = 1 - squares[lag] * lag / sum;
            boolean dips = lag > 1 && squares[lag] < squares[lag - 1] && squares[lag] <= squares[lag + 1];
            depths[lag] = dips && depth > 0 && depth > CLEAR * standardError(sum / lag, lag) ? depth : 0;
            deepest = Math.max(deepest, depths[lag]);
        }
        for (int lag = 2; lag < depths.length; lag++) {
            if (depths[lag] > 0 && depths[lag] >= NEARLY_AS_DEEP * deepest) {
                // Noise makes many small dips on the way down to the bottom of a wide one.
                int bottom = lag;
                for (int later = lag; later < Math.min(depths.length, 1.25 * lag); later++) {
                    bottom = depths[later] > depths[bottom] ? later : bottom;
                }
                return new Period(
                        bottom + vertex(squares[bottom - 1], squares[bottom], squares[bottom + 1]), depths[bottom]);
            }
        }
        return Period.NONE;
    }

    /**
     * Bartlett's error of an autocorrelation, √((1 + 2 Σ ρ²) / n), for a series that has no period. Its memory ends where
     * γ first reaches its mean. The error of γ is in proportion to γ, so it shrinks as the dip deepens.
     */
    private double standardError(double mean, int dip) {
        double sum = 1;
        for (int lag = 1; squares[lag] < mean && lag < dip; lag++) {
            sum += 2 * (1 - squares[lag] / mean) * (1 - squares[lag] / mean);
        }
        return Math.sqrt(sum / rows * squares[dip] / mean);
    }

    /** Returns where the parabola through three neighbours is lowest, relative to the middle one. */
    private static double vertex(double before, double at, double after) {
        return 0.5 * (before - after) / (before - 2 * at + after);
    }
}
