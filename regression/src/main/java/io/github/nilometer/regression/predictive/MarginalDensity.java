package io.github.nilometer.regression.predictive;

import io.github.nilometer.numerics.StudentT;
import java.util.ArrayList;
import java.util.List;

/**
 * The density of some cells of a multivariate t whose scale matrix is hΨ, given a root Ψ⁻¹ = R R'.
 *
 * <p>Let e hold the residuals, with 0 for the missing cells. The quadratic form of the present cells is the squared
 * length of R'e once the missing cells' rows of R are projected out of it, and their determinant is |Ψ| times the Gram
 * determinant of those rows. Modified Gram–Schmidt gives both, at a cost of S m² for m missing cells.
 */
public final class MarginalDensity {
    private final int size;
    private final List<double[]> rows = new ArrayList<>();
    private int missing;

    public MarginalDensity(int size) {
        this.size = size;
    }

    public void clear() {
        missing = 0;
    }

    /** Returns the array into which the caller writes the row of R of one more missing cell. */
    public double[] nextMissingRow() {
        if (missing == rows.size()) {
            rows.add(new double[size]);
        }
        return rows.get(missing++);
    }

    /**
     * Returns the log density.
     *
     * @param white R'e, which is overwritten
     * @param logDeterminant log |Ψ|
     */
    public double logDensity(double[] white, double logDeterminant, double h, double shape) {
        double logVolume = logDeterminant + (size - missing) * Math.log(h);
        for (int i = 0; i < missing; i++) {
            double[] row = rows.get(i);
            double length = CellPredictions.dot(row, row);
            logVolume += Math.log(length);
            for (int later = i + 1; later < missing; later++) {
                projectOut(row, length, rows.get(later));
            }
            projectOut(row, length, white);
        }
        return StudentT.logDensity(size - missing, shape, logVolume, CellPredictions.dot(white, white) / h);
    }

    private static void projectOut(double[] direction, double squaredLength, double[] vector) {
        double share = CellPredictions.dot(direction, vector) / squaredLength;
        for (int j = 0; j < vector.length; j++) {
            vector[j] -= share * direction[j];
        }
    }
}
