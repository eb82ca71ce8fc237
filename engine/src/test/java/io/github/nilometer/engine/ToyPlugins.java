package io.github.nilometer.engine;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.SegmentCodec;
import io.github.nilometer.api.model.SegmentModel;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.plugins.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Plugins that are simple enough to check by hand. */
final class ToyPlugins {
    private static final Option<Double> PHI =
            Option.ofDouble("phi", "Coefficient on the last value.").withDefault(0.0);
    private static final Option<Double> VARIANCE =
            Option.ofDouble("variance", "Prior variance of the level.").withDefault(4.0);
    private static final Option<Integer> LAG =
            Option.ofInt("lag", "Which earlier row phi multiplies.").withDefault(1);
    private static final Option<Double> NAN_AT =
            Option.ofDouble("nan-at", "A value whose density is NaN.").withDefault(1e99);
    private static final Option<List<Double>> VALUES =
            Option.ofDoubles("values", "H(1), H(2) and so on.").withDefault(List.of(0.01));

    private ToyPlugins() {}

    static DetectorBuilder builder() {
        return Detector.builder()
                .plugins(Plugins.discover().with(new Shifts(), new Steps()))
                .series("y")
                .scaling(Scaling.NONE);
    }

    /** Returns unit noise around a level that moves by the jump at every multiple of the period. */
    static double[] series(long seed, int rows, int period, double jump) {
        Random random = new Random(seed);
        return IntStream.range(0, rows)
                .mapToDouble(row -> random.nextGaussian() + jump * (row / period % 2))
                .toArray();
    }

    static Detector run(DetectorBuilder builder, double[] series) {
        Detector detector = builder.build();
        Arrays.stream(series).forEach(detector::update);
        return detector;
    }

    /** Returns a builder whose only model is this one. */
    static DetectorBuilder builder(Model model) {
        ModelProvider provider = new ModelProvider() {
            @Override
            public String id() {
                return "toy";
            }

            @Override
            public String summary() {
                return "The model under test.";
            }

            @Override
            public Model create(Options options, ModelContext context) {
                return model;
            }
        };
        return builder()
                .plugins(Plugins.discover().with(provider, new Shifts(), new Steps()))
                .model("toy");
    }

    /** y = the mean of its phase + Normal(0, 1). A segment is each phase's mean and variance. */
    static class Phases implements SegmentModel<double[]> {
        final int period;

        Phases(int period) {
            this.period = period;
        }

        @Override
        public double[] prior() {
            return IntStream.range(0, 2 * period).mapToDouble(i -> i % 2 * 25).toArray();
        }

        /** The rows are numbered in the exogenous column. */
        private int phase(Inputs inputs) {
            return period == 1 ? 0 : (int) Math.max(0, Math.rint(inputs.exogenous(0))) % period;
        }

        @Override
        public PosteriorPredictive predict(double[] segment, Inputs inputs) {
            return new Normal(segment[2 * phase(inputs)], Math.sqrt(1 + segment[2 * phase(inputs) + 1]), 1e99);
        }

        @Override
        public double[] update(double[] segment, Inputs inputs, Observation row) {
            double[] next = segment.clone();
            int at = 2 * phase(inputs);
            if (!row.isMissing(0)) {
                next[at + 1] = segment[at + 1] / (1 + segment[at + 1]);
                next[at] += next[at + 1] * (row.value(0) - segment[at]);
            }
            return next;
        }

        @Override
        public void summarise(double[] segment, double[] level, double[] slope, double[] noise) {
            level[0] =
                    IntStream.range(0, period).mapToDouble(i -> segment[2 * i]).sum() / period;
            noise[0] = 1;
        }

        @Override
        public Optional<SegmentCodec<double[]>> codec() {
            return Optional.of(SegmentCodec.ofDoubles());
        }
    }

    record Level(double mean, double variance) {}

    /** y = level + phi · (an earlier y) + Normal(0, 1), with a normal prior on the level. */
    record Shift(double phi, double variance, int lag, double nanAt) implements SegmentModel<Level> {
        @Override
        public int lags() {
            return phi == 0 ? 0 : lag;
        }

        @Override
        public Level prior() {
            return new Level(0, variance);
        }

        private double expected(Level level, Inputs inputs) {
            return level.mean() + (phi == 0 ? 0 : phi * inputs.lagged(lag, 0));
        }

        @Override
        public PosteriorPredictive predict(Level level, Inputs inputs) {
            return new Normal(expected(level, inputs), Math.sqrt(1 + level.variance()), nanAt);
        }

        @Override
        public Level update(Level level, Inputs inputs, Observation row) {
            double gain = level.variance() / (1 + level.variance());
            return row.isMissing(0)
                    ? level
                    : new Level(level.mean() + gain * (row.value(0) - expected(level, inputs)), gain);
        }
    }

    record Normal(double centre, double deviation, double nanAt) implements PosteriorPredictive {
        @Override
        public double logDensity(Observation row) {
            double z = row.value(0) == nanAt ? Double.NaN : (row.value(0) - centre) / deviation;
            return row.isMissing(0) ? 0 : -z * z / 2 - Math.log(deviation * Math.sqrt(2 * Math.PI));
        }

        @Override
        public double mean(int series) {
            return centre;
        }

        @Override
        public double cumulative(int series, double value) {
            return Erf.erfc((centre - value) / deviation / Math.sqrt(2)) / 2;
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            row[0] = centre + deviation * random.nextGaussian();
        }
    }

    static final class Shifts implements ModelProvider {
        @Override
        public String id() {
            return "shift";
        }

        @Override
        public String summary() {
            return "A level in unit noise.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(PHI, VARIANCE, LAG, NAN_AT);
        }

        @Override
        public Model create(Options options, ModelContext context) {
            return new Shift(options.get(PHI), options.get(VARIANCE), options.get(LAG), options.get(NAN_AT));
        }
    }

    /** The last value holds for all longer segments. */
    record Listed(List<Double> values) implements Hazard {
        @Override
        public double probability(long length) {
            return values.get((int) Math.min(length, values.size()) - 1);
        }

        @Override
        public boolean isConstant() {
            return values.size() == 1;
        }
    }

    static final class Steps implements HazardProvider {
        @Override
        public String id() {
            return "listed";
        }

        @Override
        public String summary() {
            return "A hazard from a list.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(VALUES);
        }

        @Override
        public boolean isDefault() {
            return true;
        }

        @Override
        public Hazard create(Options options) {
            return new Listed(options.get(VALUES));
        }
    }
}
