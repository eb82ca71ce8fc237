package io.github.nilometer.models.gp;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;

/**
 * Student t distributions, one for each group of series with the same noise variance. Given that variance, a cell is
 * its mean + √(width / G) · Normal(0, 1), where G is Gamma(shape, 1) and shape is prior-shape + seen/2.
 */
final class StudentPredictive implements PosteriorPredictive {
    final double[] means;
    final double[] widths;

    /** The cells of the series' group that the segment has seen. */
    final int[] seen;

    private final int group;
    private final GammaTable gammas;

    StudentPredictive(Layout layout, GammaTable gammas) {
        this.gammas = gammas;
        group = layout.noiseGroup();
        means = new double[layout.series()];
        widths = new double[layout.series()];
        seen = new int[layout.series()];
    }

    private double shape(int series) {
        return gammas.shape(seen[series]);
    }

    @Override
    public double logDensity(Observation row) {
        double logDensity = 0;
        for (int first = 0; first < means.length; first += group) {
            int cells = 0;
            double squares = 0;
            for (int series = first; series < first + group; series++) {
                double error = row.value(series) - means[series];
                if (!row.isMissing(series)) {
                    cells++;
                    squares += error * error / widths[series];
                    logDensity -= 0.5 * Math.log(2 * Math.PI * widths[series]);
                }
            }
            logDensity += gammas.logTail(seen[first], cells, squares);
        }
        return logDensity;
    }

    @Override
    public double mean(int series) {
        return means[series];
    }

    @Override
    public double cumulative(int series, double value) {
        double error = value - means[series];
        double ratio = 0.5 * error * error / widths[series];
        // Near the centre 1 / (1 + ratio) rounds to 1, so the complement is used there.
        double tail = ratio * shape(series) < 1
                ? 0.5 - 0.5 * Beta.regularizedBeta(ratio / (1 + ratio), 0.5, shape(series))
                : 0.5 * Beta.regularizedBeta(1 / (1 + ratio), shape(series), 0.5);
        return error < 0 ? tail : 1 - tail;
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        for (int first = 0; first < means.length; first += group) {
            double gamma = Math.max(gamma(random, shape(first)), 1e-200);
            for (int series = first; series < first + group; series++) {
                row[series] = means[series] + Math.sqrt(widths[series] / gamma) * random.nextGaussian();
            }
        }
    }

    /** Marsaglia and Tsang (2000). Commons Math's sampler would need an adapter of the same length. */
    private static double gamma(RandomGenerator random, double shape) {
        if (shape < 1) {
            return gamma(random, shape + 1) * Math.pow(random.nextDouble(), 1 / shape);
        }
        double mode = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * mode);
            double cube = root * root * root;
            if (root > 0
                    && Math.log(random.nextDouble()) < 0.5 * normal * normal + mode * (1 - cube + Math.log(cube))) {
                return mode * cube;
            }
        }
    }
}
