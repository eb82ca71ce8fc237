package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.SegmentCodec;
import io.github.nilometer.api.model.SegmentModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * Each series j stays at a mean μ, with AR(1) errors, and all share one noise variance:
 *
 * <pre>
 * x[t] − μ = φ (x[t − 1] − μ) + √(1 + φ) σ ε,     μ ~ N(0, v σ² / (1 − φ)),     σ² ~ InverseGamma(a, a).
 * </pre>
 *
 * <p>The factor 1 + φ gives the difference of two rows the variance 2σ² for any φ, which is how windows are whitened. A
 * segment's first row has the stationary variance σ² / (1 − φ). Without disturbed rows (see {@link SteadyPredictive})
 * the update is the conjugate one. A row that seems disturbed counts with its expected precision.
 */
final class SteadyModel implements SegmentModel<SteadyModel.Segment>, SegmentCodec<SteadyModel.Segment> {
    /**
     * A value further than this from 0 widens the prior of its mean by the excess. That stands in for a heavy tail,
     * without which a series that has moved far from its sample could never change again.
     */
    private static final double FAR = 15;

    private final double priorVariance;
    private final double priorShape;
    private final double[] memory;

    /** The posterior: μ ~ N(means, variances σ²) and σ² ~ InverseGamma(shape, scale). Immutable. */
    static final class Segment {
        final double[] means;

        /** NaN until the series has been seen. */
        final double[] variances;

        final double shape;
        final double scale;

        Segment(double[] means, double[] variances, double shape, double scale) {
            this.means = means;
            this.variances = variances;
            this.shape = shape;
            this.scale = scale;
        }
    }

    SteadyModel(double priorVariance, double priorShape, double[] memory) {
        this.priorVariance = priorVariance;
        this.priorShape = priorShape;
        this.memory = memory;
    }

    @Override
    public int lags() {
        return 1;
    }

    @Override
    public long bytes(int slots) {
        return slots * (128 + 32L * memory.length);
    }

    @Override
    public Segment prior() {
        double[] unseen = new double[memory.length];
        Arrays.fill(unseen, Double.NaN);
        return new Segment(new double[memory.length], unseen, priorShape, priorShape);
    }

    private double priorVariance(int series, double nearby) {
        return priorVariance / (1 - memory[series]) + Math.max(0, nearby * nearby - FAR * FAR);
    }

    @Override
    public SteadyPredictive predict(Segment segment, Inputs inputs) {
        double[] means = new double[memory.length];
        double[] variances = new double[memory.length];
        for (int j = 0; j < memory.length; j++) {
            double pull = 1 - memory[j];
            if (Double.isNaN(segment.variances[j])) {
                variances[j] = 1 / pull + priorVariance(j, inputs.lagged(1, j));
            } else {
                means[j] = pull * segment.means[j] + (pull == 1 ? 0 : memory[j] * inputs.lagged(1, j));
                variances[j] = 1 + memory[j] + pull * pull * segment.variances[j];
            }
        }
        return new SteadyPredictive(means, variances, segment.shape, segment.scale);
    }

    @Override
    public Segment update(Segment segment, Inputs inputs, Observation row) {
        SteadyPredictive predictive = predict(segment, inputs);
        SteadyPredictive.Fit fit = predictive.fit(row);
        double weight = predictive.precision(fit);
        double[] means = segment.means.clone();
        double[] variances = segment.variances.clone();
        for (int j = 0; j < memory.length; j++) {
            if (row.isMissing(j)) {
                continue;
            }
            // One step of a Kalman filter for μ, which the row sees as exposure · μ plus noise.
            double exposure = 1 - memory[j];
            double noise = (1 + memory[j]) / weight;
            if (Double.isNaN(variances[j])) {
                variances[j] = priorVariance(j, Math.max(Math.abs(row.value(j)), Math.abs(inputs.lagged(1, j))));
                noise = 1 / exposure;
                exposure = 1;
            }
            double share = variances[j] / (noise + exposure * exposure * variances[j]);
            means[j] += share * exposure * (row.value(j) - predictive.mean(j));
            variances[j] = share * noise;
        }
        return new Segment(
                means, variances, segment.shape + 0.5 * fit.cells(), segment.scale + 0.5 * weight * fit.squares());
    }

    @Override
    public Optional<SegmentCodec<Segment>> codec() {
        return Optional.of(this);
    }

    @Override
    public void write(Segment segment, DataOutput out) throws IOException {
        Values.write(out, segment.means);
        Values.write(out, segment.variances);
        out.writeDouble(segment.shape);
        out.writeDouble(segment.scale);
    }

    @Override
    public Segment read(DataInput in, int version) throws IOException {
        return new Segment(
                Values.read(in, memory.length), Values.read(in, memory.length), in.readDouble(), in.readDouble());
    }
}
