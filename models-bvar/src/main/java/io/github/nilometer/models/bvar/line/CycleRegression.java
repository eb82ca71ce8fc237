package io.github.nilometer.models.bvar.line;

import io.github.nilometer.models.bvar.survey.Memory;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One series in one segment, as a Kalman filter whose variances are multiples of an unknown σ². With the cycle s and its
 * shifted form q,
 *
 * <pre>y = level + g s + h q + AR(1) error + white error,   σ² ~ InverseGamma(shape, squares / 2).</pre>
 *
 * <p>The level follows a line. The first value is a wide Cauchy and then centres it, so a jump of any size opens a segment.
 */
final class CycleRegression {
    static final int LEVEL = 0;
    static final int SLOPE = 1;
    static final int GAIN = 2;
    static final int SHIFT = 3;
    private static final int ERROR = 4;
    private static final int STATES = 5;

    /** The prior standard deviation of g and of h, if the noise is as guessed. */
    private static final double PRIOR_GAIN = 0.2;

    private final Memory memory;
    private final double[] mean = new double[STATES];

    /** The covariances, row by row. Only those on or above the diagonal are kept. */
    private final double[] covariance = new double[STATES * STATES];

    private double shape;
    private double squares;
    private double priorShape;
    private double priorSquares;

    /** Γ(shape + ½) / (Γ(shape) √π). */
    private double normaliser;

    /** The scale of the first value, or 0 once there has been one. */
    private double firstWidth;

    // The latest prediction: its mean, its variance, and its covariance with each state.
    private double predicted;
    private double variance;
    private final double[] withState = new double[STATES];

    CycleRegression(Memory memory) {
        this.memory = memory;
    }

    Memory memory() {
        return memory;
    }

    void open(LinePrior prior, boolean sloped) {
        Arrays.fill(mean, 0);
        Arrays.fill(covariance, 0);
        // A wider prior would cancel to less than 0.
        double guess = Math.max(prior.squares / (2 * prior.shape), 1e-7 * prior.width * prior.width);
        mean[LEVEL] = prior.centre;
        covariance[at(SLOPE, SLOPE)] = sloped ? prior.slopeVariance : 0;
        covariance[at(GAIN, GAIN)] = PRIOR_GAIN * PRIOR_GAIN / guess;
        covariance[at(SHIFT, SHIFT)] = PRIOR_GAIN * PRIOR_GAIN / guess;
        covariance[at(ERROR, ERROR)] = memory.share();
        priorShape = prior.shape;
        priorSquares = prior.squares;
        shape = priorShape;
        squares = priorSquares;
        normaliser = prior.normaliser;
        firstWidth = prior.width;
    }

    void copy(CycleRegression other) {
        System.arraycopy(other.mean, 0, mean, 0, STATES);
        System.arraycopy(other.covariance, 0, covariance, 0, covariance.length);
        shape = other.shape;
        squares = other.squares;
        priorSquares = other.priorSquares;
        priorShape = other.priorShape;
        normaliser = other.normaliser;
        firstWidth = other.firstWidth;
    }

    private static int at(int first, int second) {
        return Math.min(first, second) * STATES + Math.max(first, second);
    }

    /** Predicts the next row, for {@link #logDensity}, {@link #prediction} and {@link #learn}, and returns its mean. */
    double predict(CycleRow row) {
        double cycle = row.cycle();
        double shifted = row.shifted();
        for (int state = 0; state < STATES; state++) {
            withState[state] = covariance[at(LEVEL, state)]
                    + cycle * covariance[at(GAIN, state)]
                    + shifted * covariance[at(SHIFT, state)]
                    + covariance[at(ERROR, state)];
        }
        double white = 1 - memory.share();
        variance = withState[LEVEL] + cycle * withState[GAIN] + shifted * withState[SHIFT] + withState[ERROR] + white;
        // Rounding must not take it below that of the fresh noise alone.
        variance = Math.max(variance, 1 - memory.share() * memory.autocorrelation() * memory.autocorrelation());
        predicted = mean[LEVEL] + cycle * mean[GAIN] + shifted * mean[SHIFT] + mean[ERROR];
        return predicted;
    }

    StudentComponent prediction(double weight, CycleRow row) {
        return firstWidth > 0
                ? new StudentComponent(
                        weight, predicted, firstWidth * firstWidth + row.cycle() * row.cycle(), 0.5, 1 / Math.PI)
                : new StudentComponent(
                        weight,
                        predicted,
                        variance * Math.max(squares, 2 * shape * row.leastVariance()),
                        shape,
                        normaliser);
    }

