package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.data.Sample;
import io.github.nilometer.transforms.windows.Variogram.Period;
import java.util.ArrayList;
import java.util.List;

/**
 * The periods in a sample, and the window that suits them.
 *
 * @param periods each series' own
 * @param shared that of all series together
 * @param rows the length of the sample
 */
record WindowChoice(List<Period> periods, Period shared, int rows) {
    /** The skew of fewer rows than this says little. */
    static final int USUAL_ROWS = 20;

    /** A very short series gets windows down to this length, rather than too few of them. */
    static final int FEWEST_ROWS = 8;

    /** With more windows than this in a sample, the filter would find differences that nobody would call a change. */
    static final int MOST_WINDOWS = 200;

    /** Windows grow no longer than this for that reason, so that a long recording may still have short segments. */
    private static final int ENOUGH_ROWS = 100;

    static WindowChoice of(Sample sample) {
        List<Variogram> variograms = new ArrayList<>();
        for (int series = 0; series < sample.series(); series++) {
            double[] values = sample.values(series);
            variograms.add(Variogram.of(Units.of(values).standardise(values, 0, values.length)));
        }
        List<Period> periods = variograms.stream().map(Variogram::period).toList();
        return new WindowChoice(periods, Variogram.pooled(variograms).period(), sample.rows());
    }

    /** Returns the fewest whole periods that are long enough. Then no window sees more of one phase than another. */
    double window() {
        double least = Math.max(
                Math.min(USUAL_ROWS, Math.max(FEWEST_ROWS, rows / 16)),
                Math.min(ENOUGH_ROWS, rows / (double) MOST_WINDOWS));
        double period = shared.isDeep() ? shared.rows() : 1;
        double whole = period * Math.ceil(least / period - 0.01);
        return Math.round(100 * (Windows.FEWEST * whole <= rows - 1 ? whole : least)) / 100.0;
    }
}
