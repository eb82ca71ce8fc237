package io.github.nilometer.models.gp;

/**
 * L⁻¹y for a vector y by age, and its tangents: what the newer rows leave unexplained of each entry. It follows a
 * {@link Factor} in O(window) per row, as a lattice filter does.
 */
final class Innovations {
    final double[] values;
    final double[][] tangents;

    private final double[] oldValues;
    private final double[] errors;

    Innovations(int window, int tangentCount) {
        values = new double[window + 1];
        tangents = new double[tangentCount][window + 1];
        oldValues = new double[window];
        errors = new double[window];
    }

    /** Takes in the entry for the row that the factor has just added to {@code rows} others; 0 if that is missing. */
    void add(double entry, Factor factor, int rows) {
        Gains gains = factor.value().gains;
        System.arraycopy(values, 0, oldValues, 0, rows);
        values[0] = entry;
        double error = entry;
        for (int age = 0; age < rows; age++) {
            errors[age] = error;
            values[age + 1] = oldValues[age] - gains.backGain[age] * error;
            error -= gains.gain[age] * oldValues[age];
        }
        for (int t = 0; t < tangents.length; t++) {
            Gains dGains = factor.tangent(t).gains;
            double[] tangent = tangents[t];
            Doubles.push(tangent, rows, 0);
            double dError = 0;
            for (int age = 0; age < rows; age++) {
                double dOld = tangent[age + 1];
                tangent[age + 1] = dOld - dGains.backGain[age] * errors[age] - gains.backGain[age] * dError;
                dError -= dGains.gain[age] * oldValues[age] + gains.gain[age] * dOld;
            }
        }
    }

    /** Writes, for each depth up to this one, the regression of a new point on that many entries: k'B⁻¹y. */
    void project(Gains gains, int depth, double[] byDepth) {
        double sum = 0;
        for (int age = 0; age < depth; age++) {
            sum += gains.gain[age] * values[age];
            byDepth[age + 1] = sum;
        }
    }
}
