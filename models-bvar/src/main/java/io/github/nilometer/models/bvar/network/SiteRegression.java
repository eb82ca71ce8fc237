package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.numerics.StudentT;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One series as a conjugate regression on a line and on its parents' values x in the same row:
 *
 * <pre>y = level + u + b'(x − x₀) + Normal(0, (1 − w) σ²)</pre>
 *
 * At each row the level gains the slope and a slight drift, and u, an AR(1) process of variance w σ², becomes φ u plus
 * noise. The state c = (level, slope, u, b) is Normal(m, σ² F), and σ² is InverseGamma(a, B / 2), so a row is one step of
 * a Kalman filter. A new level has no prior of this form: its first value is a wide Cauchy and then centres it, with x₀
 * as the parents were there. So a jump of any size is found at its own row.
 */
final class SiteRegression {
    private static final int LEVEL = 0;
    private static final int SLOPE = 1;
    private static final int MEMORY = 2;
    private static final int PARENTS = 3;

    /** No real noise keeps its size for long. With this shape, σ² follows about the last 100 rows. */
    private static final double LARGEST_SHAPE = 50;

    /** That of a Cauchy, since the noise may lie anywhere from the smallest change to the spread. */
    private static final double PRIOR_SHAPE = 0.5;

    /** Prior deviations as multiples of σ: of the slope per row, and of a parent's effect over its spread. */
    static final double PRIOR_SLOPE = 0.01;

    private static final double PRIOR_EFFECT = 3;

    /** Beyond this leverage, a regression that has seen enough rows takes a parent's value for a spike. */
    private static final double WILD_LEVERAGE = 10;

    private final Site site;
    private final int size;
    private final double[] means;

    /** F, row by row. */
    private final double[] covariance;

    private final double[] origin;
    private double shape;
    private double squares;

    /** Γ(a + ½) / (Γ(a) √π). */
    private double normaliser;

    /** The width of the Cauchy while the level awaits its first value, and otherwise 0. */
    private double awaiting;

    // Of the row last predicted.
    private final double[] gain;
    private double mean;
    private double variance;
    private double leverage;
    private double width;

    SiteRegression(Site site) {
        this.site = site;
        size = PARENTS + site.parents.length;
        means = new double[size];
        covariance = new double[size * size];
        origin = new double[site.parents.length];
        gain = new double[size];
    }

    /** Takes up the prior of a stream's first segment. */
    void start(Scale now) {
        restart(now);
        covariance[SLOPE * size + SLOPE] = site.firstSlope * site.firstSlope;
    }

    /** Takes up the prior. */
    void restart(Scale now) {
        double spread = now.spread(site.series);
        double noise = Math.max(now.smallestChange(site.series), 0.01 * spread) / Math.sqrt(site.leastInnovation);
        Arrays.fill(means, 0);
        Arrays.fill(covariance, 0);
        Arrays.fill(origin, 0);
        means[LEVEL] = now.centre(site.series);
        covariance[SLOPE * size + SLOPE] = PRIOR_SLOPE * PRIOR_SLOPE;
        for (int p = 0; p < origin.length; p++) {
            double deviation = PRIOR_EFFECT / now.spread(site.parents[p]);
            covariance[(PARENTS + p) * (size + 1)] = deviation * deviation;
        }
        shape = PRIOR_SHAPE;
        squares = 2 * shape * noise * noise;
        normaliser = 1 / Math.PI;
        awaiting = 2 * spread;
    }

    void copy(SiteRegression from) {
        System.arraycopy(from.means, 0, means, 0, size);
        System.arraycopy(from.covariance, 0, covariance, 0, covariance.length);
        System.arraycopy(from.origin, 0, origin, 0, origin.length);
        shape = from.shape;
        squares = from.squares;
        normaliser = from.normaliser;
        awaiting = from.awaiting;
    }

    /** Forgets the level, and keeps the slope, b and the noise. */
    void forgetLevel(Scale now) {
        awaiting = now.spread(site.series);
    }

    boolean awaitsLevel() {
        return awaiting > 0;
    }

    /** Returns how many rows it has seen, as a share of two for each coefficient, and at most 1. */
    double maturity() {
        return Math.min(1, shape / size);
    }

    /** Returns the mean, given a row that holds the parents' values. */
    double mean(double[] row) {
        return fitted(row) + means[MEMORY];
    }

    /** Returns what the level and the parents alone predict. */
    double fitted(double[] row) {
        double sum = means[LEVEL];
        for (int p = 0; p < origin.length; p++) {
            sum += means[PARENTS + p] * (row[site.parents[p]] - origin[p]);
        }
        return sum;
    }

    /** Returns how far {@link #fitted} may be off, as a variance, where the parents have the values of this row. */
    double fitVariance(double[] row, double least) {
        return project(row, 0) * noiseVariance(least);
    }

    double coefficient(int parent) {
        return means[PARENTS + parent];
    }

    double[] coefficients() {
        return Arrays.copyOfRange(means, PARENTS, size);
    }

    /** Returns the estimate of σ², but at least the floor. */
    double noiseVariance(double least) {
        return Math.max(squares / (2 * shape), least);
    }

    /** Returns on about how many rows the estimate of σ² rests. */
    double noiseRows() {
        return 2 * shape;
    }

