package io.github.nilometer.transforms.windows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Counts once the noise that several series share, as sensors on one shaft do. There are too few windows to whiten all
 * their numbers together. So only those directions are shrunk to unit variance whose variance is above (1 + √(d / n))²,
 * the most that n windows of d independent numbers would show (Marchenko and Pastur).
 */
final class SharedNoise {
    static final SharedNoise NONE = new SharedNoise(List.of());

    /** A difference of windows is pulled in to this many times its noise, so that one change makes no direction. */
    private static final double FURTHEST = 2.5;

    /** For each direction u with variance λ, the vector v = u √(1 − 1 / √λ). Then z − v (v'z) has variance 1 along u. */
    private final List<double[]> vectors;

    private SharedNoise(List<double[]> vectors) {
        this.vectors = vectors;
    }

    /** Learns from the numbers of consecutive windows, each series whitened by itself. */
    static SharedNoise learn(double[][] windows) {
        DMatrixRMaj noise = Whitening.differences(new DMatrixRMaj(windows));
        Arrays.setAll(noise.data, i -> Double.isNaN(noise.data[i]) ? 0 : Values.clamp(noise.data[i], FURTHEST));
        // Neighbouring differences overlap, so n of them are worth 2n / 3 independent ones.
        double edge = Math.pow(1 + Math.sqrt(1.5 * noise.numCols / noise.numRows), 2);
        // The windows' Gram matrix has the same eigenvalues as the covariance, and stays small for any number of
        // series.
        Whitening.Axes axes = Whitening.Axes.of(CommonOps_DDRM.multTransB(noise, noise, null));
        List<double[]> vectors = new ArrayList<>();
        for (int i = 0; i < noise.numRows && axes.variances[i] / noise.numRows > edge; i++) {
            DMatrixRMaj vector = CommonOps_DDRM.mult(CommonOps_DDRM.extractRow(axes.directions, i, null), noise, null);
            double variance = axes.variances[i] / noise.numRows;
            CommonOps_DDRM.scale(Math.sqrt((1 - 1 / Math.sqrt(variance)) / axes.variances[i]), vector);
            vectors.add(vector.data);
        }
        return new SharedNoise(vectors);
    }

    /** Shrinks a window's numbers in place. Unknown ones stay so. */
    void apply(double[] numbers) {
        for (double[] vector : vectors) {
            double along = 0;
            for (int i = 0; i < numbers.length; i++) {
                along += Double.isNaN(numbers[i]) ? 0 : vector[i] * numbers[i];
            }
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] -= along * vector[i];
            }
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(vectors.size());
        for (double[] vector : vectors) {
            Values.write(out, vector);
        }
    }

    static SharedNoise read(DataInput in, int size) throws IOException {
        List<double[]> vectors = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            vectors.add(Values.read(in, size));
        }
        return new SharedNoise(vectors);
    }
}
