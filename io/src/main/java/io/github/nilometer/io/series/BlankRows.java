package io.github.nilometer.io.series;

import io.github.nilometer.engine.Row;
import java.util.Arrays;

/** Makes rows in which every value is missing. */
public final class BlankRows {
    private BlankRows() {}

    /** Returns a row of this shape, with no date. */
    public static Row of(int series, int exogenous) {
        return Row.of(missing(series)).withExogenous(missing(exogenous));
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
