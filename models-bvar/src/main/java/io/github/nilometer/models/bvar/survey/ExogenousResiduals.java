package io.github.nilometer.models.bvar.survey;

import io.github.nilometer.api.data.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What is left of a series once the exogenous columns have explained their share. */
public final class ExogenousResiduals {
    private static final int MOST_ROWS = 4096;

    private ExogenousResiduals() {}

    /** The coefficients are fitted to differences, which neither a step nor wandering noise can bend. */
    public static double[] of(Sample sample, int series, int columns) {
        int rows = Math.min(MOST_ROWS, sample.rows());
        int[] complete = IntStream.range(1, rows)
                .filter(row -> isComplete(sample, row - 1, series, columns) && isComplete(sample, row, series, columns))
                .toArray();
        if (complete.length <= 2 * columns) {
            return new double[0];
        }
        DMatrixRMaj moves = new DMatrixRMaj(complete.length, columns);
        DMatrixRMaj targets = new DMatrixRMaj(complete.length, 1);
        for (int i = 0; i < complete.length; i++) {
            int row = complete[i];
            targets.set(i, sample.value(row, series) - sample.value(row - 1, series));
            for (int column = 0; column < columns; column++) {
                moves.set(i, column, sample.exogenous(row, column) - sample.exogenous(row - 1, column));
            }
        }
        // The pseudo-inverse also serves constant or repeated columns.
        DMatrixRMaj inverse = new DMatrixRMaj(columns, complete.length);
        CommonOps_DDRM.pinv(moves, inverse);
        DMatrixRMaj coefficients = CommonOps_DDRM.mult(inverse, targets, null);
        double[] residuals = new double[rows];
        Arrays.setAll(residuals, row -> sample.value(row, series));
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                residuals[row] -= coefficients.get(column) * sample.exogenous(row, column);
            }
        }
        return residuals;
    }

    private static boolean isComplete(Sample sample, int row, int series, int columns) {
        return !Double.isNaN(sample.value(row, series))
                && IntStream.range(0, columns).allMatch(column -> Double.isFinite(sample.exogenous(row, column)));
    }
}
