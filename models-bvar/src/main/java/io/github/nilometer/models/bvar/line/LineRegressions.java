package io.github.nilometer.models.bvar.line;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The posteriors of one series in all candidate segments. A <i>component</i> is one form of the series in one slot, and
 * each quantity is an array by component.
 *
 * <p>A component is a conjugate regression on a line. Its errors have variance σ², of which a share w is an AR(1)
 * process with correlation φ, and the rest is white. Given the line, a Kalman filter predicts the next error as ρ times
 * a weighted mean of the past ones. If y' is that mean of the values, g their mean age, and d the share of σ² explained,
 *
 * <pre>y = ρ y' + h'β + Normal(0, σ² (1 − d)),   h = (1 − ρ, ρ g),   β = (level, slope) at that row.</pre>
 *
 * <p>With w = 1, y' is just the latest value, seen g rows ago, and ρ = φ^g and d = ρ².
 *
 * <p>The posterior is β | σ² ~ Normal(m, σ² V) and σ² ~ InverseGamma(a, s / 2). {@link KalmanStep} updates it.
 *
 * <p>The first value is a wide Cauchy, and it then centres the level. So a far level says nothing about the noise, and
 * a jump of any size can open a segment.
 */
final class LineRegressions {
    /** A weight or a correlation below this counts as 0, which keeps subnormal numbers out. */
    static final double NEGLIGIBLE = 1e-30;

    /** The number of arrays that hold state. */
    static final int STATE_ARRAYS = 15;

    /** The posterior among the series' components; 0 once it is dropped. Loops go on running over it. */
    final double[] weight;

    /** The derivative of the log density of the values by the log of the prior guess of the noise. */
    final double[] gradient;

    // m and V.
    final double[] level;
    final double[] slope;
    final double[] levelVariance;
    final double[] covariance;
    final double[] slopeVariance;

    // a, s, the prior's share of s, and Γ(a + ½) / (Γ(a) √π).
    final double[] shape;
    final double[] squares;
    final double[] priorSquares;
    final double[] normaliser;

    // y', ρ, g and d. Before the first value g is 0, and latest holds the Cauchy's scale.
    final double[] latest;
    final double[] memory;
    final double[] gap;
    final double[] explained;

    private final double[][] state;

    /** Makes components of no weight that hold ordinary numbers. */
    LineRegressions(int size) {
        state = new double[STATE_ARRAYS][size];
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
        memory = state[12];
        gap = state[13];
        explained = state[14];
        for (double[] positive : List.of(shape, squares, normaliser, latest)) {
            Arrays.fill(positive, 1);
        }
    }

    LineRegressions resized(int size) {
        LineRegressions resized = new LineRegressions(size);
        for (int i = 0; i < STATE_ARRAYS; i++) {
            System.arraycopy(state[i], 0, resized.state[i], 0, Math.min(size, weight.length));
        }
        return resized;
    }

    void copy(int at, LineRegressions to, int toLane) {
        for (int i = 0; i < STATE_ARRAYS; i++) {
            to.state[i][toLane] = state[i][at];
        }
    }

    void open(int at, LinePrior prior, boolean sloped, double chance) {
        weight[at] = chance;
        gradient[at] = 0;
        level[at] = prior.centre;
        slope[at] = 0;
        levelVariance[at] = 1;
        covariance[at] = 0;
        slopeVariance[at] = sloped ? prior.slopeVariance : 0;
        shape[at] = prior.shape;
        squares[at] = prior.squares;
        priorSquares[at] = prior.squares;
        normaliser[at] = prior.normaliser;
        latest[at] = prior.width;
        memory[at] = 0;
        gap[at] = 0;
        explained[at] = 0;
    }

    /** Goes on from where another component of the same form has got to. */
    void continueFrom(int other, int at, double chance) {
        copy(other, this, at);
        weight[at] = chance;
        gradient[at] = 0;
        priorSquares[at] = 0;
    }

    boolean isEmpty(int at) {
        return gap[at] == 0;
    }

    /** Lets rows go by unseen. */
    void pass(int at, double autocorrelation, int rows) {
        if (!isEmpty(at) && rows > 0) {
            double decay = rows == 1 ? autocorrelation : Math.pow(autocorrelation, rows);
            memory[at] = Math.max(memory[at], NEGLIGIBLE) * decay;
            explained[at] = (explained[at] + NEGLIGIBLE) * decay * decay;
            gap[at] += rows;
            level[at] += rows * slope[at];
            levelVariance[at] += rows * (2 * covariance[at] + rows * slopeVariance[at]);
            covariance[at] += rows * slopeVariance[at];
        }
    }

    /** Predicts the next row, taking σ² to be at least this variance. {@link KalmanStep} does so for all components. */
    StudentComponent predict(int at, double leastVariance) {
        if (isEmpty(at)) {
            return new StudentComponent(weight[at], level[at], latest[at] * latest[at], 0.5, 1 / Math.PI);
        }
        double onLevel = 1 - memory[at];
        double onSlope = memory[at] * gap[at];
        double mean = memory[at] * latest[at] + onLevel * level[at] + onSlope * slope[at];
        double variance = 1
                - explained[at]
                + onLevel * (onLevel * levelVariance[at] + 2 * onSlope * covariance[at])
                + onSlope * onSlope * slopeVariance[at];
        double width = variance * Math.max(squares[at], 2 * shape[at] * leastVariance);
        return new StudentComponent(weight[at], mean, width, shape[at], normaliser[at]);
    }

    void save(int at, DataOutput out) throws IOException {
        out.writeDouble(weight[at]);
        for (int i = 1; i < STATE_ARRAYS && weight[at] > 0; i++) {
            out.writeDouble(state[i][at]);
        }
    }

    /** Version 1 had no white share, and so no need to save d. */
    void restore(int at, DataInput in, int version) throws IOException {
        weight[at] = in.readDouble();
        for (int i = 1; i < STATE_ARRAYS && weight[at] > 0; i++) {
            state[i][at] = version == 1 && state[i] == explained ? memory[at] * memory[at] : in.readDouble();
        }
    }
}
