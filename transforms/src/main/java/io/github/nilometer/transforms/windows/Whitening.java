package io.github.nilometer.transforms.windows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * The map z = W (x − m) from one series' features to numbers whose noise is uncorrelated and of unit size, so that
 * features that move together count once.
 *
 * <p>The noise is measured by the differences of neighbouring windows, d = (x[k] − x[k − 1]) / √2, of which a change
 * disturbs only one or two. Any rotation of z would do as well. The one chosen puts first the numbers that vary most
 * over the whole sample, which sets those that wander apart from the rest (slow feature analysis).
 */
final class Whitening {
    /** The noise that every feature is taken to have at least: 5% of a size, or of the series' spread. */
    private static final double FLOOR = 0.05;

    /** The differences are taken to follow a Student t with these degrees of freedom, so that large ones count little. */
    private static final double FREEDOM = 4;

    private static final int ROUNDS = 3;

    /** In the size of the noise, a change or a glitch counts as no more than this many times the median square. */
    private static final double FURTHEST = 6;

    /** A series with next to no noise keeps about the scale of the floor. */
    private static final double LEAST_SCALE = 0.1;

    private final double[] mean;
    private final DMatrixRMaj map;

    private Whitening(double[] mean, DMatrixRMaj map) {
        this.mean = mean;
        this.map = map;
    }

    /** Learns the map from consecutive windows' features, of which any may be unknown. */
    static Whitening learn(List<double @Nullable []> windows, int size) {
        List<double[]> known = new ArrayList<>();
        for (double[] features : windows) {
            if (features != null) {
                known.add(features);
            }
        }
        double[] mean = new double[size];
        if (known.size() < 3) {
            return new Whitening(mean, CommonOps_DDRM.identity(size));
        }
        DMatrixRMaj centred = new DMatrixRMaj(known.toArray(double[][]::new));
        for (int j = 0; j < size; j++) {
            mean[j] = Values.quantile(Values.sorted(column(centred, j)), 0.5);
            for (int k = 0; k < centred.numRows; k++) {
                centred.add(k, j, -mean[j]);
            }
        }
        DMatrixRMaj white = inverseRootOfNoise(differences(centred));
        DMatrixRMaj numbers = CommonOps_DDRM.multTransB(centred, white, null);
        DMatrixRMaj slowestFirst = Axes.of(CommonOps_DDRM.multTransA(numbers, numbers, null)).directions;
        return new Whitening(mean, CommonOps_DDRM.mult(slowestFirst, white, null));
    }

    /** Returns the differences of neighbouring rows, over √2. */
    static DMatrixRMaj differences(DMatrixRMaj rows) {
        DMatrixRMaj differences = new DMatrixRMaj(rows.numRows - 1, rows.numCols);
        Arrays.setAll(differences.data, i -> (rows.data[i + rows.numCols] - rows.data[i]) / Math.sqrt(2));
        return differences;
    }

    private static double[] column(DMatrixRMaj matrix, int column) {
        return CommonOps_DDRM.extractColumn(matrix, column, null).data;
    }

    /** Fits the t's scatter matrix by reweighting, and returns W with W S W' = I. */
    private static DMatrixRMaj inverseRootOfNoise(DMatrixRMaj differences) {
        int size = differences.numCols;
        DMatrixRMaj white = new DMatrixRMaj(size, size);
        for (int j = 0; j < size; j++) {
            double[] sizes =
                    Arrays.stream(column(differences, j)).map(Math::abs).toArray();
            white.set(j, j, 1 / (FLOOR + Values.quantile(Values.sorted(sizes), 0.7)));
        }
        double[] distances = normalise(white, differences);
        for (int round = 0; round < ROUNDS; round++) {
            white = Axes.of(scatter(differences, distances)).inverseRoot();
            distances = normalise(white, differences);
        }
        return white;
    }

