package io.github.nilometer.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Compares laws for the noise of a series without knowing where its level changes. The values are cut into short
 * blocks, each with a level of its own. Each law is mixed with the same wide Cauchy for outliers, so that spikes speak
 * for none, and is fitted by a few steps of expectation–maximisation. All log likelihoods are in the values' own units.
 */
public final class NoiseShape {
    /** The values in a block, and so the fewest that can be judged. */
    public static final int BLOCK = 20;

    private static final int MOST_BLOCKS = 100;
    private static final int STEPS = 4;
    private static final int EIGHTHS = 8;
    private static final double FIRST_OUTLIER_RATE = 0.05;
    private static final double MOST_OUTLIERS = 0.3;
    private static final double DEVIATIONS_PER_MEDIAN = 1.4826;

    /** Neighbours in a smooth or precise series differ by less than this share, and then all the laws are alike. */
    private static final double ROUGH = 0.15;

    private final double[] values;
    private final int blocks;
    private final double[] medians;
    private final double[] outlierDensity;
    private final double resolution;

    /** A negative binomial law's size, which is infinite for a Poisson law, and its log likelihood. */
    public record Counts(double size, double logLikelihood) {}

    /** Takes a series that {@link #isRough}, in which NaN is missing. Of a long one it takes evenly spread blocks. */
    public NoiseShape(double[] series) {
        double[] present =
                Arrays.stream(series).filter(value -> !Double.isNaN(value)).toArray();
        blocks = Math.min(MOST_BLOCKS, present.length / BLOCK);
        values = new double[blocks * BLOCK];
        medians = new double[blocks];
        for (int block = 0; block < blocks; block++) {
            int from = (int) ((long) block * (present.length - BLOCK) / Math.max(1, blocks - 1));
            System.arraycopy(present, from, values, block * BLOCK, BLOCK);
            medians[block] = median(Arrays.copyOfRange(present, from, from + BLOCK));
        }
        double distance = 0;
        for (int i = 0; i < values.length; i++) {
            distance += Math.abs(values[i] - medians[i / BLOCK]) / values.length;
        }
        resolution = smallestGap(present);
        double scale = Math.max(2.5 * distance, resolution);
        outlierDensity = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double z = (values[i] - medians[i / BLOCK]) / scale;
            outlierDensity[i] = Math.max(Double.MIN_NORMAL, 1 / (Math.PI * scale * (1 + z * z)));
        }
    }

    /** Returns whether there are enough values, none negative, and their noise is a fair share of their level. */
    public static boolean isRough(double[] series) {
        int present = 0;
        int lead = 0;
        double last = Double.NaN;
        for (double value : series) {
            if (value < 0) {
                return false;
            }
            if (!Double.isNaN(value)) {
                present++;
                lead += value + last > 0 ? (Math.abs(value - last) > ROUGH * (value + last) / 2 ? 1 : -1) : 0;
                last = value;
            }
        }
        return present >= BLOCK && lead > 0;
    }

    private static double median(double[] disposable) {
        Arrays.sort(disposable);
        return (disposable[(disposable.length - 1) / 2] + disposable[disposable.length / 2]) / 2;
    }

    private static double smallestGap(double[] disposable) {
        Arrays.sort(disposable);
        double gap = Double.POSITIVE_INFINITY;
        for (int i = 1; i < disposable.length; i++) {
            gap = disposable[i] > disposable[i - 1] ? Math.min(gap, disposable[i] - disposable[i - 1]) : gap;
        }
        return gap;
    }

    /** Returns the log likelihood of normal noise. */
    public double normal() {
        return normal(value -> value, value -> 1);
    }

    /** Returns the log likelihood of noise that is normal, with one deviation, after an increasing map with this slope. */
    public double normal(DoubleUnaryOperator map, DoubleUnaryOperator slope) {
        double[] mapped = Arrays.stream(values).map(map).toArray();
        double[] slopes = Arrays.stream(values).map(slope).toArray();
        double[] levels = Arrays.stream(medians).map(map).toArray();
        double[] distances = new double[values.length];
        Arrays.setAll(distances, i -> Math.abs(mapped[i] - levels[i / BLOCK]));
        // Ties would otherwise let the deviation shrink to nothing.
        double least = 0.5 * resolution * slope.applyAsDouble(median(medians.clone()));
        double deviation = Math.max(least, DEVIATIONS_PER_MEDIAN * median(distances));
        Mixture mixture = new Mixture();
        for (int step = 0; step < STEPS; step++) {
            double sd = deviation;
            mixture.weigh(i -> {
                double z = (mapped[i] - levels[i / BLOCK]) / sd;
                // The density stands for the chance of a whole step of the resolution, which cannot pass 1.
                return Math.min(1 / resolution, slopes[i] / sd * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
            });
            double squares = 0;
            for (int block = 0; block < blocks; block++) {
                levels[block] = mixture.mean(mapped, block, levels[block]);
                squares += mixture.squares(mapped, block, levels[block]);
            }
            deviation = Math.max(least, Math.sqrt(squares / Math.max(1, mixture.kept)));
        }
        return mixture.logLikelihood();
    }

    /** Fits counts to whole values. They are Poisson unless their variance exceeds their mean beyond chance. */
    public Counts counts() {
        return counts(Double.NaN);
    }

    /** Fits counts of this size to whole values, or of the size that fits their moments if it is NaN. */
    public Counts counts(double fixedSize) {
        double[] means = medians.clone();
        double size = fixedSize;
        Mixture mixture = new Mixture();
        for (int step = 0; step < STEPS - 1; step++) {
            // A block's variance less its mean estimates mean² / size.
            double excess = 0;
            double squaredMeans = 0;
            for (int block = 0; block < blocks; block++) {
                means[block] = mixture.mean(values, block, means[block]);
                excess += mixture.squares(values, block, means[block]) / (BLOCK - 1) - means[block];
                squaredMeans += means[block] * means[block];
            }
            if (Double.isNaN(fixedSize)) {
                boolean isPoisson = excess <= 2 * Math.sqrt(2 * squaredMeans / (BLOCK - 1));
                size = isPoisson ? Double.POSITIVE_INFINITY : squaredMeans / excess;
            }
            double r = size;
            mixture.weigh(i -> chance(values[i], means[i / BLOCK], r));
        }
        return new Counts(size, mixture.logLikelihood());
    }

    private static double chance(double count, double mean, double size) {
        boolean isPoisson = Double.isInfinite(size);
        double logOfZero = isPoisson ? -mean : -size * LogMath.log1p(mean / size);
        if (count == 0) {
            return Math.exp(logOfZero);
        }
        double rest = isPoisson
                ? count * Math.log(mean)
                : GammaRatios.log(size, count) + count * Math.log(mean / (mean + size));
        return Math.exp(logOfZero + rest - GammaRatios.log(1, count));
    }

    /** Returns whether the values are not independent between changes: neighbours are correlated, or the level drifts. */
    public boolean hasMemory() {
        double[] roots = Arrays.stream(values).map(Math::sqrt).toArray();
        double[] means = new double[blocks];
        double[] variances = new double[blocks];
        double correlations = 0;
        int used = 0;
        for (int block = 0; block < blocks; block++) {
            int from = block * BLOCK;
            double mean = mean(roots, from, from + BLOCK);
            double squares = 0;
            double products = 0;
            for (int i = from; i < from + BLOCK; i++) {
                squares += (roots[i] - mean) * (roots[i] - mean);
                products += i == from ? 0 : (roots[i] - mean) * (roots[i - 1] - mean);
            }
            means[block] = mean;
            variances[block] = squares / (BLOCK - 1);
            if (squares > 1e-12 * mean * mean) {
                // Taking out the block's mean lowers the correlation of independent values to −1 / BLOCK.
                correlations += products / squares + 1.0 / BLOCK;
                used++;
            }
        }
        return correlations > used * Math.max(0.1, 3 / Math.sqrt(used * BLOCK + 1.0)) || drifts(means, variances);
    }

    /** A step parts one or two pairs of neighbouring eighths of the series, and a drift most of them. */
    private boolean drifts(double[] means, double[] variances) {
        int span = blocks / EIGHTHS;
        int apart = 0;
        for (int edge = 1; edge < EIGHTHS && span > 0; edge++) {
            int at = edge * blocks / EIGHTHS;
            double difference = mean(means, at, at + span) - mean(means, at - span, at);
            double variance = 2 * mean(variances, at - span, at + span) / (span * BLOCK);
            apart += difference * difference > 3 * variance ? 1 : 0;
        }
        return apart >= EIGHTHS / 2;
    }

    private static double mean(double[] of, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += of[i];
        }
        return sum / (to - from);
    }

    /** Returns the share of the values that are 0. */
    public double shareOfZeros() {
        return (double) Arrays.stream(values).filter(value -> value == 0).count() / values.length;
    }

    /** Each value's chance of being no outlier, under the law last weighed. */
    private final class Mixture {
        private final double[] weights = new double[values.length];
        private final double[] densities = new double[values.length];
        private double rate = FIRST_OUTLIER_RATE;
        private double kept;

        Mixture() {
            Arrays.fill(weights, 1);
        }

        void weigh(IntToDoubleFunction density) {
            kept = 0;
            for (int i = 0; i < values.length; i++) {
                double ordinary = (1 - rate) * density.applyAsDouble(i);
                densities[i] = ordinary + rate * outlierDensity[i];
                weights[i] = ordinary / densities[i];
                kept += weights[i];
            }
            rate = Math.min(MOST_OUTLIERS, (values.length - kept + 0.1) / values.length);
        }

        double logLikelihood() {
            return Arrays.stream(densities).map(Math::log).sum();
        }

        double mean(double[] of, int block, double otherwise) {
            double sum = 0;
            double total = 0;
            for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
                sum += weights[i] * of[i];
                total += weights[i];
            }
            return total > 1 ? sum / total : otherwise;
        }

        double squares(double[] of, int block, double centre) {
            double sum = 0;
            for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
                sum += weights[i] * (of[i] - centre) * (of[i] - centre);
            }
            return sum;
        }
    }
}
