package io.github.nilometer.integration.segments;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * One form of one series under {@code line}, as its manual states it and with no recursion for the line. Each prediction
 * conditions a dense Gaussian, that of the differences from the first value, on all values that were no outliers.
 */
final class DenseLine {
    /** The errors' correlation at lag h is share · φ^h. Variances are multiples of the noise's. */
    record Form(double phi, double share, double slopeVariance) {
        double correlation(int lag) {
            return lag == 0 ? 1 : share * Math.pow(phi, Math.abs(lag));
        }

        double covariance(int s, int t) {
            return correlation(s - t) - correlation(s) - correlation(t) + 1 + slopeVariance * s * t;
        }
    }

    private final Form form;
    private final double floor;
    private final List<Integer> rows = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private double freedom = 2;
    private double squares;
    double weight;

    DenseLine(Form form, double priorNoise, double floor, double weight) {
        this.form = form;
        this.floor = floor;
        this.weight = weight;
        squares = freedom * priorNoise * priorNoise;
    }

    DenseLine copy(double newWeight) {
        DenseLine copy = new DenseLine(form, 1, floor, newWeight);
        copy.rows.addAll(rows);
        copy.values.addAll(values);
        copy.freedom = freedom;
        copy.squares = squares;
        return copy;
    }

    /** Multiplies the weight by the value's density, ordinary or outlying, and learns from it. Returns whether it was an outlier. */
    boolean take(int row, double value, double rate, double outlierDensity) {
        if (rows.isEmpty()) {
            weight *= (1 - rate) * new CauchyDistribution(0, 2).density(value) + rate * outlierDensity;
            rows.add(row);
            values.add(value);
            return false;
        }
        int n = rows.size() - 1;
        int now = row - rows.get(0);
        double error = value - values.get(0);
        double variance = form.covariance(now, now);
        if (n > 0) {
            RealMatrix past = MatrixUtils.createRealMatrix(n, n);
            RealVector withNow = new ArrayRealVector(n);
            RealVector differences = new ArrayRealVector(n);
            for (int i = 0; i < n; i++) {
                int s = rows.get(i + 1) - rows.get(0);
                withNow.setEntry(i, form.covariance(s, now));
                differences.setEntry(i, values.get(i + 1) - values.get(0));
                for (int j = 0; j < n; j++) {
                    past.setEntry(i, j, form.covariance(s, rows.get(j + 1) - rows.get(0)));
                }
            }
            RealVector coefficients = new LUDecomposition(past).getSolver().solve(withNow);
            error -= coefficients.dotProduct(differences);
            variance -= coefficients.dotProduct(withNow);
        }
        double scale = Math.sqrt(variance * Math.max(squares / freedom, floor * floor));
        double ordinary = (1 - rate) * new TDistribution(null, freedom).density(error / scale) / scale;
        boolean outlier = rate * outlierDensity > ordinary;
        weight *= ordinary + rate * outlierDensity;
        squares += outlier ? 9 * squares / freedom : error * error / variance;
        freedom++;
        if (!outlier) {
            rows.add(row);
            values.add(value);
        }
        return outlier;
    }
}