    /** Scales W so that a difference has a mean square of 1 per number, and returns each difference's mean square. */
    private static double[] normalise(DMatrixRMaj white, DMatrixRMaj differences) {
        DMatrixRMaj numbers = CommonOps_DDRM.multTransB(differences, white, null);
        CommonOps_DDRM.elementMult(numbers, numbers);
        double[] distances = CommonOps_DDRM.sumRows(numbers, null).data;

        double most = FURTHEST * Values.quantile(Values.sorted(distances), 0.5);
        double usual = Math.max(
                LEAST_SCALE * white.numRows,
                Arrays.stream(distances).map(d -> Math.min(d, most)).sum() / distances.length);
        CommonOps_DDRM.scale(Math.sqrt(white.numRows / usual), white);
        Arrays.setAll(distances, k -> distances[k] / usual);
        return distances;
    }

    /** Returns the weighted covariance, with its correlations shrunk the more, the fewer windows there are per feature. */
    private static DMatrixRMaj scatter(DMatrixRMaj differences, double[] distances) {
        int size = differences.numCols;
        double[] weights = Arrays.stream(distances)
                .map(distance -> (FREEDOM + size) / (FREEDOM + size * distance))
                .toArray();
        DMatrixRMaj weighted = differences.copy();
        CommonOps_DDRM.multRows(weights, weighted);
        DMatrixRMaj scatter = CommonOps_DDRM.multTransA(weighted, differences, null);
        CommonOps_DDRM.divide(scatter, Arrays.stream(weights).sum());
        double[] variances =
                IntStream.range(0, size).mapToDouble(j -> scatter.get(j, j)).toArray();
        CommonOps_DDRM.scale(Math.max(0, 0.98 - 0.2 * size / differences.numRows), scatter);
        for (int j = 0; j < size; j++) {
            scatter.set(j, j, variances[j] + FLOOR * FLOOR);
        }
        return scatter;
    }

    /** The eigenvalues of a symmetric matrix, largest first, and its eigenvectors as rows. */
    static final class Axes {
        final double[] variances;
        final DMatrixRMaj directions;

        private Axes(int size) {
            variances = new double[size];
            directions = new DMatrixRMaj(size, size);
        }

        static Axes of(DMatrixRMaj symmetric) {
            int size = symmetric.numRows;
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
            if (!eigen.decompose(symmetric.copy())) {
                throw new IllegalStateException("The eigenvalues of the windows' covariance did not converge.");
            }
            List<Integer> order = IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                    .toList();
            Axes axes = new Axes(size);
            for (int i = 0; i < size; i++) {
                axes.variances[i] = eigen.getEigenvalue(order.get(i)).real;
                System.arraycopy(eigen.getEigenVector(order.get(i)).data, 0, axes.directions.data, i * size, size);
            }
            return axes;
        }

        DMatrixRMaj inverseRoot() {
            DMatrixRMaj root = directions.copy();
            CommonOps_DDRM.divideRows(
                    Arrays.stream(variances)
                            .map(v -> Math.sqrt(Math.max(v, FLOOR * FLOOR)))
                            .toArray(),
                    root);
            return root;
        }
    }

    /** Writes the numbers, a stride apart. Unknown features give NaN. */
    void apply(double @Nullable [] features, double[] numbers, int first, int stride) {
        for (int i = 0; i < mean.length; i++) {
            double sum = features == null ? Double.NaN : 0;
            for (int j = 0; features != null && j < mean.length; j++) {
                sum += map.data[i * mean.length + j] * (features[j] - mean[j]);
            }
            numbers[first + i * stride] = sum;
        }
    }

    void save(DataOutput out) throws IOException {
        Values.write(out, mean);
        Values.write(out, map.data);
    }

    static Whitening read(DataInput in, int size) throws IOException {
        return new Whitening(Values.read(in, size), DMatrixRMaj.wrap(size, size, Values.read(in, size * size)));
    }
}
