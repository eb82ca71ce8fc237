package io.github.nilometer.engine.outliers;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.numerics.LogMath;
import java.util.function.IntPredicate;

/** The wide density g that explains an outlier: for each cell, a Cauchy whose scale is twice the series' spread. */
public final class OutlierDensity {
    private static final double SPREADS = 2;
    /** Values are at most 1e120 in size, so a cell's density stays above this. */
    private static final double LEAST = 1e-245;

    private final IntPredicate counts;

    // The rate last used, and what follows from it.
    private double rate;
    private double logRate;
    private double logOrdinary;
    private double cellRate;

    /** Takes which series hold counts. */
    public OutlierDensity(IntPredicate counts) {
        this.counts = counts;
    }

    /** Writes a row's outlier terms, for the row as a whole and for each cell, given the chance that a row is one. */
    public void describe(FilterRow row, Scale range, double rowRate) {
        if (rowRate != rate) {
            rate = rowRate;
            logRate = Math.log(rate);
            logOrdinary = Math.log1p(-rate);
            // Cells that are outliers independently at this rate leave a row free of them with chance 1 − rate.
            cellRate = -Math.expm1(logOrdinary / row.size());
        }
        row.logOrdinary = logOrdinary;
        row.cellRate = cellRate;
        row.logOutlier = LogMath.LOG_ZERO;
        if (rate == 0 || row.presentCount() == 0) {
            return;
        }
        double total = logRate;
        for (int series = 0; series < row.size(); series++) {
            row.outlierDensities[series] = 0;
            if (!row.isMissing(series)) {
                double scale = SPREADS * range.spread(series);
                double z = (row.value(series) - range.centre(series)) / scale;
                double density = counts.test(series)
                        ? mass(z, scale, range.centre(series))
                        : 1 / (Math.PI * scale * (1 + z * z));
                row.outlierDensities[series] = density > LEAST ? density : LEAST;
                total += Math.log(row.outlierDensities[series]);
            }
        }
        row.logOutlier = total;
    }

    /** The Cauchy's mass within half a unit of the count, given that it is above −1/2. */
    private static double mass(double z, double scale, double centre) {
        double half = 0.5 / scale;
        // atan(z + h) − atan(z − h), in a form that does not cancel in the tails.
        return Math.atan2(2 * half, 1 + (z + half) * (z - half)) / (Math.PI / 2 + Math.atan((centre + 0.5) / scale));
    }
}
