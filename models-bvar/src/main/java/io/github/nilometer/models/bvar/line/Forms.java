package io.github.nilometer.models.bvar.line;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The state of one series' forms in all segments. Each quantity is an array, and each form of each slot has a lane.
 *
 * <p>A form is a conjugate regression on a line, with AR(1) errors. With the latest value y' seen g rows ago, and ρ =
 * φ^g,
 *
 * <pre>y = ρ y' + (1 − ρ) level + ρ g slope + Normal(0, σ² (1 − ρ²)).</pre>
 *
 * <p>The first value is a wide Cauchy, and it then centres the level. So a far level says nothing about the noise, and
 * a jump of any size can open a segment.
 */
final class Forms {
    /** A weight or a correlation below this counts as 0, which keeps subnormal numbers out. */
    static final double NEGLIGIBLE = 1e-30;

    /** The number of arrays that hold state. */
    static final int STATE_ARRAYS = 14;

    /** The posterior among the series' forms; 0 once a form is dropped. Loops go on running over its lane. */
    final double[] weight;

    /** The derivative of the log density of the values by the log of the prior guess of the noise. */
    final double[] gradient;

    // The line at the next row, with covariances as multiples of σ².
    final double[] level;
    final double[] slope;
    final double[] levelVariance;
    final double[] covariance;
    final double[] slopeVariance;

    // σ² is InverseGamma(shape, squares / 2), and the normaliser is Γ(shape + ½) / (Γ(shape) √π).
    final double[] shape;
    final double[] squares;
    final double[] priorSquares;
    final double[] normaliser;

    // y', ρ and g. Before the first value g is 0, and latest holds the Cauchy's scale.
    final double[] latest;
    final double[] carry;
    final double[] gap;

    private final double[][] state;

    /** Makes lanes of no weight that hold ordinary numbers. */
    Forms(int lanes) {
        state = new double[STATE_ARRAYS][lanes];
        // This order is the saved format.
        weight = state[0];
        gradient = state[1];
        level = state[2];
        slope = state[3];
        levelVariance = state[4];
        covariance = state[5];
        slopeVariance = state[6];
        shape = state[7];
        squares = state[8];
        priorSquares = state[9];
        normaliser = state[10];
        latest = state[11];
        carry = state[12];
        gap = state[13];
        for (double[] positive : List.of(shape, squares, normaliser, latest)) {
            Arrays.fill(positive, 1);
        }
    }

    Forms resized(int lanes) {
        Forms resized = new Forms(lanes);
        for (int i = 0; i < STATE_ARRAYS; i++) {
            System.arraycopy(state[i], 0, resized.state[i], 0, Math.min(lanes, weight.length));
        }
        return resized;
    }

    void copy(int lane, Forms to, int toLane) {
        for (int i = 0; i < STATE_ARRAYS; i++) {
            to.state[i][toLane] = state[i][lane];
        }
    }

    void open(int lane, LinePrior prior, boolean sloped, double chance) {
        weight[lane] = chance;
        gradient[lane] = 0;
        level[lane] = prior.centre;
        slope[lane] = 0;
        levelVariance[lane] = 1;
        covariance[lane] = 0;
        slopeVariance[lane] = sloped ? prior.slopeVariance : 0;
        shape[lane] = prior.shape;
        squares[lane] = prior.squares;
        priorSquares[lane] = prior.squares;
        normaliser[lane] = prior.normaliser;
        latest[lane] = prior.width;
        carry[lane] = 0;
        gap[lane] = 0;
    }

    /** Goes on from where another form of the same kind has got to. */
    void continueFrom(int other, int lane, double chance) {
        copy(other, this, lane);
        weight[lane] = chance;
        gradient[lane] = 0;
        priorSquares[lane] = 0;
    }

    boolean isEmpty(int lane) {
        return gap[lane] == 0;
    }

    /** Lets rows go by unseen. */
    void pass(int lane, double autocorrelation, int rows) {
        if (!isEmpty(lane) && rows > 0) {
            double decay = rows == 1 ? autocorrelation : Math.pow(autocorrelation, rows);
            carry[lane] = Math.max(carry[lane], NEGLIGIBLE) * decay;
            gap[lane] += rows;
            level[lane] += rows * slope[lane];
            levelVariance[lane] += rows * (2 * covariance[lane] + rows * slopeVariance[lane]);
            covariance[lane] += rows * slopeVariance[lane];
        }
    }

    /** Predicts the next row, taking σ² to be at least this variance. {@link FormStep} does so for all lanes. */
    Prediction predict(int lane, double leastVariance) {
        if (isEmpty(lane)) {
            return new Prediction(weight[lane], level[lane], latest[lane] * latest[lane], 0.5, 1 / Math.PI);
        }
        double onLevel = 1 - carry[lane];
        double onSlope = carry[lane] * gap[lane];
        double mean = carry[lane] * latest[lane] + onLevel * level[lane] + onSlope * slope[lane];
        double variance = onLevel * (1 + carry[lane] + onLevel * levelVariance[lane] + 2 * onSlope * covariance[lane])
                + onSlope * onSlope * slopeVariance[lane];
        double width = variance * Math.max(squares[lane], 2 * shape[lane] * leastVariance);
        return new Prediction(weight[lane], mean, width, shape[lane], normaliser[lane]);
    }

    void save(int lane, DataOutput out) throws IOException {
        out.writeDouble(weight[lane]);
        for (int i = 1; i < STATE_ARRAYS && weight[lane] > 0; i++) {
            out.writeDouble(state[i][lane]);
        }
    }

    void restore(int lane, DataInput in) throws IOException {
        weight[lane] = in.readDouble();
        for (int i = 1; i < STATE_ARRAYS && weight[lane] > 0; i++) {
            state[i][lane] = in.readDouble();
        }
    }
}
