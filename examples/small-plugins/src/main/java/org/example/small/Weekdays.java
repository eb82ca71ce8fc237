package org.example.small;

import io.github.nilometer.api.*;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.*;
import java.util.*;
import java.util.random.RandomGenerator;

/** A level for each day of the week, in Laplace noise. A segment is a weighted sum and its weight for each of these. */
public final class Weekdays implements ModelProvider, SegmentModel<double[]> {
    /** Sums 0 to 6 hold the days' values, and the next two the absolute errors on known days and on new ones. */
    private static final int NOISE = 7, SPREAD = 8, WEIGHT = 9;

    @Override
    public String id() {
        return "weekdays";
    }

    @Override
    public String summary() {
        return "One series has a level for each day of the week.";
    }

    @Override
    public Model create(Options options, ModelContext context) {
        if (context.series().size() > 1) {
            throw new ConfigurationException("The model 'weekdays' takes one series. Choose it with --columns.");
        }
        return this;
    }

    @Override
    public double[] prior() {
        return new double[] {0, 0, 0, 0, 0, 0, 0, 0.2, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1};
    }

    private static int day(RowPosition row) {
        long day =
                row.time() == null ? row.step() : (long) Math.floor(row.time().localSeconds() / 86_400);
        return Math.floorMod(day, 7);
    }

    private static double mean(double[] segment, int sum) {
        return segment[sum] / Math.max(1, segment[WEIGHT + sum]);
    }

    @Override
    public PosteriorPredictive predict(double[] segment, Inputs inputs) {
        int day = day(inputs.position());
        return new Laplace(mean(segment, day), mean(segment, segment[WEIGHT + day] > 0 ? NOISE : SPREAD));
    }

    @Override
    public double[] update(double[] segment, Inputs inputs, Observation row) {
        double[] next = segment.clone();
        if (!row.isMissing(0)) {
            int day = day(inputs.position());
            int error = segment[WEIGHT + day] > 0 ? NOISE : SPREAD;
            next[error] += Math.abs(row.value(0) - mean(segment, day));
            next[WEIGHT + error]++;
            next[day] += row.value(0);
            next[WEIGHT + day]++;
        }
        return next;
    }

    @Override
    public void summarise(double[] segment, double[] level, double[] slope, double[] noise) {
        level[0] = Arrays.stream(segment, 0, 7).sum()
                / Arrays.stream(segment, WEIGHT, WEIGHT + 7).sum();
        noise[0] = Math.sqrt(2) * mean(segment, NOISE);
    }

    @Override
    public Optional<SegmentCodec<double[]>> codec() {
        return Optional.of(SegmentCodec.ofDoubles());
    }

    private record Laplace(double centre, double scale) implements PosteriorPredictive {
        @Override
        public double logDensity(Observation row) {
            return row.isMissing(0) ? 0 : -Math.abs(row.value(0) - centre) / scale - Math.log(2 * scale);
        }

        @Override
        public double mean(int series) {
            return centre;
        }

        @Override
        public double cumulative(int series, double value) {
            return 0.5 + Math.copySign(0.5 * Math.expm1(-Math.abs(value - centre) / scale), value - centre);
        }

        @Override
        public void sample(RandomGenerator random, double[] row) {
            row[0] = centre + (random.nextBoolean() ? scale : -scale) * random.nextExponential();
        }
    }
}