    /** Sets the gain F z and returns z'F z, for the regressors z = (1, 0, onMemory, x − x₀). */
    private double project(double[] row, double onMemory) {
        for (int i = 0; i < size; i++) {
            gain[i] = covariance[LEVEL * size + i] + onMemory * covariance[MEMORY * size + i];
        }
        for (int p = 0; p < origin.length; p++) {
            double regressor = row[site.parents[p]] - origin[p];
            for (int i = 0, at = (PARENTS + p) * size; i < size; i++) {
                gain[i] += regressor * covariance[at + i];
            }
        }
        double form = gain[LEVEL] + onMemory * gain[MEMORY];
        for (int p = 0; p < origin.length; p++) {
            form += gain[PARENTS + p] * (row[site.parents[p]] - origin[p]);
        }
        return Math.max(0, form);
    }

    /**
     * Prepares the Student t of the next value, with h = 1 − w + z'F z.
     *
     * @param doubt the variance that parents with a stand-in add
     * @param least the floor of σ²
     */
    void predict(double[] row, double doubt, double least) {
        mean = mean(row);
        if (awaitsLevel()) {
            width = awaiting * awaiting;
            return;
        }
        double noise = noiseVariance(least);
        leverage = project(row, 1);
        variance = Math.max(site.leastInnovation, 1 - site.memory.share() + leverage) + doubt / noise;
        width = variance * 2 * shape * noise;
    }

    double squaredScale() {
        return width / (2 * predictiveShape());
    }

    private double predictiveShape() {
        return awaitsLevel() ? 0.5 : shape;
    }

    double logDensity(double value) {
        double peak = (awaitsLevel() ? 1 / Math.PI : normaliser) / Math.sqrt(width);
        return Math.log(peak) - (predictiveShape() + 0.5) * Math.log(1 + (value - mean) / width * (value - mean));
    }

    double cumulative(double value) {
        return StudentT.cumulative(predictiveShape(), (value - mean) / Math.sqrt(width));
    }

    double sample(RandomGenerator random) {
        return mean + Math.sqrt(width) * StudentT.sample(random, predictiveShape());
    }

    /** Learns the value just predicted: with g = F z, m ← m + g e / h and F ← F − g g' / h. */
    void learn(double[] row) {
        if (awaitsLevel()) {
            centre(row);
        } else if (leverage < WILD_LEVERAGE || maturity() < 1) {
            double residual = row[site.series] - mean;
            double inverse = 1 / variance;
            for (int i = 0; i < size; i++) {
                double own = gain[i];
                means[i] += own * inverse * residual;
                for (int j = 0, at = i * size; j < size; j++) {
                    covariance[at + j] -= own * gain[j] * inverse;
                }
            }
            addSquare(residual * residual * inverse);
        }
    }

    /** Takes the value just predicted for an outlier, which counts only for the noise, as this many times σ². */
    void setAside(double[] row, double square) {
        if (awaitsLevel()) {
            centre(row);
        } else {
            addSquare(square * squares / (2 * shape));
        }
    }

    /** Under a flat prior, one value makes the level that value less its noise, and tells nothing else. */
    private void centre(double[] row) {
        for (int i = 0; i < size; i++) {
            setCovariance(LEVEL, i, 0);
            setCovariance(MEMORY, i, 0);
        }
        setCovariance(LEVEL, LEVEL, 1);
        setCovariance(MEMORY, MEMORY, site.memory.share());
        setCovariance(LEVEL, MEMORY, -site.memory.share());
        means[LEVEL] = row[site.series];
        means[MEMORY] = 0;
        Arrays.setAll(origin, p -> row[site.parents[p]]);
        awaiting = 0;
    }

    private void setCovariance(int i, int j, double value) {
        covariance[i * size + j] = value;
        covariance[j * size + i] = value;
    }

    /** B ← B + e² / h and a ← a + ½. Past the largest shape, both shrink back by the same factor. */
    private void addSquare(double square) {
        squares += square;
        if (shape < LARGEST_SHAPE) {
            normaliser = shape / (Math.PI * normaliser);
            shape += 0.5;
        } else {
            squares = Math.max(Double.MIN_NORMAL, squares * shape / (shape + 0.5));
        }
    }

    /** Moves on by some rows, in each of which the level gains a variance of {@code drift}. */
    void advance(int rows, double drift, double least) {
        double phi = site.memory.autocorrelation();
        double decay = rows == 1 ? phi : Math.pow(phi, rows);
        means[LEVEL] += rows * means[SLOPE];
        means[MEMORY] *= decay;
        double levelVariance =
                covariance[LEVEL] + rows * (2 * covariance[SLOPE] + rows * covariance[SLOPE * size + SLOPE]);
        double memoryVariance = covariance[MEMORY * size + MEMORY];
        for (int i = 0; i < size; i++) {
            setCovariance(LEVEL, i, covariance[i] + rows * covariance[SLOPE * size + i]);
        }
        for (int i = 0; i < size; i++) {
            setCovariance(MEMORY, i, decay * covariance[MEMORY * size + i]);
        }
        setCovariance(LEVEL, LEVEL, levelVariance + rows * drift / noiseVariance(least));
        setCovariance(MEMORY, MEMORY, decay * decay * memoryVariance + site.memory.share() * (1 - decay * decay));
    }

    void save(DataOutput out) throws IOException {
        Numbers.write(out, means, covariance, origin, new double[] {shape, squares, normaliser, awaiting});
    }

    void restore(DataInput in) throws IOException {
        Numbers.read(in, means, covariance, origin);
        shape = in.readDouble();
        squares = in.readDouble();
        normaliser = in.readDouble();
        awaiting = in.readDouble();
    }
}