    /** Returns the log density of {@link #prediction}, without the slow native {@code Math.log1p}. */
    double logDensity(double value, CycleRow row) {
        StudentComponent student = prediction(1, row);
        double error = value - predicted;
        return 0.5 * Math.log(student.normaliser() * student.normaliser() / student.width())
                - (student.tail() + 0.5) * LogMath.log1p(error * error / student.width());
    }

    /** Learns the value that was predicted last, or else an outlier that counts in the noise as some variances. */
    void learn(double value, double outlierSquare) {
        if (firstWidth > 0) {
            centre(value);
            return;
        }
        double error = value - predicted;
        if (outlierSquare > 0) {
            squares += outlierSquare * squares / (2 * shape);
        } else {
            squares += error * error / variance;
            for (int first = 0; first < STATES; first++) {
                double gain = withState[first] / variance;
                mean[first] += gain * error;
                for (int second = first; second < STATES; second++) {
                    covariance[first * STATES + second] -= gain * withState[second];
                }
            }
        }
        normaliser = shape / (Math.PI * normaliser);
        shape += 0.5;
    }

    /** With no prior knowledge of it, the level is the value less everything else. */
    private void centre(double value) {
        mean[LEVEL] = value;
        for (int state = SLOPE; state < STATES; state++) {
            covariance[at(LEVEL, state)] = -withState[state];
        }
        covariance[at(LEVEL, LEVEL)] = variance;
        firstWidth = 0;
    }

    /** Moves on by some rows, in which the level follows its slope and the AR(1) error fades. */
    void advance(int count) {
        if (firstWidth > 0) {
            return;
        }
        mean[LEVEL] += count * mean[SLOPE];
        covariance[at(LEVEL, LEVEL)] +=
                count * (2 * covariance[at(LEVEL, SLOPE)] + count * covariance[at(SLOPE, SLOPE)]);
        for (int state = SLOPE; state < STATES; state++) {
            covariance[at(LEVEL, state)] += count * covariance[at(SLOPE, state)];
        }
        double kept = count == 1 ? memory.autocorrelation() : Math.pow(memory.autocorrelation(), count);
        mean[ERROR] *= kept;
        for (int state = LEVEL; state < ERROR; state++) {
            covariance[at(state, ERROR)] *= kept;
        }
        covariance[at(ERROR, ERROR)] = memory.share() + kept * kept * (covariance[at(ERROR, ERROR)] - memory.share());
    }

    /** Returns whether it has seen a value. */
    boolean hasValues() {
        return firstWidth == 0;
    }

    double mean(int state) {
        return mean[state];
    }

    /** Returns where the series stands at its last row, without the cycle and the white noise. */
    double standing() {
        return mean[LEVEL] - mean[SLOPE] + mean[ERROR];
    }

    /** Returns σ² as the predictions take it. */
    double noiseVariance() {
        return squares / (2 * shape);
    }

    /** Returns the posterior variance of a weighted sum of two states. */
    double variance(int first, double ofFirst, int second, double ofSecond) {
        double multiple = ofFirst * ofFirst * covariance[at(first, first)]
                + 2 * ofFirst * ofSecond * covariance[at(first, second)]
                + ofSecond * ofSecond * covariance[at(second, second)];
        return Math.max(0, multiple) * noiseVariance();
    }

    /** Returns the standard deviation of the values around the fit, without the prior's share, or NaN if they are too few. */
    double noise() {
        double degrees = 2 * (shape - priorShape);
        return degrees < 3 ? Double.NaN : Math.sqrt(Math.max(0, squares - priorSquares) / degrees);
    }

    void save(DataOutput out) throws IOException {
        for (double number : new double[] {shape, squares, priorShape, priorSquares, normaliser, firstWidth}) {
            out.writeDouble(number);
        }
        for (int first = 0; first < STATES; first++) {
            out.writeDouble(mean[first]);
            for (int second = first; second < STATES; second++) {
                out.writeDouble(covariance[at(first, second)]);
            }
        }
    }

    void restore(DataInput in) throws IOException {
        shape = in.readDouble();
        squares = in.readDouble();
        priorShape = in.readDouble();
        priorSquares = in.readDouble();
        normaliser = in.readDouble();
        firstWidth = in.readDouble();
        for (int first = 0; first < STATES; first++) {
            mean[first] = in.readDouble();
            for (int second = first; second < STATES; second++) {
                covariance[at(first, second)] = in.readDouble();
            }
        }
    }
}
