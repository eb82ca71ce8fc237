package org.example.small;

import io.github.nilometer.api.*;
import io.github.nilometer.api.model.*;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Exponential waiting times. A segment is the shape and the rate of a Gamma belief about how often events come. */
public final class WaitingTimes implements ModelProvider, SegmentModel<double[]> {
    @Override
    public String id() {
        return "waiting-times";
    }

    @Override
    public String summary() {
        return "The waits between events that come at random, at a steady rate.";
    }

    @Override
    public Model create(Options options, ModelContext context) {
        if (context.series().size() > 1) {
            throw new ConfigurationException("The model 'waiting-times' takes one series. Choose it with --columns.");
        }
        return this;
    }

    @Override
    public Domain domain(int series) {
        return Domain.NON_NEGATIVE;
    }

    @Override
    public double[] prior() {
        return prior(Scale.unit());
    }

    /** The values come unscaled, so the prior takes their size from the scale, and suits any unit of time. */
    @Override
    public double[] prior(Scale now) {
        return new double[] {1.5, 0.5 * Math.max(now.centre(0), now.spread(0))};
    }

    @Override
    public PosteriorPredictive predict(double[] segment, Inputs inputs) {
        return new Lomax(segment[0], segment[1]);
    }

    @Override
    public double[] update(double[] segment, Inputs inputs, Observation row) {
        return row.isMissing(0) ? segment : new double[] {segment[0] + 1, segment[1] + row.value(0)};
    }

    @Override
    public void summarise(double[] segment, double[] level, double[] slope, double[] noise) {
        level[0] = segment[1] / (segment[0] - 1);
        noise[0] = level[0];
    }

    @Override
    public Optional<SegmentCodec<double[]>> codec() {
        return Optional.of(SegmentCodec.ofDoubles());
    }

    /** The next wait: P(wait > x) = (1 + x / scale)^−shape. */
    private record Lomax(double shape, double scale) implements PosteriorPredictive {
        @Override
        public double logDensity(Observation row) {
            return row.isMissing(0) ? 0 : Math.log(shape / scale) - (shape + 1) * Math.log1p(row.value(0) / scale);
        }

        @Override
        public double mean(int series) {
            return scale / (shape - 1);
        }

        @Override
        public double cumulative(int series, double value) {
            return -Math.expm1(-shape * Math.log1p(Math.max(0, value) / scale));
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            row[0] = scale * Math.expm1(random.nextExponential() / shape);
        }
    }
}
