package io.github.nilometer.models.gp;

import java.util.Arrays;

/**
 * The Cholesky factor B = L D L' of the newest rows, newest first, so that each depth has a leading block of it.
 *
 * <p>A new row goes in front, which is a rank-one downdate of the rest (Gill, Golub, Murray and Saunders 1974, method
 * C1), and the oldest falls off the end. An entry is computed from its own and newer rows only, so the factor is a
 * function of the rows in the window, to the last bit: rounding errors leave with their rows. A missing row is one
 * that is uncorrelated with all others.
 */
final class Factor {
    /** Smaller partial covariances count as 0, which spares their columns and keeps subnormal numbers out. */
    private static final double NEGLIGIBLE = 1e-100;

    private final int window;
    private final boolean stationary;
    private final boolean[] present;
    private final Triangle value;
    private final Triangle[] tangents;
    private int size;
    private int unbrokenRows;

    Factor(Layout layout, int tangentCount) {
        window = layout.window();
        stationary = layout.stationary();
        present = new boolean[window + 1];
        value = new Triangle(window);
        tangents = new Triangle[tangentCount];
        Arrays.setAll(tangents, t -> new Triangle(window));
    }

    Triangle value() {
        return value;
    }

    Triangle tangent(int index) {
        return tangents[index];
    }

    boolean isPresent(int age) {
        return present[age];
    }

    /** Becomes equal to another factor, before a row that only this one will miss. */
    void copy(Factor other) {
        size = other.size;
        unbrokenRows = 0;
        System.arraycopy(other.present, 0, present, 0, present.length);
        value.copy(other.value);
        for (int t = 0; t < tangents.length; t++) {
            tangents[t].copy(other.tangents[t]);
        }
    }

    /** Returns whether the next row will find the same factor as the last one did, and take the same step. */
    boolean isSteady() {
        return stationary && unbrokenRows > window;
    }

    /** Writes the gains and variances of a point by forward substitution, up to a depth. The factor stays as it is. */
    void solve(Covariances point, int depth, Gains out) {
        int first = value.head;
        load(point.byAge, depth, true, value.rest, first);
        out.variance[0] = point.variance;
        for (int age = 0; age < depth; age++) {
            double partial = eliminate(value.rest[first + age], age, value.pivots[age], point.noise, out);
            if (partial != 0) {
                addMultiple(value.rest, -partial, value.columns[age], first + age + 1, first + depth);
            }
        }
    }

    /** Adds a row in front. If it is present, its covariances and their tangents must have been evaluated. */
    void add(Covariances point, boolean isPresent) {
        if (isPresent && isSteady()) {
            return;
        }
        int rows = size;
        openColumns(point, isPresent, rows);
        downdate(rows, isPresent ? point.noise : 1);
        System.arraycopy(present, 0, present, 1, rows);
        present[0] = isPresent;
        size = Math.min(rows + 1, window);
        unbrokenRows = isPresent ? unbrokenRows + (unbrokenRows > window ? 0 : 1) : 0;
    }

    private void openColumns(Covariances point, boolean isPresent, int rows) {
        double variance = isPresent ? point.variance : 1;
        double[] column = value.open(rows, variance);
        int first = value.head + 1;
        load(point.byAge, rows, isPresent, value.rest, first);
        for (int i = first; i < first + rows; i++) {
            column[i] = value.rest[i] / variance;
        }
        for (int t = 0; t < tangents.length; t++) {
            double dVariance = isPresent ? point.varianceTangents[t] : 0;
            double[] dColumn = tangents[t].open(rows, dVariance);
            double[] dRest = tangents[t].rest;
            load(point.tangentsByAge[t], rows, isPresent, dRest, first);
            for (int i = first; i < first + rows; i++) {
                dColumn[i] = (dRest[i] - column[i] * dVariance) / variance;
            }
        }
    }

    private void load(double[] covariances, int rows, boolean isPresent, double[] rest, int first) {
        for (int age = 0; age < rows; age++) {
            rest[first + age] = isPresent && present[age] ? covariances[age] : 0;
        }
    }

    /** Conditions the older rows on the new one. Ages here are those before it came. */
    private void downdate(int rows, double noise) {
        Gains gains = value.gains;
        double[] rest = value.rest;
        int first = value.head + 1;
        int end = first + rows;
        for (int age = 0; age < rows; age++) {
            int from = first + age + 1;
            double pivot = value.pivots[age + 1];
            double partial = eliminate(rest[from - 1], age, pivot, noise, gains);
            double before = gains.variance[age];
            double after = gains.variance[age + 1];
            double pull = -gains.gain[age] / after;
            gains.backGain[age] = partial / before;
            value.pivots[age + 1] = atLeast(pivot * (after / before), 1);
            double[] column = value.columns[age + 1];
            if (tangents.length > 0) {
                addMultiple(rest, -partial, column, from, end);
                for (Triangle tangent : tangents) {
                    downdateTangent(tangent, age, end, pivot, partial, pull);
                }
                addMultiple(column, pull, rest, from, end);
            } else if (partial != 0) {
                addMultiplesInTurn(rest, -partial, column, pull, from, end);
            }
        }
    }

    /** Conditions the point on one more row, and returns their partial covariance. */
    private static double eliminate(double rest, int age, double pivot, double noise, Gains gains) {
        double partial = Math.abs(rest) < NEGLIGIBLE ? 0 : rest;
        gains.gain[age] = partial / pivot;
        gains.variance[age + 1] = atLeast(gains.variance[age] - partial * gains.gain[age], noise);
        return partial;
    }

    /** In exact arithmetic no variance falls below the noise. Holding them there keeps the factor valid. */
    private static double atLeast(double variance, double noise) {
        return variance > noise ? variance : noise;
    }

    /** Differentiates one column's step, line by line. It needs the new {@code rest} and the old column. */
    private void downdateTangent(Triangle tangent, int age, int end, double pivot, double partial, double pull) {
        Gains gains = value.gains;
        Gains dGains = tangent.gains;
        int from = tangent.head + age + 2;
        double before = gains.variance[age];
        double after = gains.variance[age + 1];
        double dPartial = tangent.rest[from - 1];
        double dPivot = tangent.pivots[age + 1];
        double dGain = (dPartial - gains.gain[age] * dPivot) / pivot;
        double dBefore = dGains.variance[age];
        double dAfter = dBefore - dPartial * gains.gain[age] - partial * dGain;
        dGains.gain[age] = dGain;
        dGains.backGain[age] = (dPartial - gains.backGain[age] * dBefore) / before;
        dGains.variance[age + 1] = dAfter;
        double kept = after / before;
        tangent.pivots[age + 1] = dPivot * kept + pivot * ((dAfter - kept * dBefore) / before);
        if (partial != 0 || dPartial != 0) {
            double[] dColumn = tangent.columns[age + 1];
            addMultiples(tangent.rest, -dPartial, value.columns[age + 1], -partial, dColumn, from, end);
            addMultiples(dColumn, -(dGain + pull * dAfter) / after, value.rest, pull, tangent.rest, from, end);
        }
    }

    private static void addMultiple(double[] target, double a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += a * x[i];
        }
    }

    private static void addMultiples(double[] target, double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += a * x[i] + b * y[i];
        }
    }

    /** Does x += a y, and then y += b x, in one pass. */
    private static void addMultiplesInTurn(double[] x, double a, double[] y, double b, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = x[i] + a * y[i];
            x[i] = sum;
            y[i] += b * sum;
        }
    }
}
